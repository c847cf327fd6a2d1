#include "kernel/exact/column.hpp"

#include <algorithm>
#include <optional>

#include "kernel/exact/numbers.hpp"

namespace planemorph::detail {
namespace {

/// The least common denominator, unless it would make the typical number much longer.
std::optional<Integer> short_common_denominator(const Coordinates& values) {
  std::size_t limbs = 0;
  for (const Rational& value : values) limbs += mpz_size(bottom_of(value));
  const std::size_t most_limbs = 2 * limbs / values.size() + 1;
  Integer common = 1;
  mpz_ptr z = common.backend().data();
  for (const Rational& value : values) {
    if (mpz_divisible_p(z, bottom_of(value)) != 0) continue;
    mpz_lcm(z, z, bottom_of(value));
    if (mpz_size(z) > most_limbs) return std::nullopt;
  }
  return common;
}

void multiply_to_integers(Coordinates& values, const Integer& common) {
  for (Rational& value : values) {
    mpz_ptr above = mpq_numref(value.backend().data()), below = mpq_denref(value.backend().data());
    mpz_divexact(below, common.backend().data(), below);
    mpz_mul(above, above, below);
    mpz_set_ui(below, 1);
  }
}

}  // namespace

Column::Column(Coordinates values) : large_(std::move(values)) {
  if (large_.empty()) return;
  const std::optional<Integer> common = short_common_denominator(large_);
  if (common) {
    multiply_to_integers(large_, *common);
    unit_ = fraction(1, *common);
  }
  for (Vertex v = 1; v < large_.size(); ++v) {
    if (compare_exactly(v, lowest_) < 0) lowest_ = v;
    if (compare_exactly(v, highest_) > 0) highest_ = v;
  }
  if (common && number_bits(large_[highest_] - large_[lowest_]) <= machine_bits) {
    origin_ = large_[lowest_] * unit_;
    small_.reserve(large_.size());
    Integer cell;
    for (const Rational& value : large_) {
      mpz_sub(cell.backend().data(), top_of(value), top_of(large_[lowest_]));
      small_.push_back(cell.convert_to<std::int64_t>());
    }
    large_ = Coordinates();
  }
  find_positions();
}

Column::Column(std::vector<std::int64_t> cells, Rational origin, Rational unit)
    : small_(std::move(cells)), origin_(std::move(origin)), unit_(std::move(unit)) {
  if (small_.empty()) return;
  const auto [low, high] = std::minmax_element(small_.begin(), small_.end());
  lowest_ = static_cast<Vertex>(low - small_.begin());
  highest_ = static_cast<Vertex>(high - small_.begin());
  find_positions();
}

// A position is at most 1, so its error is below the relative error of rise(): 2^-50, or an underflow.
void Column::find_positions() {
  if (compare_exactly(highest_, lowest_) > 0) {
    cell_difference(lowest_, highest_, extent_above_, extent_below_);
    if (is_machine()) machine_extent_ = static_cast<double>(small_[highest_] - small_[lowest_]);
  }
  positions_.resize(std::max(small_.size(), large_.size()));
  for (Vertex v = 0; v < positions_.size(); ++v) positions_[v] = rise<double>(lowest_, v);
}

Rational Column::operator[](Vertex v) const {
  Rational value = is_machine() ? Rational(small_[v]) : large_[v];
  value *= unit_;
  if (!origin_.is_zero()) value += origin_;
  return value;
}

Coordinates Column::values() const {
  Coordinates result;
  result.reserve(size());
  for (Vertex v = 0; v < size(); ++v) result.push_back((*this)[v]);
  return result;
}

int Column::compare_exactly(Vertex a, Vertex b) const {
  if (is_machine()) return compare(a, b);
  const int order = mpz_cmp(bottom_of(large_[a]), bottom_of(large_[b])) == 0
                        ? mpz_cmp(top_of(large_[a]), top_of(large_[b]))
                        : large_[a].compare(large_[b]);
  return static_cast<int>(order > 0) - static_cast<int>(order < 0);
}

void Column::cell_difference(Vertex from, Vertex to, Integer& above, Integer& below) const {
  if (is_machine()) {
    above = small_[to] - small_[from];
    below = 1;
    return;
  }
  const Rational &p = large_[from], &q = large_[to];
  mpz_ptr over = above.backend().data(), under = below.backend().data();
  if (mpz_cmp(bottom_of(p), bottom_of(q)) == 0) {
    mpz_sub(over, top_of(q), top_of(p));
    mpz_set(under, bottom_of(p));
  } else {
    mpz_mul(over, top_of(q), bottom_of(p));
    mpz_submul(over, top_of(p), bottom_of(q));
    mpz_mul(under, bottom_of(p), bottom_of(q));
  }
}

}  // namespace planemorph::detail
