// A connected plane graph with its inner faces and its outline.
#pragma once

#include <span>
#include <vector>

#include "kernel/plane/embedding.hpp"

namespace planemorph::detail {

/// An angle at `at`, of the region to the left of the path before, at, after.
struct Corner {
  Vertex before = 0, at = 0, after = 0;
  friend bool operator==(const Corner&, const Corner&) = default;
};

inline Corner corner_of(std::span<const Vertex> cycle, std::size_t i) {
  return {cycle[i == 0 ? cycle.size() - 1 : i - 1], cycle[i], cycle[i + 1 == cycle.size() ? 0 : i + 1]};
}

/// 1 if the corner is strictly convex, 0 if flat, -1 if reflex.
inline int turn(const Frame& frame, const Corner& corner) {
  return frame.turn(corner.before, corner.at, corner.after);
}

/// Whether one neighbour is strictly above the corner and the other strictly below. Only then can a
/// step that keeps these levels change its convexity.
inline bool passes_through(const Column& levels, const Corner& corner) {
  return levels.compare(corner.before, corner.at) * levels.compare(corner.after, corner.at) < 0;
}

/// It holds no coordinates, and stays true throughout a planar morph.
class PlaneGraph {
 public:
  /// For a plane drawing of a connected graph with an edge. validate() makes one from a user's drawing.
  PlaneGraph(const Frame& frame, Adjacency graph);

  [[nodiscard]] const Embedding& embedding() const { return embedding_; }
  [[nodiscard]] const Adjacency& adjacency() const { return embedding_.adjacency(); }
  [[nodiscard]] std::size_t size() const { return embedding_.vertex_count(); }
  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const { return adjacency()[v]; }

  [[nodiscard]] Face outer_face() const { return outer_; }
  /// Counter-clockwise, so its corners are measured on the inside.
  [[nodiscard]] std::span<const Vertex> outline() const { return outline_; }
  [[nodiscard]] bool on_outline(Vertex v) const { return place_on_outline_[v] != no_vertex; }
  [[nodiscard]] Corner outline_corner(Vertex v) const { return corner_of(outline_, place_on_outline_[v]); }
  /// An inner vertex of degree 2: in a convex drawing it is flat.
  [[nodiscard]] bool is_loose(Vertex v) const { return neighbours(v).size() == 2 && !on_outline(v); }

  /// Calls visit(cycle), with the vertices counter-clockwise.
  template <class Visit>
  void for_each_inner_face(const Visit& visit) const {
    for (std::size_t f = 0; f < embedding_.face_count(); ++f) {
      if (static_cast<Face>(f) != outer_) visit(embedding_.walk(static_cast<Face>(f)));
    }
  }

  /// The cycles whose shape a planar step can change: the outline, and the inner faces but triangles.
  template <class Visit>
  void for_each_polygon(const Visit& visit) const {
    visit(outline());
    if (embedding_.face_count() == 2) return;  // The only inner face is the outline again.
    for_each_inner_face([&](std::span<const Vertex> cycle) {
      if (cycle.size() > 3) visit(cycle);
    });
  }

  /// The corners of those cycles. All others are strictly convex in any plane drawing.
  template <class Visit>
  void for_each_corner(const Visit& visit) const {
    for_each_polygon([&](std::span<const Vertex> cycle) {
      for (std::size_t i = 0; i < cycle.size(); ++i) visit(corner_of(cycle, i));
    });
  }

 private:
  Embedding embedding_;
  Face outer_{};
  std::vector<Vertex> outline_, place_on_outline_;
};

}  // namespace planemorph::detail
