// The corners that are still to be mended, and how many steps that can take.
#pragma once

#include <vector>

#include "kernel/plane/plane_graph.hpp"

namespace planemorph::detail {

struct Faults {
  Faults(const PlaneGraph& graph, const Frame& frame);

  /// One for each vertex with a reflex angle. On the outline it is the outline's, which contains the others.
  std::vector<Corner> reflex;
  /// The flat corners at vertices that are not loose.
  std::vector<Corner> flat;

  [[nodiscard]] bool none() const { return reflex.empty() && flat.empty(); }

  /// The most equilibrium steps that finish the job, if the next one keeps these levels.
  [[nodiscard]] std::size_t steps_needed(const Column& levels) const;
};

}  // namespace planemorph::detail
