// An order of elimination that keeps the fill small.
#pragma once

#include <vector>

#include "kernel/plane/adjacency.hpp"

namespace planemorph::detail {

/// All vertices of a symmetric pattern, the first to eliminate first.
std::vector<Vertex> fill_reducing_order(const Adjacency& pattern);

}  // namespace planemorph::detail
