// The redrawing lemma of Hong and Nagamochi, by the paper's proof: generalised Tutte weights that reproduce
// y.
#pragma once

#include <span>

#include "kernel/step/cone.hpp"
#include "kernel/step/equilibrium.hpp"

namespace planemorph::detail::paper {

/// The targets of a plane horizontal step in which every corner that passes through is strictly convex.
Cone convex_cone(const PlaneGraph& graph, const Frame& frame, const Levels& levels);

/// With the curves the graph is internally 3-connected and all its faces are y-monotone. `polygon` is a
/// strictly convex x for the outline, in its order. Gives an x with that outline, tested to be in `cone`,
/// which is the graph's convex_cone(). Throws TooManyBits.
Column redraw_with_convex_faces(const PlaneGraph& graph, const Frame& frame, std::span<const Edge> curves,
                                const Coordinates& polygon, const Cone& cone, const Arithmetic& arithmetic);

}  // namespace planemorph::detail::paper
