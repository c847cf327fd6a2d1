#include "kernel/sparse/ordering.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <numeric>

namespace planemorph::detail {

std::vector<Vertex> fill_reducing_order(const Adjacency& pattern) {
  std::vector<Vertex> order(pattern.size());
  std::iota(order.begin(), order.end(), Vertex{0});
  constexpr std::size_t dense_enough = 16;
  if (order.size() <= dense_enough) return order;

  const auto n = static_cast<Eigen::Index>(pattern.size());
  Eigen::SparseMatrix<char> matrix(n, n);
  matrix.reserve(static_cast<Eigen::Index>(pattern.items().size()) + n);
  std::vector<Vertex> column;
  for (Vertex v = 0; v < pattern.size(); ++v) {
    column.assign(pattern[v].begin(), pattern[v].end());
    column.push_back(v);
    std::sort(column.begin(), column.end());
    column.erase(std::unique(column.begin(), column.end()), column.end());
    matrix.startVec(v);
    for (const Vertex w : column) matrix.insertBack(w, v) = 1;
  }
  matrix.finalize();
  Eigen::AMDOrdering<int>::PermutationType permutation;
  Eigen::AMDOrdering<int>()(matrix.selfadjointView<Eigen::Lower>(), permutation);
  for (Vertex i = 0; i < order.size(); ++i) order[i] = static_cast<Vertex>(permutation.indices()[i]);
  return order;
}

}  // namespace planemorph::detail
