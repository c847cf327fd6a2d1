#include "planemorph/formats.hpp"

#include "formats/base/files.hpp"
#include "formats/catalogue.hpp"
#include "formats/input.hpp"
#include "formats/read/readers.hpp"
#include "formats/write/writers.hpp"

namespace planemorph {
namespace detail {
namespace {

std::string message_prefix(const std::string& path) {
  return path.empty() ? "" : path == "-" ? "standard input: " : path + ": ";
}

/// Runs a reader, and makes what it throws name the file.
template <class Read>
auto naming_file(const std::string& path, Read read) {
  try {
    return read();
  } catch (const InvalidInput& error) {
    throw InvalidInput(message_prefix(path) + error.what());
  } catch (const LimitExceeded& error) {
    throw LimitExceeded(message_prefix(path) + error.what());
  } catch (const Refusal& error) {
    throw Refusal(error.reason(), message_prefix(path) + error.what(), error.witness());
  }
}

DrawingOrMorph read_source(const Source& source, const std::string& /*path*/) {
  const JsonDocument document(source);
  if (is_morph_document(document.root())) return read_morph_document(document.root());
  return read_node_link(document.root());
}

Drawing only_drawing(DrawingOrMorph input, const std::string& path) {
  if (Drawing* drawing = std::get_if<Drawing>(&input)) return std::move(*drawing);
  throw InvalidInput(message_prefix(path) +
                     "this is a morph, not a drawing; planemorph convert --frame takes a drawing out of it");
}

}  // namespace

DrawingOrMorph parse_input(std::string_view bytes, const std::string& path, const ReadOptions& options) {
  ReadOptions named = options;
  if (options.on_warning) {
    named.on_warning = [&](const std::string& message) {
      options.on_warning(message_prefix(path) + message);
    };
  }
  return naming_file(path, [&] { return read_source(Source(bytes, named), path); });
}

Morph parse_morph_file(std::string_view bytes, const std::string& path) {
  return naming_file(path, [&] {
    const Source source(bytes);
    return read_morph_document(JsonDocument(source).root());
  });
}

}  // namespace detail

Drawing parse_drawing(std::string_view bytes, const ReadOptions& options) {
  return detail::only_drawing(detail::parse_input(bytes, "", options), "");
}

Drawing read_drawing(const std::string& path, const ReadOptions& options) {
  return detail::only_drawing(detail::parse_input(detail::read_file(path), path, options), path);
}

std::string format_drawing(const Drawing& drawing, Format format, const WarningCallback& /*on_warning*/) {
  detail::require_well_formed(drawing);
  if (format != Format::json) throw InvalidInput("only JSON can be written");
  return detail::write_node_link(drawing);
}

void write_drawing(const std::string& path, const Drawing& drawing, const WarningCallback& on_warning) {
  const Format format = detail::format_of_path(path).value_or(Format::json);
  detail::write_file(path, format_drawing(drawing, format, on_warning));
}

Morph parse_morph(std::string_view bytes) {
  return detail::parse_morph_file(bytes, "");
}

Morph read_morph(const std::string& path) {
  return detail::parse_morph_file(detail::read_file(path), path);
}

void write_morph(const std::string& path, const Morph& morph) {
  detail::write_file(path, format_morph(morph));
}

}  // namespace planemorph
