// The connectivity of a plane graph, read off its faces in O(n log n).
#pragma once

#include <optional>

#include "kernel/plane/plane_graph.hpp"
#include "planemorph/planemorph.hpp"

namespace planemorph::detail {

std::optional<Vertex> find_cut_vertex(const PlaneGraph& graph);

struct Separation {
  Vertex a = 0, b = 0;
  Vertex enclosed = 0;  ///< Without a and b it has no path to the outline.
};

/// For a 2-connected graph: a non-external separation pair that suppressing the inner vertices of degree 2
/// does not remove, or that then has two edges.
std::optional<Separation> find_separation(const PlaneGraph& graph);

/// For a graph that has neither fault.
GraphClass class_of(const PlaneGraph& graph);

}  // namespace planemorph::detail
