// The constrained Delaunay triangulation of a plane drawing.
#pragma once

#include <span>
#include <vector>

#include "planemorph/drawing.hpp"

namespace planemorph::detail {

/// The edges that complete a plane drawing, which is not collinear, to a triangulation of its convex hull.
/// Each has the lesser vertex first, and they are sorted.
std::vector<Edge> diagonals_of(const std::vector<Point>& points, std::span<const Edge> edges);

}  // namespace planemorph::detail
