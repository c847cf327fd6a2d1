// The order and the fill of Gaussian elimination on a sparse matrix with a symmetric pattern.
#pragma once

#include <cstdint>
#include <vector>

#include "kernel/plane/adjacency.hpp"

namespace planemorph::detail {

/// An unknown's place in the order of elimination.
using Place = std::uint32_t;

/// Consecutive places whose rows have one pattern, and so are eliminated as a dense block.
struct Supernode {
  Place first = 0;
  std::uint32_t count = 0;
  std::uint32_t children = 0;  ///< Supernodes come in postorder, so these are the latest without a parent.
};

struct EliminationPlan {
  /// `pattern` lists each unknown's neighbours, in both directions; repeats are harmless.
  explicit EliminationPlan(const Adjacency& pattern);

  std::vector<Vertex> unknown_at;
  std::vector<Place> place_of;
  std::vector<Supernode> supernodes;
  Rows<Place> later;  ///< For each supernode, the later places that its rows reach, ascending.

  /// About the number of multiplications in a symmetric factorisation.
  [[nodiscard]] double work() const;
};

}  // namespace planemorph::detail
