#include "kernel/methods/paper/moves.hpp"

#include "kernel/exact/numbers.hpp"
#include "kernel/methods/paper/monotone_augmentation.hpp"
#include "kernel/methods/paper/redrawing.hpp"
#include "kernel/step/exact_equilibrium.hpp"

namespace planemorph::detail::paper {
namespace {

/// An increasing affine image of x that nearly fills the interval, by a factor that adds only a few bits.
Column shrunk_into(const Column& x, const Interval& interval) {
  const Rational exact = (interval.high - interval.low) / x.extent(), least = x.least();
  const Rational cell = power_of_two(floor_log2(exact) - 4), scale = Rational(floor(exact / cell)) * cell;
  Coordinates values = x.values();
  for (Rational& value : values) value = interval.low + (value - least) * scale;
  return Column(std::move(values));
}

}  // namespace

void redraw_move(Construction& work, Axis axis, const Aim& aim) {
  work.report(aim.to_free.size());
  const PlaneGraph& graph = work.graph();
  const Frame frame = work.frame(axis);
  const Levels levels = levels_of(frame, graph.adjacency());
  const std::vector<Edge> curves = augment_to_monotone(graph, frame, levels);
  const Cone cone = convex_cone(graph, frame, levels);
  const Pulls pulls =
      tutte_pulls(graph, frame.y, curves, outer_polygon(graph.outline(), frame, aim.extremes));
  const Column x = redraw_with_convex_faces(
      frame, pulls, cone,
      work.could_finish_along(axis) ? work.arithmetic() : before_another_step(pulls, work.arithmetic()));
  const Sheared target = shear_for_progress(graph, frame.with_x(x), aim);
  const auto test = [&](const Column& moved) {
    return target.keeps_progress(moved) && contains(cone, frame.with_x(moved));
  };
  if (!curves.empty()) work.cite("monotone-augmentation");
  work.cite("redrawing");
  if (!aim.to_free.empty()) work.cite("progress-shear");
  work.move(axis, settle(target.x, work.box(axis), test, work.arithmetic()), curves);
}

void shear_move(Construction& work, Axis axis, const Aim& aim) {
  work.report(aim.to_free.size());
  const PlaneGraph& graph = work.graph();
  const Frame frame = work.frame(axis);
  const Cone order = order_gaps(levels_of(frame, graph.adjacency()));
  std::vector<std::pair<Corner, int>> turns;
  graph.for_each_corner([&](const Corner& corner) { turns.emplace_back(corner, turn(frame, corner)); });
  const Sheared target = shear_for_progress(graph, frame, aim);
  const auto test = [&](const Column& moved) {
    const Frame next = frame.with_x(moved);
    return target.keeps_progress(moved) && contains(order, next) &&
           std::ranges::all_of(turns,
                               [&](const auto& kept) { return turn(next, kept.first) == kept.second; });
  };
  // Rounding could tip a flat corner over.
  const bool exact = std::ranges::any_of(turns, [](const auto& kept) { return kept.second == 0; });
  Column x = exact ? shrunk_into(target.x, work.box(axis))
                   : settle(target.x, work.box(axis), test, work.arithmetic());
  if (exact && !test(x)) throw InternalError("a shear fails its exact test");
  work.cite("progress-shear");
  work.move(axis, std::move(x));
}

}  // namespace planemorph::detail::paper
