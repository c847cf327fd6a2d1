#include "kernel/methods/paper/convex_outline.hpp"

#include <algorithm>

#include "kernel/methods/paper/moves.hpp"

namespace planemorph::detail::paper {
namespace {

std::vector<Corner> reflex_corners(const Construction& work) {
  std::vector<Corner> reflex;
  work.graph().for_each_corner([&](const Corner& corner) {
    if (turn(work.frame(), corner) < 0) reflex.push_back(corner);
  });
  return reflex;
}

/// Whether a step along the axis could mend a reflex corner, or there is none.
bool makes_progress(const Construction& work, Axis axis, const std::vector<Corner>& reflex) {
  const Column& levels = work.frame(axis).y;
  return reflex.empty() ||
         std::ranges::any_of(reflex, [&](const Corner& corner) { return passes_through(levels, corner); });
}

/// The axis of the first redrawing, after at most one shear along the other.
Axis prepare_first_step(Construction& work) {
  const std::vector<Corner> reflex = reflex_corners(work);
  for (const Axis axis : {Axis::x, Axis::y}) {
    if (makes_progress(work, axis, reflex) && !has_upright_edge(work.graph(), work.frame(axis).y)) {
      work.count("convex outline: no first shear");
      return axis;
    }
  }
  const bool horizontal = makes_progress(work, Axis::x, reflex),
             vertical = makes_progress(work, Axis::y, reflex);
  work.count(horizontal || vertical ? "convex outline: first shear tilts edges"
                                    : "convex outline: first shear frees a corner");
  const Axis axis = vertical && !horizontal ? Axis::y : Axis::x;
  shear_move(work, other(axis), {.to_free = reflex});
  return axis;
}

}  // namespace

void convexify_passing_corners(Construction& work, Axis axis) {
  const Frame frame = work.frame(axis);
  Aim aim{.to_free = reflex_corners(work)};
  std::erase_if(aim.to_free, [&](const Corner& corner) { return passes_through(frame.y, corner); });
  work.count(aim.to_free.empty() ? "convex outline: monotone faces" : "convex outline: augmented faces");
  work.cite("convex-outer-face");
  redraw_move(work, axis, aim);
}

void convexify_within_convex_outline(Construction& work) {
  if (is_strictly_convex(work.graph(), work.frame())) {
    work.count("convex outline: already strictly convex");
    for (const Axis axis : {Axis::x, Axis::y}) {
      if (has_upright_edge(work.graph(), work.frame(axis).x)) shear_move(work, axis);
    }
    return;
  }
  for (Axis axis = prepare_first_step(work);; axis = other(axis)) {
    convexify_passing_corners(work, axis);
    if (work.is_finished() || is_strictly_convex(work.graph(), work.frame())) return;
  }
}

}  // namespace planemorph::detail::paper
