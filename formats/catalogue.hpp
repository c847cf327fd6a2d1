// The formats by name, by extension and by content, and the claims by name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "planemorph/formats.hpp"

namespace planemorph::detail {

inline constexpr std::string_view off_keywords = "off coff noff cnoff stoff stcoff stnoff stcnoff";

/// OBJ and Ipe have no ids. We keep them, percent-encoded, in a comment and in a mark's custom attribute.
inline constexpr std::string_view obj_id_comment = "# planemorph id:", ipe_id_prefix = "id:";

/// The names that --format takes, and those that --to takes.
std::vector<std::string> readable_formats();
std::vector<std::string> writable_formats();

/// By its name or one of its extensions, in any letter case.
std::optional<Format> format_named(std::string_view name);
std::optional<Format> format_of_path(std::string_view path);

/// The format that the beginning of the text shows, if any. Every JSON document gives Format::json.
std::optional<Format> format_of_text(std::string_view text);

std::vector<std::string> claim_names();
std::optional<Claim> claim_named(std::string_view text);

}  // namespace planemorph::detail
