// What is known about a drawing before a horizontal step.
#pragma once

#include "kernel/methods/direct/straight_runs.hpp"
#include "kernel/step/cone.hpp"
#include "kernel/step/rounding.hpp"

namespace planemorph::detail {

struct Situation {
  Situation(const PlaneGraph& plane_graph, const Frame& present, const Interval& box)
      : graph(plane_graph),
        frame(present),
        interval(box),
        levels(levels_of(present, plane_graph.adjacency())),
        runs(plane_graph, present.y) {}

  /// cone_of() for the chosen corners that are not in a straight run.
  template <class Chosen>
  [[nodiscard]] Cone cone(const Chosen& chosen) const {
    return cone_of(graph, frame, levels,
                   [&](const Corner& corner) { return !runs.contains(corner.at) && chosen(corner); });
  }

  const PlaneGraph& graph;
  Frame frame;
  const Interval& interval;  ///< The start's extent along the moving axis.
  Levels levels;
  StraightRuns runs;
};

/// Where a step goes.
struct Target {
  Column x;
  std::size_t precision = 0;  ///< The bits of the arithmetic that proposed it; 0 for exact.
};

}  // namespace planemorph::detail
