// Node-link drawings, which --start and --end compare with a frame.
#include <utility>

#include "reader.hpp"

namespace planemorph::check::detail {
namespace {

using Pair = std::pair<Vertex, Vertex>;

struct Drawing {
  NumberStore store;
  std::vector<Id> ids;
  std::unordered_map<std::string_view, Vertex> vertex_of;
  Column x, y;
  std::vector<Pair> edges;
};

void read_node(Json& json, ValueReader& values, Drawing& drawing) {
  const Json place = json;
  const auto [id, x, y, pos, position] = json.object<5>({"id", "x", "y", "pos", "position"});
  const auto v = static_cast<Vertex>(drawing.ids.size());
  Json at = id.value_or(place);
  const std::string& text = drawing.ids.emplace_back(id ? values.id(at) : Id{std::to_string(v), true}).text;
  if (!drawing.vertex_of.emplace(text, v).second) place.fail("the id " + excerpt(text) + " is repeated");

  std::vector<Json> coordinates;
  if (x || y || (!pos && !position)) {
    coordinates = {place.need(x, "x"), place.need(y, "y")};
  } else {
    at = pos ? *pos : *position;
    at.array([&] {
      coordinates.push_back(at);
      at.skip();
    });
    if (coordinates.size() != 2) place.fail("a position must be a pair [x, y]");
  }
  drawing.x.push_back(values.number(coordinates[0]));
  drawing.y.push_back(values.number(coordinates[1]));
}

void read_link(Json& json, ValueReader& values, Drawing& drawing) {
  const auto vertex = [&](Json at) {
    const Json place = at;
    const Id id = values.id(at);
    const auto found = drawing.vertex_of.find(id.text);
    if (found == drawing.vertex_of.end()) place.fail("no node has the id " + excerpt(id.text));
    return found->second;
  };
  const Json place = json;
  const auto [source, target] = json.object<2>({"source", "target"});
  const Vertex from = vertex(place.need(source, "source"));
  drawing.edges.emplace_back(from, vertex(place.need(target, "target")));
}

void read_drawing(const Source& source, Drawing& drawing) {
  const Json file(source);
  const auto [nodes, edges, links] = file.document<3>({"nodes", "edges", "links"});
  if (edges && links) links->fail("a drawing has \"edges\" or \"links\", not both");
  ValueReader values(drawing.store);
  Json json = file.need(nodes, "nodes");
  drawing.ids.reserve(count_nodes(json));  // so the ids never move under the keys of vertex_of
  json.array([&] { read_node(json, values, drawing); });
  json = file.need(links ? links : edges, "edges");
  json.array([&] { read_link(json, values, drawing); });
}

// Both have the same ids. Edges are compared as sets: direction and repetition mean nothing in a drawing.
std::optional<Finding> compare_edges(const Drawing& drawing, const Morph& morph) {
  std::vector<Pair> drawn, morphed;
  for (const auto& [u, v] : drawing.edges) {
    drawn.emplace_back(
        std::minmax(morph.vertex_of.at(drawing.ids[u].text), morph.vertex_of.at(drawing.ids[v].text)));
  }
  for (Vertex v = 0; v < morph.graph.size(); ++v) {
    for (const Vertex w : morph.graph.around(v)) morphed.emplace_back(std::minmax(v, w));
  }
  for (std::vector<Pair>* edges : {&drawn, &morphed}) {
    std::ranges::sort(*edges);
    edges->erase(std::unique(edges->begin(), edges->end()), edges->end());
  }
  if (drawn == morphed) return std::nullopt;
  const auto [d, m] = std::ranges::mismatch(drawn, morphed);
  const bool extra = m == morphed.end() || (d != drawn.end() && *d < *m);
  const auto [u, v] = extra ? *d : *m;
  return Finding{
      extra ? "the morph lacks the drawing's edge from % to %" : "the drawing lacks the edge from % to %",
      {morph.ids[u], morph.ids[v]}};
}

}  // namespace

std::optional<Finding> compare_drawing(const Source& source, const Morph& morph, Frame frame) {
  Drawing drawing;
  read_drawing(source, drawing);
  for (const Id& id : morph.ids) {
    if (!drawing.vertex_of.contains(id.text)) return Finding{"the drawing lacks the node %", {id}};
  }
  for (const Id& id : drawing.ids) {
    if (!morph.vertex_of.contains(id.text)) return Finding{"the morph lacks the drawing's node %", {id}};
  }
  if (auto finding = compare_edges(drawing, morph)) return finding;
  for (Vertex v = 0; v < morph.graph.size(); ++v) {
    const Vertex drawn = drawing.vertex_of.at(morph.ids[v].text);
    if (compare(frame.x[v], drawing.x[drawn]) != 0 || compare(frame.y[v], drawing.y[drawn]) != 0) {
      return Finding{"% is not where the drawing has it", {morph.ids[v]}};
    }
  }
  return std::nullopt;
}

}  // namespace planemorph::check::detail
