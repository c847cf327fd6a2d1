// Orientation, components and faces, as the oracle's two halves need them.
#pragma once

#include <vector>

#include "planemorph/drawing.hpp"

namespace planemorph::oracle {

using Neighbours = std::vector<std::vector<Vertex>>;

/// The angle at b, on the left of the walk a, b, c.
struct Corner {
  Vertex a, b, c;
};

struct Faces {
  std::size_t inner_count = 0;
  std::vector<Corner> inner{};
  std::vector<Corner> outline{};  ///< Counter-clockwise, so these too have the inside on their left.
};

/// Twice the signed area.
Rational area(const Point& a, const Point& b, const Point& c);

Neighbours neighbours(const Drawing& drawing);

/// For each vertex, the least vertex of its component once `without` are deleted. Those are alone in theirs.
std::vector<Vertex> components(const Neighbours& graph, const std::vector<Vertex>& without = {});

/// Of a connected plane drawing.
Faces faces(const Drawing& drawing);

}  // namespace planemorph::oracle
