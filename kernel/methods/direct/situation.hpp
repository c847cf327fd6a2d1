// What is known about a drawing before a horizontal step.
#pragma once

#include "kernel/methods/direct/straight_runs.hpp"
#include "kernel/step/rounding.hpp"

namespace planemorph::detail {

struct Situation {
  Situation(const PlaneGraph& plane_graph, const Frame& present, const Interval& box)
      : graph(plane_graph),
        frame(present),
        interval(box),
        levels(levels_of(present, plane_graph.adjacency())),
        runs(plane_graph, present.y) {}

  const PlaneGraph& graph;
  Frame frame;
  const Interval& interval;  ///< The start's extent along the moving axis.
  Levels levels;
  StraightRuns runs;
};

}  // namespace planemorph::detail
