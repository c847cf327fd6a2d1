#include "formats/catalogue.hpp"

#include <algorithm>
#include <array>

#include "formats/base/text.hpp"

namespace planemorph::detail {
namespace {

struct FormatEntry {
  Format format;
  std::string_view names;  ///< The name, then further extensions.
  bool writable;
};

constexpr std::array format_entries{
    FormatEntry{Format::json, "json geg", true}, FormatEntry{Format::graphml, "graphml", true},
    FormatEntry{Format::gml, "gml", true},       FormatEntry{Format::dot, "dot gv", true},
    FormatEntry{Format::ipe, "ipe", true},       FormatEntry{Format::obj, "obj", true},
    FormatEntry{Format::wkt, "wkt", true},       FormatEntry{Format::geojson, "geojson", true},
    FormatEntry{Format::rings, "rings", false},  FormatEntry{Format::points, "points csv tsv dat xy", false},
    FormatEntry{Format::off, "off", false},      FormatEntry{Format::fold, "fold", false}};

constexpr std::array every_claim{Claim::axis_parallel,        Claim::unidirectional,
                                 Claim::convexity_increasing, Claim::outline_increasing,
                                 Claim::ends_convex,          Claim::ends_strictly_convex};

bool is_listed(std::string_view word, std::string_view list) {
  const std::vector<std::string_view> words = split_words(list);
  return std::any_of(words.begin(), words.end(), [&](std::string_view w) { return same_word(w, word); });
}

std::vector<std::string> format_names(bool writable_only) {
  std::vector<std::string> names;
  for (const FormatEntry& entry : format_entries) {
    if (entry.writable || !writable_only) names.emplace_back(split_words(entry.names).front());
  }
  return names;
}

std::string_view skip_leading_comments(std::string_view text) {
  for (text = trimmed(text);; text = trimmed(text)) {
    if (text.starts_with('#') || text.starts_with("//")) {
      take_line(text);
    } else if (text.starts_with("/*") && text.find("*/", 2) != std::string_view::npos) {
      text.remove_prefix(text.find("*/", 2) + 2);
    } else {
      return text;
    }
  }
}

}  // namespace

std::vector<std::string> readable_formats() {
  return format_names(false);
}

std::vector<std::string> writable_formats() {
  return format_names(true);
}

std::optional<Format> format_named(std::string_view name) {
  for (const FormatEntry& entry : format_entries) {
    if (is_listed(name, entry.names)) return entry.format;
  }
  return std::nullopt;
}

std::optional<Format> format_of_path(std::string_view path) {
  if (lowered(path).ends_with(".geo.json")) return Format::geojson;
  const std::size_t dot = path.rfind('.');
  return dot == std::string_view::npos ? std::nullopt : format_named(path.substr(dot + 1));
}

std::optional<Format> format_of_text(std::string_view text) {
  text = skip_leading_comments(text);
  if (text.starts_with('{') || text.starts_with('[')) return Format::json;
  if (text.starts_with('<')) return text.find("<ipe ") < text.find("graphml") ? Format::ipe : Format::graphml;
  const std::string_view word(text.begin(), std::find_if_not(text.begin(), text.end(), is_letter));
  const std::string_view rest = trimmed(text.substr(word.size()));
  const auto has = [&](char c) { return rest.find(c) != std::string_view::npos; };
  if (is_listed(word, "graph") && rest.starts_with('[')) return Format::gml;
  if (is_listed(word, "graph digraph strict") && has('{')) return Format::dot;
  if (is_listed(word, "creator version") && has('[')) return Format::gml;
  if (is_listed(word, "off coff noff cnoff stoff")) return Format::off;
  if (is_listed(word, "v vt vn o g s mtllib usemtl") && !rest.starts_with(',')) return Format::obj;
  const std::string lower = lowered(word);
  for (const char* start :
       {"srid", "polygon", "multi", "linestring", "linearring", "geometrycollection", "triangle"}) {
    if (lower.starts_with(start) && has('(')) return Format::wkt;
  }
  return std::nullopt;
}

std::vector<std::string> claim_names() {
  std::vector<std::string> names;
  names.reserve(every_claim.size());
  for (const Claim claim : every_claim) names.emplace_back(name(claim));
  return names;
}

std::optional<Claim> claim_named(std::string_view text) {
  for (const Claim claim : every_claim) {
    if (name(claim) == text) return claim;
  }
  return std::nullopt;
}

}  // namespace planemorph::detail
