// Inner vertices of degree 2 cannot be strictly convex on both sides. Once one passes through it is made
// flat, and from then on it is not rounded but placed exactly between the ends of its run.
#pragma once

#include <vector>

#include "kernel/plane/plane_graph.hpp"
#include "kernel/step/equilibrium.hpp"

namespace planemorph::detail {

class StraightRuns {
 public:
  /// Takes the loose vertices that pass through on these levels.
  StraightRuns(const PlaneGraph& graph, const Column& y);

  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] bool contains(Vertex v) const { return !empty() && ends_[v].exists(); }
  /// The ends of a member's run. Neither is a member.
  [[nodiscard]] const Spot& ends(Vertex v) const { return ends_[v]; }

  /// x with every member put on its run's segment.
  [[nodiscard]] Column straightened(Column x) const;
  /// The test of x that applies `test` to straightened(x).
  [[nodiscard]] Test once_straight(Test test) const;

 private:
  struct Member {
    Vertex vertex;
    Rational share;  // Of the way from the lower end to the upper.
  };
  std::vector<Member> members_;
  std::vector<Spot> ends_;
};

}  // namespace planemorph::detail
