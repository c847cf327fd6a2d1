// Making a failing case small.
#pragma once

#include <functional>

#include "fuzz/runner/property.hpp"

namespace planemorph::fuzz {

/// Removes frames, vertices, edges and claims, then simplifies coordinates, for as long as `still_fails`
/// accepts some change. Every vertex that is left keeps its id.
Case shrink(Case test, Input input, const std::function<bool(const Case&)>& still_fails);

}  // namespace planemorph::fuzz
