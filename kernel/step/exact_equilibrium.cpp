#include "kernel/step/exact_equilibrium.hpp"

#include "kernel/exact/numbers.hpp"
#include "kernel/sparse/exact_solver.hpp"
#include "planemorph/errors.hpp"

namespace planemorph::detail {

Coordinates exact_equilibrium(const Pulls& pulls, std::size_t max_bits) {
  const EliminationPlan plan(pulls.pattern());
  Coordinates x = pulls.restore(solve_means_exactly(pulls.system<Rational>(), plan, max_bits));
  if (number_bits(x) > max_bits) throw TooManyBits(max_bits);
  return x;
}

}  // namespace planemorph::detail
