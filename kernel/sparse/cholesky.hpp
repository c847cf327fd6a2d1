// An L D L^T factorisation for many positive definite matrices of one pattern.
#pragma once

#include <algorithm>
#include <vector>

#include "kernel/sparse/elimination_plan.hpp"

namespace planemorph::detail {

/// The caller adds its entries straight into the factor's cells, so a new matrix allocates nothing. Unknowns
/// are numbered by their places in the plan.
template <class Real>
class Cholesky {
 public:
  using Cell = std::uint32_t;

  explicit Cholesky(const EliminationPlan& plan) : work_(plan.place_of.size()), inverse_(work_.size()) {
    for (std::size_t s = 0; s < plan.supernodes.size(); ++s) {
      const Place end = plan.supernodes[s].first + plan.supernodes[s].count;
      for (Place column = plan.supernodes[s].first; column < end; ++column) {
        for (Place row = column; row < end; ++row) columns_.push(row);
        for (const Place row : plan.later[s]) columns_.push(row);
        columns_.end_row();
      }
    }
    rows_ = Rows<Entry>::grouped(work_.size(), [&](const auto& add) {
      for (Place column = 0; column < work_.size(); ++column) {
        for (Cell c = diagonal(column) + 1; c < diagonal(column + 1); ++c) add(row_of(c), Entry{column, c});
      }
    });
    cells_.resize(columns_.items().size());
  }

  /// The cell that holds entries (a, b) and (b, a).
  [[nodiscard]] Cell cell(Place a, Place b) const {
    const std::span<const Place> rows = columns_[std::min(a, b)];
    const auto offset = std::lower_bound(rows.begin(), rows.end(), std::max(a, b)) - rows.begin();
    return diagonal(std::min(a, b)) + static_cast<Cell>(offset);
  }
  Real& operator[](Cell c) { return cells_[c]; }
  void clear() { std::fill(cells_.begin(), cells_.end(), Real{}); }

  /// Returns false if some pivot keeps less than the share `trusted` of its diagonal entry.
  [[nodiscard]] bool factorise(double trusted) {
    for (Place row = 0; row < work_.size(); ++row) {
      for (const Entry& entry : rows_[row]) work_[entry.column] = cells_[entry.cell];
      Real pivot = cells_[diagonal(row)];
      for (const Entry& entry : rows_[row]) {
        const Real value = work_[entry.column];
        for (Cell c = diagonal(entry.column) + 1; c < entry.cell; ++c) work_[row_of(c)] -= cells_[c] * value;
        cells_[entry.cell] = value * inverse_[entry.column];
        pivot -= cells_[entry.cell] * value;
      }
      if (!(static_cast<double>(pivot) > trusted * static_cast<double>(cells_[diagonal(row)]))) return false;
      inverse_[row] = Real(1) / pivot;
    }
    return true;
  }

  /// Replaces a right-hand side by its solution.
  void solve(std::vector<Real>& x) const {
    for (Place p = 0; p < x.size(); ++p) {
      for (Cell c = diagonal(p) + 1; c < diagonal(p + 1); ++c) x[row_of(c)] -= cells_[c] * x[p];
    }
    for (auto p = static_cast<Place>(x.size()); p-- > 0;) {
      Real value = x[p] * inverse_[p];
      for (Cell c = diagonal(p) + 1; c < diagonal(p + 1); ++c) value -= cells_[c] * x[row_of(c)];
      x[p] = value;
    }
  }

 private:
  struct Entry {
    Place column = 0;
    Cell cell = 0;
  };
  [[nodiscard]] Cell diagonal(Place p) const { return static_cast<Cell>(columns_.start(p)); }
  [[nodiscard]] Place row_of(Cell c) const { return columns_.items()[c]; }

  Rows<Place> columns_;  // Each begins with its diagonal.
  Rows<Entry> rows_;
  std::vector<Real> cells_, work_, inverse_;
};

}  // namespace planemorph::detail
