// One shear frees only the stuck corners that slant its way. This frees others, each by moving the vertices
// near it, so that a large mesh needs a few steps where shears alone would need dozens.
#pragma once

#include <span>

#include "kernel/methods/direct/situation.hpp"

namespace planemorph::detail {

/// Proposes a point of the cone, near the point x of it, at which more of the stuck corners pass through in
/// x. It does work in proportion to the graph's size.
Column tilted_locally(const Situation& situation, const Cone& cone, const Column& x,
                      std::span<const Corner> stuck);

}  // namespace planemorph::detail
