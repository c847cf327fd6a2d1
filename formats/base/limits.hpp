// What every reader refuses with LimitExceeded. docs/errors.md states the same figures.
#pragma once

#include <cstddef>

namespace planemorph::detail {

inline constexpr std::size_t max_vertices = 10'000'000;
inline constexpr std::size_t max_digits = 10'000'000;
inline constexpr long max_exponent = 10'000;
inline constexpr std::size_t max_depth = 256;

}  // namespace planemorph::detail
