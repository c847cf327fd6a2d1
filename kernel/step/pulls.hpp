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
  void among(std::span<const Vertex> neighbours);
  /// Halfway between two spots on its level.
  void between(const Beside& beside);
  /// On a chord, but for a pull towards one of the two spots, weak enough for `corners` such corners to
  /// share the width.
  void bulge(const Spot& chord, const Beside& beside, bool rightward, std::size_t corners);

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
    std::uint32_t detail = 0;  // A pin's index, or a bulge's number of corners.
  };
  template <class Real>
  class Weigher;

  void add(Rule rule, std::span<const Vertex> targets);

  const Column& y_;
  std::vector<Rule> rules_;
  Rows<Vertex> targets_;  // The neighbours, or the ends of two spots.
  Coordinates pins_;
  Rational low_ = 0, high_ = 1;  // Enclose the walls and the pins.
};

}  // namespace planemorph::detail
