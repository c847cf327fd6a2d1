#include "kernel/methods/direct/equilibrium_step.hpp"

#include <algorithm>

#include "kernel/step/cone.hpp"
#include "kernel/step/shear.hpp"

namespace planemorph::detail {
namespace {

Pulls direct_pulls(const Situation& situation) {
  const PlaneGraph& graph = situation.graph;
  const Column& y = situation.frame.y;
  Pulls pulls(y);
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto has_neighbour = [&](int side) {
      return std::ranges::any_of(graph.neighbours(v), [&](Vertex w) { return y.compare(w, v) == side; });
    };
    if (graph.on_outline(v) && passes_through(y, graph.outline_corner(v))) {
      const Gap gap = convexity_gap(situation.frame, graph.outline_corner(v));
      pulls.bulge(gap.spot, situation.levels[v], gap.side == Gap::Side::right, graph.outline().size());
    } else if (has_neighbour(1) && has_neighbour(-1)) {
      pulls.among(graph.neighbours(v));
    } else {
      pulls.between(situation.levels[v]);
    }
  }
  return pulls;
}

}  // namespace

std::optional<Target> equilibrium_step(const Situation& situation, const Faults& faults,
                                       const Arithmetic& arithmetic) {
  const Frame& frame = situation.frame;
  const StraightRuns& runs = situation.runs;
  const Cone cone = situation.cone([](const Corner&) { return true; });
  const auto in_cone = [&](const Column& x) { return contains(cone, frame.with_x(x)); };
  std::optional<Equilibrium> result =
      find_equilibrium(direct_pulls(situation), runs.once_straight(in_cone), arithmetic);
  if (!result) return std::nullopt;

  std::vector<Corner> stuck;
  std::ranges::copy_if(faults.reflex, std::back_inserter(stuck),
                       [&](const Corner& corner) { return !passes_through(frame.y, corner); });
  Column x = runs.straightened(std::move(result->x));
  x = sheared(frame.with_x(x), best_shear(frame.with_x(x), stuck));

  // Rounding may lose a few of the freed corners, as the narrowest would cost many bits.
  const auto freed = [&](const Column& moved) {
    return std::ranges::count_if(stuck, [&](const Corner& corner) { return passes_through(moved, corner); });
  };
  const std::ptrdiff_t freed_by_shear = freed(x);
  const auto keeps_progress = [&](const Column& moved) {
    return in_cone(moved) && freed(moved) >= freed_by_shear - freed_by_shear / 16;
  };
  x = settle(x, situation.interval, runs.once_straight(keeps_progress), arithmetic);
  return Target{runs.straightened(std::move(x)), result->precision};
}

}  // namespace planemorph::detail
