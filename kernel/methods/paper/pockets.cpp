#include "kernel/methods/paper/pockets.hpp"

#include <algorithm>

#include "kernel/methods/paper/convex_outline.hpp"
#include "kernel/methods/paper/moves.hpp"

namespace planemorph::detail::paper {
namespace {

bool is_monotone(const Pocket& pocket, const Column& levels) {
  for (std::size_t i = 1; i + 1 < pocket.path.size(); ++i) {
    if (!passes_through(levels, corner_of(pocket.path, i))) return false;
  }
  return true;
}

std::vector<Edge> bases_of(std::span<const Pocket> pockets) {
  std::vector<Edge> bases;
  bases.reserve(pockets.size());
  for (const Pocket& pocket : pockets) bases.push_back(pocket.base());
  return bases;
}

/// Makes `v` extreme on the side of its own chain, and `opposite` on the other.
Extremes extremes_for(const Construction& work, Axis axis, Vertex v, Vertex opposite) {
  const bool right = on_right_chain(work.frame(axis), work.graph().outline_corner(v));
  return right ? Extremes{opposite, v} : Extremes{v, opposite};
}

}  // namespace

bool pop_monotone_pockets(Construction& work, Axis axis, std::vector<Pocket>& pockets) {
  const Column& levels = work.frame(axis).y;
  const auto popped = std::stable_partition(
      pockets.begin(), pockets.end(), [&](const Pocket& pocket) { return !is_monotone(pocket, levels); });
  if (popped == pockets.end()) return false;
  work.remove_edges(bases_of({popped, pockets.end()}));
  for (; pockets.size() > static_cast<std::size_t>(popped - pockets.begin()); pockets.pop_back()) {
    work.count("pocket: case 1, monotone path");
  }
  work.cite("pop-pocket");
  redraw_move(work, axis);
  return true;
}

void raise_pocket_end(Construction& work, Axis axis, const Pocket& pocket) {
  const auto [u, v] = pocket.base();
  const Frame frame = work.frame(axis);
  const Corner at_u = work.graph().outline_corner(u), at_v = work.graph().outline_corner(v);
  if (!passes_through(frame.x, at_u) || !passes_through(frame.x, at_v)) return;
  work.count("pocket: case 2, raise an end");
  work.cite("pop-pocket");
  redraw_move(work, axis, {.extremes = extremes_for(work, axis, u, no_vertex)});
}

void spread_pocket_ends(Construction& work, Axis axis, const Pocket& pocket) {
  auto [u, v] = pocket.base();
  if (!passes_through(work.frame(axis).y, work.graph().outline_corner(v))) std::swap(u, v);
  work.count("pocket: case 2, spread the ends");
  work.cite("pop-pocket");
  redraw_move(work, axis, {.extremes = extremes_for(work, axis, v, u)});
}

void pop_pockets(Construction& work, std::vector<Pocket>& pockets) {
  const Axis vertical = work.free_axis(), horizontal = other(vertical);
  if (pop_monotone_pockets(work, vertical, pockets) || pop_monotone_pockets(work, horizontal, pockets))
    return;
  raise_pocket_end(work, vertical, pockets.front());
  // This pops the pocket if its base now joins the top and the bottom, where the ends could not be spread.
  if (pop_monotone_pockets(work, horizontal, pockets)) return;
  spread_pocket_ends(work, horizontal, pockets.front());
  if (!pop_monotone_pockets(work, vertical, pockets)) throw InternalError("a spread pocket is not monotone");
}

void convexify_through_hull(Construction& work, std::vector<Pocket> pockets) {
  work.add({}, bases_of(pockets));
  work.cite("hull-edges");
  convexify_within_convex_outline(work);
  while (!pockets.empty() && !work.is_finished()) pop_pockets(work, pockets);
}

}  // namespace planemorph::detail::paper
