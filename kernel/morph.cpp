#include "planemorph/morph.hpp"

#include "planemorph/errors.hpp"

namespace planemorph {

std::string_view name(Claim claim) {
  switch (claim) {
    case Claim::axis_parallel:
      return "axis-parallel";
    case Claim::unidirectional:
      return "unidirectional";
    case Claim::convexity_increasing:
      return "convexity-increasing";
    case Claim::outline_increasing:
      return "outline-increasing";
    case Claim::ends_convex:
      return "ends-convex";
    case Claim::ends_strictly_convex:
      return "ends-strictly-convex";
  }
  throw InvalidInput("unknown claim");
}

Drawing Morph::frame(std::size_t k) const {
  if (k > steps.size()) {
    throw InvalidInput("there is no frame " + std::to_string(k) + ": the frames are 0 to " +
                       std::to_string(steps.size()));
  }
  Drawing drawing = start;
  const auto take_latest = [&](std::optional<Coordinates> Step::*list, Rational Point::*coordinate) {
    std::size_t step = k;
    while (step > 0 && !(steps[step - 1].*list)) --step;
    if (step == 0) return;
    const Coordinates& values = *(steps[step - 1].*list);
    if (values.size() != drawing.points.size()) {
      throw InvalidInput("step " + std::to_string(step) + " does not have one value for each vertex");
    }
    for (std::size_t v = 0; v < values.size(); ++v) drawing.points[v].*coordinate = values[v];
  };
  take_latest(&Step::x, &Point::x);
  take_latest(&Step::y, &Point::y);
  return drawing;
}

}  // namespace planemorph
