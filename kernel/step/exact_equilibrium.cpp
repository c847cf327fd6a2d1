#include "kernel/step/exact_equilibrium.hpp"

#include "kernel/exact/numbers.hpp"
#include "planemorph/errors.hpp"

namespace planemorph::detail {

Coordinates exact_equilibrium(const Pulls& pulls, std::size_t max_bits) {
  Coordinates x = pulls.restore(solve_means(pulls.system<Rational>(), EliminationPlan(pulls.pattern())));
  if (number_bits(x) > max_bits) throw TooManyBits(max_bits);
  return x;
}

}  // namespace planemorph::detail
