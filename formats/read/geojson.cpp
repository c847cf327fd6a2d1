// GeoJSON, and the bare nested arrays of its coordinates.
#include "formats/base/text.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/shape_builder.hpp"

namespace planemorph::detail {
namespace {

Vertex json_vertex(const Json& position, ShapeBuilder& shape) {
  JsonPosition read = read_json_position(position);
  return shape.vertex(position.place(), std::move(read.point), read.z);
}

void read_json_path(const Json& positions, PathKind kind, ShapeBuilder& shape) {
  positions.source().limit_vertices(positions.place(), std::max<std::size_t>(positions.size(), 1) - 1);
  std::vector<Vertex> vertices;
  vertices.reserve(positions.size());
  for (const Json& position : positions.items()) vertices.push_back(json_vertex(position, shape));
  shape.add_path(kind, std::move(vertices));
}

void read_json_polygon(const Json& rings, ShapeBuilder& shape) {
  PathKind kind = PathKind::outline;
  for (const Json& ring : rings.items()) read_json_path(ring, std::exchange(kind, PathKind::hole), shape);
}

std::optional<Id> feature_id(const Json& feature) {
  std::optional<Json> id = feature.find("id");
  const std::optional<Json> properties = feature.find("properties");
  if (!id && properties && properties->is_object()) id = properties->find("id");
  if (!id) return std::nullopt;
  return id->is_string() ? Id(id->string()) : untyped_id(id->text());
}

/// A Point takes the id of its feature.
void read_geojson_object(const Json& object, const std::optional<Json>& feature, ShapeBuilder& shape) {
  const std::string spelled = object.at("type").string(), type = lowered(spelled);
  if (type == "featurecollection" || type == "geometrycollection") {
    for (const Json& part : object.at(type == "featurecollection" ? "features" : "geometries").items()) {
      read_geojson_object(part, std::nullopt, shape);
    }
  } else if (type == "feature") {
    if (const std::optional<Json> geometry = object.find("geometry"))
      read_geojson_object(*geometry, object, shape);
  } else if (type == "point") {
    shape.mark(object.place(), json_vertex(object.at("coordinates"), shape),
               feature ? feature_id(*feature) : std::nullopt);
  } else if (type == "multipoint") {
    for (const Json& point : object.at("coordinates").items())
      shape.mark(point.place(), json_vertex(point, shape));
  } else if (type == "linestring") {
    read_json_path(object.at("coordinates"), PathKind::line, shape);
  } else if (type == "multilinestring") {
    for (const Json& line : object.at("coordinates").items()) read_json_path(line, PathKind::line, shape);
  } else if (type == "polygon") {
    read_json_polygon(object.at("coordinates"), shape);
  } else if (type == "multipolygon") {
    for (const Json& polygon : object.at("coordinates").items()) read_json_polygon(polygon, shape);
  } else {
    object.fail(type == "topology" ? "TopoJSON is not read; convert it to GeoJSON first"
                                   : excerpt(spelled) + " is not a type of GeoJSON");
  }
}

/// 0 for a point, 1 for a ring, 2 for a polygon, and more for lists of those.
std::size_t levels_above_points(const Json& value) {
  if (value.is_object()) return 0;
  if (value.size() == 0) return 1;
  const Json first = value.item(0);
  return first.is_array() || first.is_object() ? 1 + levels_above_points(first) : 0;
}

}  // namespace

JsonPosition read_json_position(const Json& value) {
  if (value.is_object()) {
    const std::optional<Json> z = value.find("z");
    return {{value.at("x").number(), value.at("y").number()}, z ? std::optional(z->number()) : std::nullopt};
  }
  if (value.size() < 2) value.fail("a point needs x and y");
  return {{value.item(0).number(), value.item(1).number()},
          value.size() > 2 ? std::optional(value.item(2).number()) : std::nullopt};
}

void read_geojson(const Json& root, ShapeBuilder& shape) {
  read_geojson_object(root, std::nullopt, shape);
}

void read_json_rings(const Json& root, ShapeBuilder& shape) {
  const Json rings = root.is_object() ? root.at("rings") : root;
  switch (levels_above_points(rings)) {
    case 0:
      rings.fail("expected a ring such as [[0, 0], [4, 0], [0, 3]], or an array of rings");
    case 1:
      return read_json_path(rings, PathKind::outline, shape);
    case 2:
      return read_json_polygon(rings, shape);
    default:
      for (const Json& polygon : rings.items()) read_json_polygon(polygon, shape);
  }
}

}  // namespace planemorph::detail
