// The exact rational solution of a system of pulls.
#pragma once

#include "kernel/step/pulls.hpp"

namespace planemorph::detail {

/// Throws TooManyBits if a number of the solution is longer than max_bits, or is foreseen to be.
Coordinates exact_equilibrium(const Pulls& pulls, std::size_t max_bits);

}  // namespace planemorph::detail
