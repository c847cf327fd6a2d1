// The two moves of which all the paper's morphs consist. Each is rounded and tested exactly, then recorded.
// They are described as horizontal: `axis` is the one that plays x.
#pragma once

#include "kernel/methods/paper/construction.hpp"
#include "kernel/methods/paper/progress_shear.hpp"

namespace planemorph::detail::paper {

/// Augments to monotone faces, redraws them convex in a new outer polygon, and shears for progress. The
/// outline is y-monotone and no edge is level. Afterwards the outline and every corner that passes through in
/// y are strictly convex, no edge is upright, and the aim is met.
void redraw_move(Construction& work, Axis axis, const Aim& aim = {});

/// Only shears for progress. Every corner stays reflex, flat or strictly convex.
void shear_move(Construction& work, Axis axis, const Aim& aim = {});

}  // namespace planemorph::detail::paper
