// One reader for each format. Each keeps the guarantees of planemorph/formats.hpp.
#pragma once

#include "formats/base/json.hpp"
#include "formats/base/source.hpp"

namespace planemorph::detail {

Drawing read_node_link(const Json& root);
Drawing read_geojson(const Json& root);
Drawing read_json_rings(const Json& root);
Drawing read_fold(const Json& root);

Drawing read_graphml(const Source& source);
Drawing read_gml(const Source& source);
Drawing read_dot(const Source& source);
Drawing read_ipe(const Source& source);
Drawing read_obj(const Source& source);
Drawing read_off(const Source& source);
Drawing read_wkt(const Source& source);
Drawing read_point_list(const Source& source);

/// Whether the document presents itself as a morph. It may still be malformed.
bool is_morph_document(const Json& root);
Morph read_morph_document(const Json& root);

/// A string or an integer.
Id read_json_id(const Json& value);

}  // namespace planemorph::detail
