#include "kernel/step/equilibrium.hpp"

#include "kernel/exact/big_float.hpp"
#include "kernel/step/exact_equilibrium.hpp"

namespace planemorph::detail {
namespace {

template <class Real>
std::optional<Equilibrium> attempt(const Pulls& pulls, const EliminationPlan& plan, const Test& test,
                                   std::size_t precision) {
  std::optional<Coordinates> solution = to_exact(solve_means(pulls.system<Real>(), plan));
  if (!solution) return std::nullopt;  // A weight left the range of a double.
  Column x(pulls.restore(*std::move(solution)));
  if (!test(x)) return std::nullopt;
  return Equilibrium{std::move(x), precision};
}

}  // namespace

std::optional<Equilibrium> find_equilibrium(const Pulls& pulls, const Test& test,
                                            const Arithmetic& arithmetic) {
  if (arithmetic.rounding == Rounding::none) {
    Column x(exact_equilibrium(pulls, arithmetic.max_bits));
    if (!test(x)) return std::nullopt;
    return Equilibrium{std::move(x)};
  }
  const EliminationPlan plan(pulls.pattern());
  if (auto found = attempt<double>(pulls, plan, test, 53)) return found;
  if (auto found = attempt<DoubleDouble>(pulls, plan, test, 106)) return found;
  const std::size_t decisive = 2 * pulls.solution_bits_bound();
  for (std::size_t precision = 256;; precision *= 2) {
    BigFloat::use_precision(precision);
    if (auto found = attempt<BigFloat>(pulls, plan, test, precision)) return found;
    if (precision > decisive) return std::nullopt;
    if (precision - 64 > arithmetic.max_bits) throw TooManyBits(arithmetic.max_bits);
  }
}

}  // namespace planemorph::detail
