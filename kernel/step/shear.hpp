// The shear that guarantees progress. A corner that does not pass through in y is stuck: no horizontal
// step changes its convexity. But it passes through in x for an interval of shears, and then the next,
// vertical step can mend it.
#pragma once

#include <span>

#include "kernel/plane/plane_graph.hpp"

namespace planemorph::detail {

/// A short s such that, with x + s * y for x, at least one of the stuck corners passes through in x, and as
/// many as a moderate slant allows. Any s near enough to it frees the same corners. 0 if there are none.
Rational best_shear(const Frame& frame, std::span<const Corner> stuck);

std::size_t count_passing(const Column& levels, std::span<const Corner> corners);

/// How many of the freed corners must still pass through after rounding: all but a few, as the narrowest
/// would cost many bits.
inline std::size_t quota_of(std::size_t freed) {
  return freed - freed / 16;
}

/// x + shear * y.
Column sheared(const Frame& frame, const Rational& shear);

}  // namespace planemorph::detail
