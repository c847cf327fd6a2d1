// One writer for each format.
#pragma once

#include <string>

#include "planemorph/formats.hpp"

namespace planemorph::detail {

/// Throws InvalidInput unless the ids match the points and are text, and the edges' ends exist.
void require_well_formed(const Drawing& drawing);

/// Appends an id as JSON: an integer, or a string.
void append_json_id(std::string& out, const Id& id);

std::string write_node_link(const Drawing& drawing);

}  // namespace planemorph::detail
