// Whether two drawings show one plane graph, and where they differ if not.
#pragma once

#include "kernel/methods/between/points.hpp"
#include "kernel/plane/embedding.hpp"

namespace planemorph::detail {

/// The points of `to`, in the order of the vertices of `from`. Throws InvalidInput, or a Refusal if either
/// is not plane or they differ in vertices, edges, rotations, outer faces or the nesting of components.
Points matched_points(const Drawing& from, const Drawing& to);

/// For two drawings of one graph: a vertex whose neighbours are not in the same cyclic order, if any.
std::optional<Vertex> rotation_difference(const Embedding& a, const Embedding& b);

}  // namespace planemorph::detail
