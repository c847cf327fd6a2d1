// The tokens of Graphviz's DOT language.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "formats/base/source.hpp"

namespace planemorph::detail {

struct DotToken {
  enum class Kind : std::uint8_t { end, symbol, word, string };
  Kind kind = Kind::end;
  std::string text{};  ///< A string's text is unquoted.
  Place place = nullptr;
};

class DotLexer {
 public:
  explicit DotLexer(const Source& source);
  DotToken next();

 private:
  void skip_comments();
  std::string quoted_string();
  std::string html_string();

  const Source& source_;
  std::string_view rest_;
};

}  // namespace planemorph::detail
