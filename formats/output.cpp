#include "formats/base/files.hpp"
#include "formats/catalogue.hpp"
#include "formats/write/writers.hpp"

namespace planemorph {

std::string format_drawing(const Drawing& drawing, Format format, const WarningCallback& /*on_warning*/) {
  detail::require_well_formed(drawing);
  if (format != Format::json) throw InvalidInput("only JSON can be written");
  return detail::write_node_link(drawing);
}

void write_drawing(const std::string& path, const Drawing& drawing, const WarningCallback& on_warning) {
  const Format format = detail::format_of_path(path).value_or(Format::json);
  detail::write_file(path, format_drawing(drawing, format, on_warning));
}

void write_morph(const std::string& path, const Morph& morph) {
  detail::write_file(path, format_morph(morph));
}

}  // namespace planemorph
