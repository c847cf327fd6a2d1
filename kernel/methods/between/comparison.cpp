#include "kernel/methods/between/comparison.hpp"

#include <algorithm>
#include <unordered_map>

#include "kernel/plane/sweep.hpp"
#include "kernel/wording.hpp"
#include "planemorph/errors.hpp"

namespace planemorph::detail {
namespace {

/// Validates one of the two drawings, and says which if it is at fault.
Adjacency plane_adjacency(const Drawing& drawing, const std::string& which) {
  try {
    Adjacency graph = simple_graph_of(drawing);
    require_plane(Layout(drawing.points).frame(), graph, drawing);
    return graph;
  } catch (Error& error) {
    error = Error("in the " + which + " drawing, " + error.what());  // The type and witness stay.
    throw;
  }
}

/// For each vertex of `from`, the vertex of `to` with its id.
std::vector<Vertex> match_ids(const Drawing& from, const Drawing& to) {
  const auto only_in = [](const Id& id, const std::string& which) {
    return Refusal("different_graphs", "vertex " + quoted(id) + " is only in the " + which + " drawing",
                   {id});
  };
  std::unordered_map<std::string, Vertex> unmatched;
  for (Vertex v = 0; v < to.points.size(); ++v) unmatched.emplace(to.id(v).text, v);
  std::vector<Vertex> partner;
  for (Vertex v = 0; v < from.points.size(); ++v) {
    const auto found = unmatched.extract(from.id(v).text);
    if (found.empty()) throw only_in(from.id(v), "first");
    partner.push_back(found.mapped());
  }
  for (Vertex v = 0; v < to.points.size(); ++v) {
    if (unmatched.contains(to.id(v).text)) throw only_in(to.id(v), "second");
  }
  return partner;
}

void require_same_edges(const Drawing& from, const Adjacency& first, const Adjacency& second,
                        const std::vector<Vertex>& partner) {
  std::vector<Vertex> original(partner.size()), mine, theirs, odd;
  for (Vertex v = 0; v < partner.size(); ++v) original[partner[v]] = v;
  for (Vertex v = 0; v < partner.size(); ++v) {
    mine.assign(first[v].begin(), first[v].end());
    theirs.clear();
    for (const Vertex w : second[partner[v]]) theirs.push_back(original[w]);
    std::sort(mine.begin(), mine.end());
    std::sort(theirs.begin(), theirs.end());
    std::ranges::set_symmetric_difference(mine, theirs, std::back_inserter(odd));
    if (odd.empty()) continue;
    const std::string which = std::ranges::binary_search(mine, odd[0]) ? "first" : "second";
    throw Refusal("different_graphs",
                  "edge " + quoted(from.id(v), from.id(odd[0])) + " is only in the " + which + " drawing",
                  {from.id(v), from.id(odd[0])});
  }
}

/// A name for a face's walk that drawings with the same rotations share: its least dart.
using WalkName = std::pair<Vertex, Vertex>;
constexpr WalkName no_walk{no_vertex, no_vertex};

/// Everything about a plane drawing that a planar morph keeps.
class Topology {
 public:
  Topology(const Points& points, const Adjacency& graph, const std::vector<Vertex>& root)
      : layout_(points),
        embedding(layout_.frame(), graph),
        outside(root.size(), no_walk),
        container(outside) {
    const Frame frame = layout_.frame();
    std::vector<Vertex> first(root.size(), no_vertex);
    for (Vertex v = 0; v < root.size(); ++v) {
      if (first[root[v]] == no_vertex || frame.sweep_order(v, first[root[v]]) < 0) first[root[v]] = v;
    }
    std::erase(first, no_vertex);
    std::sort(first.begin(), first.end(), [&](Vertex a, Vertex b) { return frame.sweep_order(a, b) < 0; });
    name_walks();
    const Levels levels = levels_of(frame, graph);
    for (const Vertex v : first) {
      if (!graph[v].empty()) outside[root[v]] = name_of(embedding.outer_dart(frame, v));
      const Spot& left = levels[v].left;
      if (!left.exists()) continue;
      // What lies to the left belongs to an earlier component: v is inside it, or beside it.
      const WalkName seen = walk_right_of(left);
      container[root[v]] = seen == outside[root[left.low]] ? container[root[left.low]] : seen;
    }
  }

