// One upward sweep, in O(n log n): it decides whether a drawing is plane, and finds what each vertex
// meets first on its level.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "kernel/exact/frame.hpp"
#include "kernel/plane/adjacency.hpp"

namespace planemorph::detail {

/// A point on some vertex's level: another vertex if low == high, and otherwise the point where the
/// segment from `low`, strictly below the level, to `high`, strictly above, passes.
struct Spot {
  Vertex low = no_vertex, high = no_vertex;

  static Spot at(Vertex v) { return {v, v}; }
  [[nodiscard]] bool exists() const { return low != no_vertex; }
  [[nodiscard]] bool is_vertex() const { return low == high; }
  friend bool operator==(const Spot&, const Spot&) = default;
};

/// A vertex's first neighbours on its level. Along a level edge, that is the edge's other end.
struct Beside {
  Spot left, right;
};

using Levels = std::vector<Beside>;

/// Why a drawing is not plane.
struct Contact {
  enum class Kind : std::uint8_t { coincident, vertex_on_edge, crossing };
  Kind kind = Kind::coincident;
  std::vector<Vertex> vertices;  ///< In the order of the matching Refusal's witness.
};

/// Takes any simple graph.
std::variant<Levels, Contact> sweep(const Frame& frame, const Adjacency& graph);

/// For a drawing that is known to be plane.
Levels levels_of(const Frame& frame, const Adjacency& graph);

bool is_plane(const Frame& frame, const Adjacency& graph);

/// Throws CoincidentVertices, VertexOnEdge or CrossingEdges, with the drawing's ids.
void require_plane(const Frame& frame, const Adjacency& graph, const Drawing& names);

}  // namespace planemorph::detail
