// Planarity of a frame and of a step. The check of a step first checks the frame that it starts from, so it
// rests on no other step, and steps can be checked in any order.
#pragma once

#include "morph.hpp"

namespace planemorph::check::detail {

// The directions of a step, each with the first vertex that shows it.
struct Motion {
  std::optional<Vertex> in_x, in_y;  // changes x; changes y
  std::optional<Vertex> askew;       // does not move parallel to in_x; none if the step is unidirectional
};
Motion classify(const Graph& graph, const Step& step);

std::optional<Fault> check_frame(const Graph& graph, Frame frame);

// These two return the earliest contact.
std::optional<Fault> check_unidirectional_step(const Graph& graph, const Step& step, const Motion& motion);
std::optional<Fault> check_general_step(const Graph& graph, const Step& step);

}  // namespace planemorph::check::detail
