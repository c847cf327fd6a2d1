// Reading a file that may hold a drawing or a morph.
#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "planemorph/formats.hpp"

namespace planemorph::detail {

using DrawingOrMorph = std::variant<Drawing, Morph>;

/// The path, which may be empty, is a hint at the format and begins each message.
DrawingOrMorph parse_input(std::string_view bytes, const std::string& path, const ReadOptions& options);

/// As parse_morph(), with the path at the beginning of each message.
Morph parse_morph_file(std::string_view bytes, const std::string& path);

}  // namespace planemorph::detail
