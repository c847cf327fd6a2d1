// The angles of any plane drawing, and when they are reflex.
#pragma once

#include <vector>

#include "kernel/measures/wide_float.hpp"
#include "kernel/plane/plane_graph.hpp"

namespace planemorph::detail {

/// The faces of a plane drawing, with each component taken on its own.
struct ComponentFaces {
  ComponentFaces(const Frame& frame, Adjacency graph);

  [[nodiscard]] bool is_inner(Face face) const { return !outer[index(face)]; }

  /// The angles that can be reflex: those of inner faces but triangles, and those of outlines, measured on
  /// the inside. One that is both is listed once.
  [[nodiscard]] std::vector<Corner> corners() const;

  Embedding embedding;
  std::vector<Vertex> component;  ///< For each vertex, the least vertex of its component.
  std::vector<bool> outer;        ///< For each face, whether it is the outside of its component.
};

/// Exact. The angle around a leaf is a full turn.
inline bool is_reflex(const Frame& frame, const Corner& corner) {
  return corner.before == corner.after || turn(frame, corner) < 0;
}

/// An angle during a step, for 0 < t < 1.
struct AngleHistory {
  bool begins_reflex = false;
  /// t / (1 - t), rising, at each change between reflex and convex. Their number is exact.
  std::vector<WideFloat> changes{};
};

AngleHistory angle_history(const Frame& from, const Frame& to, const Corner& corner);

}  // namespace planemorph::detail
