// Brings a step's target back to the drawing's own bounding box, on a coarse power-of-two grid.
#pragma once

#include <optional>

#include "kernel/step/equilibrium.hpp"

namespace planemorph::detail {

struct Interval {
  Rational low, high;
  static Interval of(const Column& column) { return {column.least(), column.greatest()}; }
};

/// The increasing affine image of x that spans the interval. It changes no sign.
Column scaled_to(const Column& x, const Interval& interval);

/// Scales x to the interval and rounds it to a grid that passes the test: nearly the coarsest one, but no
/// coarser than 2^-10 of the interval, so that rounding is no visible motion. The test must pass on all
/// that is near enough to the scaled x. Throws TooManyBits.
Column round_to_grid(const Column& x, const Interval& interval, const Test& test, std::size_t max_bits);

/// round_to_grid(), or scaled_to() alone for Rounding::none.
Column settle(const Column& x, const Interval& interval, const Test& test, const Arithmetic& arithmetic);

}  // namespace planemorph::detail
