// Reads morph files, and the drawings that they are compared with. Every fault throws ReadError.
#pragma once

#include <functional>

#include "json.hpp"
#include "morph.hpp"

namespace planemorph::check::detail {

// Reads the values that both kinds of file have, each at the cursor, which it advances.
class ValueReader {
 public:
  explicit ValueReader(NumberStore& store) : store_(store) {}
  Number number(Json& json);
  Id id(Json& json);

 private:
  void set_digits(Integer& value, std::string_view high, std::string_view low = {});

  NumberStore& store_;
  std::string buffer_;
  Integer top_, bottom_;
};

// Reads a list of nodes with distinct ids; `read_node` reads one element and returns its id.
void read_nodes(Json list, Nodes& nodes, const std::function<Id(Json&)>& read_node);

std::optional<Rule> claim_named(std::string_view name);
std::string unknown_claim(std::string_view name);

// Fills an empty morph. Its columns are not ranked yet.
void read_morph(std::string_view bytes, Morph& morph);

// A Fault in terms of ids, which need not be the morph's.
struct Finding {
  std::string_view what;
  std::vector<Id> nodes;
};

// Reads a whole node-link drawing, and returns a way in which it differs from a frame of the morph.
std::optional<Finding> compare_drawing(const Source& source, const Morph& morph, Frame frame);

}  // namespace planemorph::check::detail
