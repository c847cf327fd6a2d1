// The linear system behind a step: each vertex's x is a positive mean of others, with weights that
// reproduce its y. The rules are kept apart from their weights, which are worked out at any precision.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/plane/sweep.hpp"
#include "kernel/sparse/mean_solver.hpp"

namespace planemorph::detail {

/// Call one of the four rules for each vertex, in the order 0, 1, 2, ...
/// Where a Spot does not exist a wall stands in: at x = 0 on the left, and at x = 1 on the right.
class Pulls {
 public:
  explicit Pulls(const Column& y) : y_(y) {}

  /// The vertex stays at x.
  void pin(Rational x);
  /// Generalised Tutte weights. There is a neighbour strictly above and one strictly below; repeats are fine.
  /// Those on one side pull equally, or in proportion to positive `strengths`.
  void among(std::span<const Vertex> neighbours, std::span<const float> strengths = {});
  /// Between two spots on its level. The left one pulls with weight 1.
  void between(const Beside& beside, float right_weight);
  /// On a chord, which pulls with weight 1, but for a pull towards one of the two spots. That one's weight is
  /// `curvature` times half the harmonic mean of the chord's two rises, as shares of the drawing's height.
  void bulge(const Spot& chord, const Beside& beside, bool rightward, float curvature);

  [[nodiscard]] const Column& y() const { return y_; }
  [[nodiscard]] std::size_t size() const { return rules_.size(); }

  /// Who pulls whom, in both directions, pinned vertices left out.
  [[nodiscard]] Adjacency pattern() const;

  /// The weights. Its solution u is scaled to [0, 1]: restore() gives x.
  template <class Real>
  [[nodiscard]] MeanSystem<Real> system() const;
  [[nodiscard]] Coordinates restore(Coordinates solution) const;

  /// No numerator or denominator of the exact solution is longer than this.
  [[nodiscard]] std::size_t solution_bits_bound() const;

 private:
  enum class Kind : std::uint8_t { pin, among, between, bulge_left, bulge_right };
  struct Rule {
    Kind kind = Kind::pin;
    std::uint32_t pin = 0;
    float weight = 1;
  };
  template <class Real>
  class Weigher;

  void add(Rule rule, std::span<const Vertex> targets);

  const Column& y_;
  std::vector<Rule> rules_;
  Rows<Vertex> targets_;          // The neighbours, or the ends of two spots.
  std::vector<float> strengths_;  // One for each target.
  Coordinates pins_;
  Rational low_ = 0, high_ = 1;  // Enclose the walls and the pins.
};

}  // namespace planemorph::detail
