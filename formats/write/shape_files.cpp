// The formats of geometry: OBJ, WKT, GeoJSON and Ipe.
#include <algorithm>
#include <unordered_map>

#include "formats/base/text.hpp"
#include "formats/catalogue.hpp"
#include "formats/read/shape_builder.hpp"
#include "formats/write/writers.hpp"
#include "kernel/plane/validate.hpp"
#include "kernel/wording.hpp"

namespace planemorph::detail {
namespace {

/// A drawing as these formats' users expect it: its inner faces if it has a convex drawing, else its edges.
struct Pieces {
  bool are_faces = false;
  std::vector<std::vector<Vertex>> paths;  ///< A face runs counter-clockwise, and ends with its first vertex.

  explicit Pieces(const Drawing& drawing) {
    try {
      validate(drawing).graph.for_each_inner_face([&](std::span<const Vertex> cycle) {
        std::vector<Vertex>& ring = paths.emplace_back(cycle.begin(), cycle.end());
        std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
        ring.push_back(ring.front());
      });
      std::sort(paths.begin(), paths.end());
      are_faces = true;
    } catch (const Refusal&) {
      for (const Edge& edge : drawing.edges) paths.push_back({edge.source, edge.target});
    }
  }

  /// Whether a reader that numbers points by first appearance gets every vertex, under its own number.
  [[nodiscard]] bool spell_out(std::size_t vertices) const {
    std::size_t seen = 0;
    for (const std::vector<Vertex>& path : paths) {
      for (const Vertex v : path) {
        if (v > seen) return false;
        if (v == seen) ++seen;
      }
    }
    return seen == vertices;
  }
};

std::vector<Vertex> isolated_vertices(const Drawing& drawing) {
  std::vector<bool> has_edge(drawing.points.size());
  for (const Edge& edge : drawing.edges) has_edge[edge.source] = has_edge[edge.target] = true;
  std::vector<Vertex> isolated;
  for (Vertex v = 0; v < has_edge.size(); ++v) {
    if (!has_edge[v]) isolated.push_back(v);
  }
  return isolated;
}

/// The points as text, for a format that knows a vertex by its position alone.
std::vector<std::string> distinct_positions(const Drawing& drawing, std::string_view between) {
  std::unordered_map<Point, Vertex, PointHash> seen;
  std::vector<std::string> texts;
  for (Vertex v = 0; v < drawing.points.size(); ++v) {
    const Id first = drawing.id(seen.try_emplace(drawing.points[v], v).first->second), id = drawing.id(v);
    if (seen.size() <= v) {
      throw Refusal("coincident_vertices",
                    "vertices " + quoted(first) + " and " + quoted(id) +
                        " coincide, and this format would merge them; write JSON instead",
                    {first, id});
    }
    texts.push_back(decimal_pair(drawing.points[v], between));
  }
  return texts;
}

template <class Items, class Spell>
std::string spelled_list(const Items& items, std::string_view separator, Spell spell) {
  std::string out;
  for (const auto& item : items) out.append(out.empty() ? "" : separator).append(spell(item));
  return out;
}

}  // namespace

std::string write_obj(const Drawing& drawing) {
  std::string out;
  const bool named = !has_default_ids(drawing);
  for (Vertex v = 0; v < drawing.points.size(); ++v) {
    if (named) out.append(obj_id_comment).append(percent_encoded(drawing.id(v).text)) += '\n';
    out += "v " + decimal_pair(drawing.points[v], " ") + " 0\n";
  }
  const auto index = [](Vertex v) { return std::to_string(v + 1); };
  const Pieces pieces(drawing);
  for (const std::vector<Vertex>& path : pieces.paths) {
    out += pieces.are_faces ? "f " + spelled_list(std::span(path).first(path.size() - 1), " ", index)
                            : "l " + spelled_list(path, " ", index);
    out += '\n';
  }
  for (const Vertex v : isolated_vertices(drawing)) out += "p " + index(v) + '\n';
  return out;
}

/// Polygons that share borders are no valid MULTIPOLYGON, so they make a collection. Where the rings alone
/// would number the vertices otherwise, a MULTIPOINT comes first. A lone polygon stays a plain POLYGON.
std::string write_wkt(const Drawing& drawing, const WarningCallback& warn) {
  const std::vector<std::string> at = distinct_positions(drawing, " ");
  const Pieces pieces(drawing);
  const bool lone_polygon = pieces.are_faces && pieces.paths.size() == 1, numbered = has_default_ids(drawing);
  const bool in_order = pieces.spell_out(at.size());
  const auto path_text = [&](const std::vector<Vertex>& path) {
    return '(' + spelled_list(path, ", ", [&](Vertex v) { return at[v]; }) + ')';
  };
  if (lone_polygon) {
    std::vector<Vertex> ring = pieces.paths.front();
    if (ring[1] > ring[ring.size() - 2]) std::reverse(ring.begin(), ring.end());
    if (!numbered || !std::is_sorted(ring.begin(), ring.end() - 1)) warn("WKT has no ids, so they are lost");
    return "POLYGON (" + path_text(ring) + ")\n";
  }
  if (!numbered) warn("WKT has no ids, so they are lost");
  std::vector<std::string> parts;
  if (!in_order && (numbered || !isolated_vertices(drawing).empty())) {
    parts.push_back("MULTIPOINT (" +
                    spelled_list(at, ", ", [](const std::string& text) { return '(' + text + ')'; }) + ')');
  }
  if (pieces.are_faces) {
    for (const std::vector<Vertex>& ring : pieces.paths) parts.push_back("POLYGON (" + path_text(ring) + ')');
  } else if (!pieces.paths.empty()) {
    parts.push_back("MULTILINESTRING (" + spelled_list(pieces.paths, ", ", path_text) + ')');
  }
  if (parts.size() <= 1) return (parts.empty() ? "GEOMETRYCOLLECTION EMPTY" : parts.front()) + '\n';
  return "GEOMETRYCOLLECTION (" + spelled_list(parts, ", ", std::identity()) + ")\n";
}

/// Point features carry the ids, unless the other features imply them.
std::string write_geojson(const Drawing& drawing) {
  const std::vector<std::string> at = distinct_positions(drawing, ", ");
  const Pieces pieces(drawing);
  std::string features;
  const auto add = [&](const std::string& id, const char* type, const std::string& coordinates) {
    features += features.empty() ? "\n" : ",\n";
    features += R"({"type": "Feature", )" + id + R"("properties": {}, "geometry": {"type": ")" + type +
                R"(", "coordinates": [)" + coordinates + "]}}";
  };
  const bool needs_points = !has_default_ids(drawing) || !pieces.spell_out(at.size());
  for (Vertex v = 0; needs_points && v < at.size(); ++v) {
    std::string id = "\"id\": ";
    append_json_id(id, drawing.id(v));
    add(id + ", ", "Point", at[v]);
  }
  for (const std::vector<Vertex>& path : pieces.paths) {
    const std::string points = spelled_list(path, ", ", [&](Vertex v) { return '[' + at[v] + ']'; });
    add("", pieces.are_faces ? "Polygon" : "LineString", pieces.are_faces ? '[' + points + ']' : points);
  }
  return R"({"type": "FeatureCollection", "features": [)" + features + "\n]}\n";
}

std::string write_ipe(const Drawing& drawing) {
  const std::vector<std::string> at = distinct_positions(drawing, " ");
  std::string out = R"ipe(<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218" creator="planemorph">
<ipestyle name="planemorph">
<symbol name="mark/disk(sx)" transformations="translations">
<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>
</symbol>
</ipestyle>
<page>
<layer name="vertices"/>
<layer name="edges"/>
<view layers="vertices edges" active="edges"/>
)ipe";
  for (Vertex v = 0; v < at.size(); ++v) {
    out += R"ipe(<use layer="vertices" name="mark/disk(sx)" pos=")ipe" + at[v] +
           R"(" size="normal" stroke="black" custom=")";
    out.append(ipe_id_prefix).append(percent_encoded(drawing.id(v).text)) += "\"/>\n";
  }
  for (const Edge& edge : drawing.edges) {
    out +=
        R"(<path layer="edges" stroke="black">)" + at[edge.source] + " m " + at[edge.target] + " l</path>\n";
  }
  return out + "</page>\n</ipe>\n";
}

}  // namespace planemorph::detail
