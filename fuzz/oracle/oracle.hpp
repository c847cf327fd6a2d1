// The definitions, by brute force: slow, short, and independent of both the kernel and the checker.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "planemorph/planemorph.hpp"

namespace planemorph::oracle {

/// All pairs of vertices and edges: no two vertices coincide, none is on another's edge, no edges cross.
bool is_plane(const Drawing& drawing);

/// What planemorph::inspect() must return, or nothing if it must refuse. Takes O(n^3).
/// A triangle counts as 3-connected, since it has no separation pair.
std::optional<Inspection> inspect(const Drawing& drawing);

/// Whether the witness of a refusal by inspect() or convexify() shows what errors.hpp says that it shows.
bool is_true(const Refusal& refusal, const Drawing& drawing);

}  // namespace planemorph::oracle
