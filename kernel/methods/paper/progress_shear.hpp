// The shear that prepares the next, vertical step: no edge is upright, and some reflex corner passes through
// in x.
#pragma once

#include <span>
#include <vector>

#include "kernel/methods/paper/outer_polygon.hpp"
#include "kernel/step/equilibrium.hpp"

namespace planemorph::detail::paper {

/// What the next step needs of this one's x.
struct Aim {
  /// Corners that are not straight. If there are any, some must pass through in x.
  std::vector<Corner> to_free{};
  /// Outline vertices that are extreme in x, and must stay so.
  Extremes extremes{};
};

bool has_upright_edge(const PlaneGraph& graph, const Column& x);

struct Sheared {
  Column x;
  /// Passes on x and on all that is near enough: no edge is upright, and the aim is met.
  Test keeps_progress;
};

/// A shear of frame.x that meets the aim and leaves no edge upright. The corners to free do not pass through
/// in y, or else one of them passes through in x already. The result refers to the graph and the aim.
Sheared shear_for_progress(const PlaneGraph& graph, const Frame& frame, const Aim& aim);

}  // namespace planemorph::detail::paper
