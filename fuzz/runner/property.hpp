// The properties that must hold for every input.
#pragma once

#include <span>
#include <string_view>

#include "fuzz/runner/case.hpp"
#include "fuzz/runner/child.hpp"
#include "fuzz/runner/tally.hpp"
#include "planemorph/planemorph.hpp"

namespace planemorph::fuzz {

/// The surroundings of the checks of one input.
class Trial {
 public:
  explicit Trial(Tally& tally, Origin origin = {}) : tally_(tally), origin_(std::move(origin)) {}

  void count(const std::string& table, std::string_view row, std::uint64_t times = 1) {
    tally_.counts[table][std::string(row)] += times;
  }
  void count_cases(const std::string& property, const Morph& morph) {
    for (const auto& [algorithm_case, times] : morph.cases)
      count("cases of " + property, algorithm_case, times);
  }
  void record(const std::string& name, const std::string& property, std::uint64_t bits,
              std::uint64_t budget) {
    tally_.add(name, {property, bits, budget, origin_});
  }

  /// oracle::inspect(), remembered since most properties ask about the same drawing.
  std::optional<Inspection> truth(const Drawing& drawing);

 private:
  Tally& tally_;
  Origin origin_;
  Drawing known_;
  std::optional<Inspection> truth_;
};

enum class Input : std::uint8_t { drawing, morph, pair };

struct Property {
  std::string_view name, description;
  Input input;
  std::size_t per_mille;      ///< The share of a default campaign's inputs on which it runs,
  std::size_t most_vertices;  ///< of those that are no larger than this.
  /// Throws a Failure. It must pass on every input if the product is right, as shrinking tries them all.
  void (*check)(const Case&, Trial&);
  /// Makes the case from a generated drawing, where that drawing is not the case itself.
  void (*prepare)(Case&) = nullptr;
};

using Properties = std::span<const Property>;

Properties all_properties();

/// Throws InvalidInput if there is none of the case's name, or if the case is not input for it.
const Property& property_of(const Case& test, Properties properties);

/// The case that a property makes of generated input.
Case prepared(const Property& property, std::vector<Drawing> input, std::uint64_t seed);

/// Runs the check. Whatever it throws is a failure.
std::optional<Failure> attempt(const Property& property, const Case& test, Trial& trial);

/// The same in a child process, so a crash or a hang is a failure too.
std::optional<Failure> attempt_apart(const Property& property, const Case& test, const Limits& limits,
                                     Child::Errors errors = Child::Errors::shown);

}  // namespace planemorph::fuzz
