// The lemma that every inner face can be cut into y-monotone ones by curves between its local extrema.
#pragma once

#include <vector>

#include "kernel/plane/plane_graph.hpp"
#include "kernel/plane/sweep.hpp"

namespace planemorph::detail::paper {

/// For a drawing with a convex outline and no level edge, in O(n log n). Gives one curve from each reflex
/// local minimum down to a local minimum of its face, and one from each reflex local maximum up to a local
/// maximum. No two curves cross, and none repeats an edge. Only their ends are given: no more is needed.
std::vector<Edge> augment_to_monotone(const PlaneGraph& graph, const Frame& frame, const Levels& levels);

}  // namespace planemorph::detail::paper
