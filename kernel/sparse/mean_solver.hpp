// Solves a system in which each unknown is a positive mean of other unknowns and of constants.
#pragma once

#include <vector>

#include "kernel/sparse/elimination_plan.hpp"

namespace planemorph::detail {

/// Unknown u satisfies  (leak + sum of weights) * u = load + sum of weight * other.
/// Everything is at least 0, and from each unknown a path of weights leads to a leak.
template <class Real>
struct MeanSystem {
  struct Term {
    Vertex other = 0;
    Real weight{};
  };
  Rows<Term> terms;
  std::vector<Real> leak, load;
};

/// Multifrontal elimination in which each pivot is the sum of its row's other weights (Grassmann, Taksar
/// and Heyman). It never subtracts, so every component is accurate to nearly the precision of Real, whatever
/// the condition number. Real is double, DoubleDouble, BigFloat or Rational.
template <class Real>
std::vector<Real> solve_means(const MeanSystem<Real>& system, const EliminationPlan& plan);

}  // namespace planemorph::detail
