// The morph format, version 1.
#include <charconv>
#include <numeric>
#include <utility>

#include "reader.hpp"

namespace planemorph::check::detail {
namespace {

void read_header(Json format, Json version) {
  std::string buffer;
  if (Json(format).string(buffer) != "planemorph") format.fail("the format is not \"planemorph\"");
  if (Json(version).number() != "1") version.fail("this checker reads version 1 only");
}

Rules read_claims(Json json) {
  Rules claims;
  std::string buffer;
  json.array([&] {
    const Json place = json;
    const std::string_view name = json.string(buffer);
    const std::optional<Rule> claim = claim_named(name);
    if (!claim) place.fail(unknown_claim(name));
    claims.set(*claim);
  });
  return claims;
}

void read_nodes(Json json, ValueReader& values, Morph& morph) {
  const Vertex count = count_nodes(json);
  morph.ids.reserve(count);  // so the ids never move under the keys of vertex_of
  morph.vertex_of.reserve(count);
  json.array([&] {
    const Json place = json;
    const auto v = static_cast<Vertex>(morph.ids.size());
    const std::string& text = morph.ids.emplace_back(values.id(json)).text;
    if (!morph.vertex_of.emplace(text, v).second) place.fail("the id " + excerpt(text) + " is repeated");
  });
}

Vertex read_index(Json& json, std::size_t nodes) {
  const Json place = json;
  const std::string_view text = json.number();
  Vertex index = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
  if (error != std::errc() || end != text.data() + text.size() || index >= nodes) {
    place.fail(excerpt(text) + " is not the index, from 0, of one of the " + std::to_string(nodes) +
               " nodes");
  }
  return index;
}

Edge read_edge(Json& json, std::size_t nodes) {
  const Json place = json;
  std::array<Vertex, 2> ends{};
  std::size_t count = 0;
  json.array([&] { ends[count++ % 2] = read_index(json, nodes); });
  if (count != 2) place.fail("an edge must be a pair of indices");
  if (ends[0] == ends[1]) place.fail("this edge is a loop");
  return {ends[0], ends[1]};
}

// Finds the second mention of an edge again, so that reading need not keep a position for each.
void fail_at_repeat(Json json, std::size_t nodes, Vertex u, Vertex v) {
  int mentions = 0;
  json.array([&] {
    const Json place = json;
    const Edge edge = read_edge(json, nodes);
    if (std::minmax(edge.from, edge.to) == std::minmax(u, v) && ++mentions == 2)
      place.fail("this edge is repeated");
  });
}

Graph read_edges(const Json list, std::size_t nodes) {
  std::vector<Edge> edges;
  Json json = list;
  json.array([&] { edges.push_back(read_edge(json, nodes)); });

  Graph graph{std::vector<std::size_t>(nodes + 1), std::vector<Vertex>(2 * edges.size())};
  for (const auto [u, v] : edges) ++graph.first[u], ++graph.first[v];
  std::partial_sum(graph.first.begin(), graph.first.end(), graph.first.begin());
  for (const auto [u, v] : edges)
    graph.neighbours[--graph.first[u]] = v, graph.neighbours[--graph.first[v]] = u;

  std::vector<Vertex> last_seen_from(nodes, graph.size());
  for (Vertex v = 0; v < nodes; ++v) {
    for (const Vertex w : graph.around(v)) {
      if (std::exchange(last_seen_from[w], v) == v) fail_at_repeat(list, nodes, v, w);
    }
  }
  return graph;
}

const Number* read_column(const Json list, ValueReader& values, Morph& morph) {
  const std::size_t nodes = morph.ids.size();
  Column& column = morph.columns.emplace_back();
  column.reserve(nodes);
  Json json = list;
  json.array([&] {
    if (column.size() == nodes)
      json.fail("there are more values than the " + std::to_string(nodes) + " nodes");
    column.push_back(values.number(json));
  });
  if (column.size() != nodes) {
    list.fail("there are " + std::to_string(column.size()) + " values for " + std::to_string(nodes) +
              " nodes");
  }
  return column.data();
}

void read_frame(Json& json, ValueReader& values, Morph& morph) {
  const Json place = json;
  const auto [x, y] = json.object<2>({"x", "y"});
  if (morph.frames.empty()) {
    morph.frames.push_back(
        {read_column(place.need(x, "x"), values, morph), read_column(place.need(y, "y"), values, morph)});
    return;
  }
  if (!x && !y) place.fail("a step must give \"x\", \"y\" or both");
  Frame frame = morph.frames.back();
  if (x) frame.x = read_column(*x, values, morph);
  if (y) frame.y = read_column(*y, values, morph);
  morph.frames.push_back(frame);
}

}  // namespace

std::optional<Rule> claim_named(std::string_view name) {
  for (std::size_t rule = kAxisParallel; rule <= kEndsStrictlyConvex; ++rule) {
    if (kRuleNames[rule] == name) return static_cast<Rule>(rule);
  }
  return std::nullopt;
}

std::string unknown_claim(std::string_view name) {
  return "unknown claim " + excerpt(name) +
         "; the claims are axis-parallel, unidirectional, convexity-increasing, outline-increasing, "
         "ends-convex and ends-strictly-convex";
}

void read_morph(std::string_view bytes, Morph& morph) {
  const Source source{"morph", bytes, false};
  const Json file(source);
  const auto [format, version, claims, nodes, edges, start, steps, meta] =
      file.document<8>({"format", "version", "claims", "nodes", "edges", "start", "steps", "meta"});
  if (!format) file.fail("this is not a morph file: the key \"format\" is missing");
  read_header(*format, file.need(version, "version"));
  morph.claims = read_claims(file.need(claims, "claims"));
  ValueReader values(morph.store);
  read_nodes(file.need(nodes, "nodes"), values, morph);
  morph.graph = read_edges(file.need(edges, "edges"), morph.ids.size());
  Json json = file.need(start, "start");
  read_frame(json, values, morph);
  json = file.need(steps, "steps");
  json.array([&] { read_frame(json, values, morph); });
}

}  // namespace planemorph::check::detail
