#include "kernel/methods/paper/convex_outline.hpp"

#include <algorithm>

#include "kernel/methods/direct/faults.hpp"
#include "kernel/methods/paper/moves.hpp"

namespace planemorph::detail::paper {
namespace {

/// Whether a step along the axis could mend a reflex corner, or there is none.
bool makes_progress(const Construction& work, Axis axis, const Faults& faults) {
  const Column& levels = work.frame(axis).y;
  return faults.reflex.empty() || std::ranges::any_of(faults.reflex, [&](const Corner& corner) {
           return passes_through(levels, corner);
         });
}

/// The axis of the first redrawing, after at most one shear along the other.
Axis prepare_first_step(Construction& work, const Faults& faults) {
  for (const Axis axis : {Axis::x, Axis::y}) {
    if (makes_progress(work, axis, faults) && !has_upright_edge(work.graph(), work.frame(axis).y)) {
      work.count("convex outline: no first shear");
      return axis;
    }
  }
  const bool horizontal = makes_progress(work, Axis::x, faults),
             vertical = makes_progress(work, Axis::y, faults);
  work.count(horizontal || vertical ? "convex outline: first shear tilts edges"
                                    : "convex outline: first shear frees a corner");
  const Axis axis = vertical && !horizontal ? Axis::y : Axis::x;
  shear_move(work, other(axis), {.to_free = faults.reflex});
  return axis;
}

}  // namespace

void convexify_passing_corners(Construction& work, Axis axis) {
  const Frame frame = work.frame(axis);
  Aim aim{.to_free = Faults(work.graph(), frame).reflex};
  std::erase_if(aim.to_free, [&](const Corner& corner) { return passes_through(frame.y, corner); });
  work.count(aim.to_free.empty() ? "convex outline: monotone faces" : "convex outline: augmented faces");
  work.cite("convex-outer-face");
  redraw_move(work, axis, aim);
}

void convexify_within_convex_outline(Construction& work) {
  const auto is_convex = [&] { return Faults(work.graph(), work.frame()).none(); };
  if (const Faults faults(work.graph(), work.frame()); !faults.none()) {
    Axis axis = prepare_first_step(work, faults);
    do {
      convexify_passing_corners(work, axis);
      axis = other(axis);
    } while (!is_convex());
    return;
  }
  work.count("convex outline: already strictly convex");
  for (const Axis axis : {Axis::x, Axis::y}) {
    if (has_upright_edge(work.graph(), work.frame(axis).x)) shear_move(work, axis);
  }
}

}  // namespace planemorph::detail::paper
