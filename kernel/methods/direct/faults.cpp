#include "kernel/methods/direct/faults.hpp"

#include <algorithm>

namespace planemorph::detail {

Faults::Faults(const PlaneGraph& graph, const Frame& frame) {
  graph.for_each_corner([&](const Corner& corner) {
    const int sign = turn(frame, corner);
    if (sign == 0 && !graph.is_loose(corner.at)) flat.push_back(corner);
    if (sign < 0 && !graph.on_outline(corner.at)) reflex.push_back(corner);
  });
  for (const Vertex v : graph.outline()) {
    if (turn(frame, graph.outline_corner(v)) < 0) reflex.push_back(graph.outline_corner(v));
  }
}

// An equilibrium step mends every corner that passes through, and its shear lets one more reflex corner pass
// through in the next step. A flat corner that does not pass through is level, so it will in the next step.
std::size_t Faults::steps_needed(const Column& levels) const {
  const auto passes = [&](const Corner& corner) { return passes_through(levels, corner); };
  const std::size_t for_reflex = reflex.empty() || std::ranges::any_of(reflex, passes) ? 0 : 1;
  const std::size_t for_flat = flat.empty() ? 0 : std::ranges::all_of(flat, passes) ? 1 : 2;
  return std::max(reflex.size() + for_reflex, for_flat);
}

}  // namespace planemorph::detail
