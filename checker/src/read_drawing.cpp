// Node-link drawings, which --start and --end compare with a frame.
#include "reader.hpp"

namespace planemorph::check::detail {
namespace {

using Pair = std::pair<Vertex, Vertex>;

struct Drawing {
  NumberStore store;
  Nodes nodes;
  std::vector<Number> coordinates;  // x and y of each node in turn
  std::vector<Pair> edges;
};

Id read_node(Json& json, ValueReader& values, Drawing& drawing) {
  const Json place = json;
  auto [id, x, y, pos, position] = json.object<5>({"id", "x", "y", "pos", "position"});
  const std::size_t index = drawing.nodes.ids.size();
  if (std::optional<Json> pair = pos ? pos : position; pair && !x && !y) {
    pair->array([&] { drawing.coordinates.push_back(values.number(*pair)); });
    if (drawing.coordinates.size() != 2 * index + 2) place.fail("a position must be a pair [x, y]");
  } else {
    for (Json at : {place.need(x, "x"), place.need(y, "y")}) drawing.coordinates.push_back(values.number(at));
  }
  return id ? values.id(*id) : Id{std::to_string(index), true};
}

Pair read_link(Json& json, ValueReader& values, const Nodes& nodes) {
  const auto index = [&](Json at) {
    const Json place = at;
    const Id id = values.id(at);
    if (!nodes.index.contains(id.text)) place.fail("no node has the id " + excerpt(id.text));
    return nodes.index.at(id.text);
  };
  const Json place = json;
  const auto [source, target] = json.object<2>({"source", "target"});
  return {index(place.need(source, "source")), index(place.need(target, "target"))};
}

void read_drawing(const Source& source, Drawing& drawing) {
  const Json file(source);
  const auto [nodes, edges, links] = file.document<3>({"nodes", "edges", "links"});
  if (edges && links) links->fail("a drawing has \"edges\" or \"links\", not both");
  ValueReader values(drawing.store);
  read_nodes(file.need(nodes, "nodes"), drawing.nodes,
             [&](Json& node) { return read_node(node, values, drawing); });
  Json json = file.need(links ? links : edges, "edges");
  json.array([&] { drawing.edges.push_back(read_link(json, values, drawing.nodes)); });
}

// Direction and repetition mean nothing in a drawing.
std::vector<Pair> as_set(std::vector<Pair> edges) {
  for (Pair& edge : edges) edge = std::minmax({edge.first, edge.second});
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

}  // namespace

std::optional<Finding> compare_drawing(const Source& source, const Morph& morph, Frame frame) {
  Drawing drawing;
  read_drawing(source, drawing);
  const std::vector<Id>& ids = drawing.nodes.ids;
  for (const Id& id : ids) {
    if (!morph.nodes.index.contains(id.text)) return Finding{"the morph lacks the drawing's node %", {id}};
  }
  std::vector<Vertex> index_of;  // each vertex's place among the drawing's nodes
  for (Vertex v = 0; v < morph.graph.size(); ++v) {
    const auto found = drawing.nodes.index.find(morph.id(v).text);
    if (found == drawing.nodes.index.end()) return Finding{"the drawing lacks the node %", {morph.id(v)}};
    index_of.push_back(found->second);
  }

  std::vector<Pair> edges;
  for (Vertex v = 0; v < morph.graph.size(); ++v) {
    const Number* drawn = &drawing.coordinates[std::size_t{2} * index_of[v]];
    if (compare(frame.x[v], drawn[0]) != 0 || compare(frame.y[v], drawn[1]) != 0) {
      return Finding{"% is not where the drawing has it", {morph.id(v)}};
    }
    for (const Vertex w : morph.graph.around(v)) edges.emplace_back(index_of[v], index_of[w]);
  }

  const std::vector<Pair> drawn = as_set(std::move(drawing.edges)), morphed = as_set(std::move(edges));
  for (const Pair& edge : drawn) {
    if (std::ranges::binary_search(morphed, edge)) continue;
    return Finding{"the morph lacks the drawing's edge from % to %", {ids[edge.first], ids[edge.second]}};
  }
  for (const Pair& edge : morphed) {
    if (std::ranges::binary_search(drawn, edge)) continue;
    return Finding{"the drawing lacks the edge from % to %", {ids[edge.first], ids[edge.second]}};
  }
  return std::nullopt;
}

}  // namespace planemorph::check::detail
