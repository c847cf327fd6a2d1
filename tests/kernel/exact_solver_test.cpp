#include "kernel/sparse/exact_solver.hpp"

#include <doctest/doctest.h>

#include <random>

#include "kernel/exact/numbers.hpp"
#include "kernel/sparse/modular_factors.hpp"
#include "kernel/sparse/reconstruction.hpp"
#include "planemorph/errors.hpp"

namespace planemorph::detail {
namespace {

Integer random_integer(std::mt19937_64& random, std::size_t bits) {
  Integer value = 0;
  for (std::size_t have = 0; have < bits; have += 64) value = (value << 64) + random();
  return value % (Integer(1) << bits) + 1;
}

/// Adds an unknown.
void add_mean(MeanSystem<Rational>& system, const std::vector<MeanSystem<Rational>::Term>& terms,
              const Rational& leak, const Rational& value) {
  for (const auto& term : terms) system.terms.push(term);
  system.terms.end_row();
  system.leak.push_back(leak);
  system.load.push_back(leak * value);
}

EliminationPlan plan_for(const MeanSystem<Rational>& system) {
  std::vector<Edge> pulls;
  for (Vertex v = 0; v < system.leak.size(); ++v) {
    for (const auto& term : system.terms[v]) pulls.push_back({v, term.other});
  }
  return EliminationPlan(adjacency_of(system.leak.size(), pulls));
}

/// Paths of `length` unknowns with 30-bit weights, each between the constants `low` and `high`.
MeanSystem<Rational> weighted_paths(Vertex paths, Vertex length, const Rational& low, const Rational& high) {
  std::mt19937_64 random(1);
  const auto weight = [&] { return Rational(random_integer(random, 30)); };
  MeanSystem<Rational> system;
  for (Vertex v = 0; v < paths * length; ++v) {
    if (v % length == 0) {
      add_mean(system, {{v + 1, weight()}}, weight(), low);
    } else if (v % length == length - 1) {
      add_mean(system, {{v - 1, weight()}}, weight(), high);
    } else {
      add_mean(system, {{v - 1, weight()}, {v + 1, weight()}}, 0, 0);
    }
  }
  return system;
}

void check_against_elimination(const MeanSystem<Rational>& system, std::size_t max_bits = SIZE_MAX) {
  const EliminationPlan plan = plan_for(system);
  // Equality of GMP's rationals is by parts, so this also shows that they are in lowest terms.
  const Coordinates found = solve_means_exactly(system, plan, max_bits), expected = solve_means(system, plan);
  CHECK(std::ranges::equal(found, expected, [](const Rational& a, const Rational& b) {
    return mpq_equal(a.backend().data(), b.backend().data()) != 0;
  }));
}

}  // namespace

TEST_CASE("a fraction is recovered from its residue, at the stated bounds") {
  std::mt19937_64 random(1);
  for (std::size_t round = 0; round < 400; ++round) {
    const std::size_t most = round % 40 == 0 ? 20000 : 400, above = 1 + random() % most,
                      below = 1 + random() % most;
    const Rational value = fraction(random_integer(random, above) - 1, 2 * random_integer(random, below) - 1);
    const std::size_t bits = above + 2;
    const Integer modulus = Integer(1) << (bits + below + 2);
    Integer inverse;
    mpz_invert(inverse.backend().data(), denominator(value).backend().data(), modulus.backend().data());
    const IntegerRatio found = reconstruct_ratio(numerator(value) * inverse % modulus, modulus, bits);
    CHECK((found.numerator == numerator(value) && found.denominator == denominator(value)));
  }
}

TEST_CASE("the exact solver agrees with rational elimination") {
  std::mt19937_64 random(2);
  for (std::size_t round = 0; round < 300; ++round) {
    CAPTURE(round);
    const auto n = static_cast<Vertex>(1 + random() % 20);
    const std::size_t bits = round % 30 == 0 ? 150 : 1 + random() % 12;
    const auto number = [&] { return fraction(random_integer(random, bits), random_integer(random, bits)); };
    MeanSystem<Rational> system;
    for (Vertex v = 0; v < n; ++v) {
      // Repeated pulls, pulls on oneself, one-way pulls and separate blocks all occur.
      std::vector<MeanSystem<Rational>::Term> terms;
      for (std::size_t i = random() % 4; i > 0; --i)
        terms.push_back({static_cast<Vertex>(random() % n), number()});
      const bool drains = !terms.empty() && terms[0].other < v;
      add_mean(system, terms, drains ? Rational(0) : number(),
               random() % 3 == 0 ? Rational(0) : 1 / (1 + number()));
    }
    check_against_elimination(system);
  }
}

TEST_CASE("the exact solver passes over a prime that divides a pivot") {
  const Integer prime = (Integer(1) << ModularFactors::prime_bits) - 93;
  MeanSystem<Rational> system;
  add_mean(system, {{1, 1}}, Rational(prime - 1), 1);
  add_mean(system, {{0, 2}}, Rational(prime - 2), 0);
  check_against_elimination(system);
}

TEST_CASE("the exact solver sums rows too long for 128 bits") {
  // Two hubs pull on all others, and their sums overflow unless they are reduced on the way.
  constexpr Place n = 3000;
  std::mt19937_64 random(3);
  IntegerSystem system;
  std::vector<ModularFactors::Residue> values(n);
  for (Place p = 0; p < n; ++p) {
    const bool hub = p >= n - 2;
    Integer& diagonal = system.diagonal.emplace_back(1);
    for (Place q = hub ? 0 : n - 2; q < n; ++q) {
      if (q == p) continue;
      const Integer weight = (Integer(1) << 60) - 100 - random() % 100;
      system.terms.push({q, weight});
      diagonal += weight;
      if (q > p) system.reach.push(q);
    }
    system.terms.end_row();
    system.reach.end_row();
  }
  const ModularFactors factors(system);
  std::ranges::fill(values, factors.prime() - 1);
  factors.solve(values);
  CHECK(std::ranges::count(values, factors.prime() - 1) == n);  // Each row sums to 1.
}

TEST_CASE("the exact solver refuses a long solution, and only that") {
  const MeanSystem<Rational> path = weighted_paths(1, 100, 0, 1);
  const std::size_t bits = number_bits(solve_means(path, plan_for(path)));
  check_against_elimination(path, bits);
  CHECK_THROWS_AS(solve_means_exactly(path, plan_for(path), bits - 1), TooManyBits);
  // The determinant is long in both, but the solution is constant, or the blocks are short.
  check_against_elimination(weighted_paths(1, 100, fraction(1, 3), fraction(1, 3)), 8);
  check_against_elimination(weighted_paths(50, 3, 0, 1), 100);
}

TEST_CASE("the exact solver foresees a solution of millions of bits") {
  const MeanSystem<Rational> path = weighted_paths(1, 100'000, 0, 1);
  CHECK_THROWS_AS(solve_means_exactly(path, plan_for(path), 1'000'000), TooManyBits);
}

}  // namespace planemorph::detail