 private:
  void name_walks() {
    names_.assign(embedding.face_count(), no_walk);
    for (std::size_t i = 0; i < embedding.dart_count(); ++i) {
      const auto d = static_cast<Dart>(i);
      WalkName& name = names_[index(embedding.face(d))];
      name = std::min(name, WalkName{embedding.tail(d), embedding.head(d)});
    }
  }
  [[nodiscard]] WalkName name_of(Dart d) const { return names_[index(embedding.face(d))]; }

  [[nodiscard]] WalkName walk_right_of(const Spot& spot) const {
    const std::span<const Vertex> ring = embedding.adjacency()[spot.high];
    if (ring.empty()) return no_walk;
    // A ring starts at the direction of the positive x axis.
    return name_of(embedding.dart_to(spot.high, spot.is_vertex() ? ring.back() : spot.low));
  }

  Layout layout_;
  std::vector<WalkName> names_;

 public:
  Embedding embedding;
  std::vector<WalkName> outside, container;  // Of each component, at its least vertex.
};

std::optional<Refusal> difference(const Topology& a, const Topology& b, const Drawing& names) {
  if (const std::optional<Vertex> v = rotation_difference(a.embedding, b.embedding)) {
    return Refusal("different_rotation",
                   "the edges around vertex " + quoted(names.id(*v)) + " come in different orders",
                   {names.id(*v)});
  }
  for (Vertex v = 0; v < a.outside.size(); ++v) {
    if (a.outside[v] == b.outside[v]) continue;
    const Id p = names.id(a.outside[v].first), q = names.id(a.outside[v].second);
    return Refusal("different_outer_face",
                   "the face on the left of edge " + quoted(p, q) +
                       " is the outer face of its component only in the first drawing",
                   {p, q});
  }
  for (Vertex v = 0; v < a.container.size(); ++v) {
    if (a.container[v] == b.container[v]) continue;
    return Refusal("different_nesting",
                   "the component of vertex " + quoted(names.id(v)) + " lies in different faces",
                   {names.id(v)});
  }
  return std::nullopt;
}

}  // namespace

std::optional<Vertex> rotation_difference(const Embedding& a, const Embedding& b) {
  for (Vertex v = 0; v < a.vertex_count(); ++v) {
    const std::span<const Vertex> mine = a.adjacency()[v], theirs = b.adjacency()[v];
    if (mine.empty()) continue;
    const auto shift =
        static_cast<std::size_t>(std::find(theirs.begin(), theirs.end(), mine[0]) - theirs.begin());
    for (std::size_t i = 0; i < mine.size(); ++i) {
      if (mine[i] != theirs[(i + shift) % mine.size()]) return v;
    }
  }
  return std::nullopt;
}

Points matched_points(const Drawing& from, const Drawing& to) {
  const Adjacency graph = plane_adjacency(from, "first"), second = plane_adjacency(to, "second");
  const std::vector<Vertex> partner = match_ids(from, to);
  require_same_edges(from, graph, second, partner);
  Points points;
  for (const Vertex v : partner) points.push_back(to.points[v]);

  const std::vector<Vertex> root = components(graph);
  const Topology start(from.points, graph, root);
  const std::optional<Refusal> refusal = difference(start, Topology(points, graph, root), from);
  if (!refusal) return points;
  for (Point& point : points) point.x = -point.x;
  const std::string where = refusal->what();
  if (difference(start, Topology(points, graph, root), from)) {
    throw Refusal(refusal->reason(), "no planar morph joins the drawings: " + where, refusal->witness());
  }
  throw Refusal(
      "mirror_image",
      "the second drawing is embedded as the mirror image of the first, so no planar morph joins them (" +
          where + "); negate one coordinate of either",
      refusal->witness());
}

}  // namespace planemorph::detail
