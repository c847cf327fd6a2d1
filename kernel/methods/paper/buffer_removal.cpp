#include "kernel/methods/paper/buffer_removal.hpp"

#include <algorithm>

#include "kernel/methods/paper/moves.hpp"
#include "kernel/methods/paper/pockets.hpp"

namespace planemorph::detail::paper {
namespace {

Aim aim_to_expose(const PlaneGraph& graph, Vertex first_copy) {
  Aim aim;
  for (Vertex copy = first_copy; copy < graph.size(); ++copy)
    aim.to_free.push_back(exposed_corner(graph, copy));
  return aim;
}

/// Removes the copies that expose a convex corner, and those whose corner a move along the axis can mend.
/// Says whether there were any.
bool remove_mendable_copies(Construction& work, Vertex first_copy, Axis axis) {
  std::vector<Vertex> copies;
  bool needs_move = false;
  for (Vertex copy = first_copy; copy < work.graph().size(); ++copy) {
    const Exposure exposure = exposure_of(work.frame(axis), exposed_corner(work.graph(), copy));
    if (exposure != Exposure::convex && exposure != Exposure::between_levels) continue;
    copies.push_back(copy);
    needs_move = needs_move || exposure != Exposure::convex;
    work.count(exposure == Exposure::convex ? "buffer: case 1, already convex"
               : axis == Axis::x            ? "buffer: case 2, horizontal move"
                                            : "buffer: case 3, vertical move");
  }
  if (copies.empty()) return false;
  work.remove_vertices(copies);
  if (needs_move) {
    work.cite("remove-buffer-vertex");
    redraw_move(work, axis, aim_to_expose(work.graph(), first_copy));
  }
  return true;
}

}  // namespace

Corner exposed_corner(const PlaneGraph& graph, Vertex copy) {
  Corner corner = graph.outline_corner(copy);
  corner.at = std::ranges::min(graph.neighbours(copy));  // The user's vertices come first.
  return corner;
}

Exposure exposure_of(const Frame& frame, const Corner& exposed) {
  if (turn(frame, exposed) > 0) return Exposure::convex;
  if (passes_through(frame.y, exposed)) return Exposure::between_levels;
  return passes_through(frame.x, exposed) ? Exposure::between_columns : Exposure::stuck;
}

void remove_buffer_vertices(Construction& work, Vertex first_copy) {
  const Axis axis = work.free_axis();
  if (remove_mendable_copies(work, first_copy, axis)) return;
  if (remove_mendable_copies(work, first_copy, other(axis))) return;
  work.count("buffer: case 4, shear first");
  work.cite("remove-buffer-vertex");
  shear_move(work, axis, aim_to_expose(work.graph(), first_copy));
  if (!remove_mendable_copies(work, first_copy, other(axis))) throw InternalError("a shear frees no copy");
}

void convexify_through_buffers(Construction& work, std::span<const Pocket> pockets) {
  Buffers buffers = add_buffer_paths(work, pockets);
  convexify_through_hull(work, std::move(buffers.pockets));
  while (work.graph().size() > buffers.first_copy && !work.is_finished()) {
    remove_buffer_vertices(work, buffers.first_copy);
  }
}

}  // namespace planemorph::detail::paper
