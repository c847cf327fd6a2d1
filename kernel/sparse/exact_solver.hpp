// The exact solution of a system of means, by Dixon's p-adic lifting over a sparse factorisation.
#pragma once

#include <cstddef>

#include "kernel/sparse/mean_solver.hpp"
#include "planemorph/drawing.hpp"

namespace planemorph::detail {

/// For a system in which no load is greater than its leak, so that the solution lies in [0, 1].
///  1. The result has been substituted into the system, exactly.
///  2. The work follows the length of the solution, and independent blocks are solved apart.
///  3. Throws TooManyBits if a number of the solution is longer than max_bits. That is foreseen where a
///  block's
///     determinant may be so long: its solution is then sought with a fixed effort, of about 2^30
///     multiplications, and is taken to be too long if that does not find it.
Coordinates solve_means_exactly(const MeanSystem<Rational>& system, const EliminationPlan& plan,
                                std::size_t max_bits);

}  // namespace planemorph::detail
