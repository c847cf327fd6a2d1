// The exact rational solution of a system of pulls. With m unknowns that depend on each other, and levels of
// b bits, it has about m * b bits. That lets a run stop before it spends minutes on numbers that it cannot
// use.
#pragma once

#include "kernel/step/equilibrium.hpp"

namespace planemorph::detail {

/// Throws TooManyBits if a number of the solution is longer than max_bits, or is foreseen to be.
Coordinates exact_equilibrium(const Pulls& pulls, std::size_t max_bits);

/// The arithmetic for a step that cannot be the last. Without rounding, it refuses a solution so long that
/// the next one is foreseen to pass the limit many times over.
Arithmetic before_another_step(const Pulls& pulls, Arithmetic arithmetic);

}  // namespace planemorph::detail
