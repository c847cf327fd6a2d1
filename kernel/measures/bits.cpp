// The measures of a morph's numbers.
#include <algorithm>
#include <limits>

#include "kernel/measures/measures.hpp"

namespace planemorph::detail {
namespace {

/// The largest unit that divides some differences, in lowest terms; 0 while they are all 0.
struct GridUnit {
  Integer top = 0, bottom = 1;

  void refine(const GridUnit& other) {
    top = gcd(top, other.top);
    bottom = lcm(bottom, other.bottom);
  }

  [[nodiscard]] std::size_t bits_to_span(const Rational& span) const {
    return top.is_zero() ? 0 : bit_length(numerator(span) * bottom / (denominator(span) * top));
  }
};

/// The unit of a run of values from `first`, which ends when their common denominator gets long.
/// Leaves `first` at the run's last value, which so links it to the next run.
GridUnit unit_of_run(const Coordinates& values, std::size_t& first) {
  constexpr std::size_t spare_limbs = 16;
  Integer common = denominator(values[first]), origin = numerator(values[first]), cell = 0, scratch;
  mpz_ptr common_z = common.backend().data(), offset = scratch.backend().data();
  for (const std::size_t second = first + 1; first + 1 < values.size(); ++first) {
    const Rational& value = values[first + 1];
    if (mpz_divisible_p(common_z, bottom_of(value)) == 0) {
      if (first >= second && mpz_size(common_z) > spare_limbs + 2 * mpz_size(bottom_of(value))) break;
      const Integer factor = denominator(value) / gcd(common, denominator(value));
      for (Integer* scaled : {&common, &origin, &cell}) *scaled *= factor;
    }
    mpz_divexact(offset, common_z, bottom_of(value));
    mpz_mul(offset, offset, top_of(value));
    scratch -= origin;
    if (mpz_divisible_p(offset, cell.backend().data()) == 0) cell = gcd(cell, scratch);
  }
  const Rational unit = fraction(cell, common);
  return {numerator(unit), denominator(unit)};
}

bool is_double(const Rational& value) {
  if (value.is_zero()) return true;
  if (mpz_popcount(bottom_of(value)) != 1) return false;
  using Limits = std::numeric_limits<double>;
  const auto shift = static_cast<std::int64_t>(mpz_scan1(bottom_of(value), 0));
  const auto lowest = static_cast<std::int64_t>(mpz_scan1(top_of(value), 0)) - shift;
  const auto past_highest = static_cast<std::int64_t>(mpz_sizeinbase(top_of(value), 2)) - shift;
  return past_highest - lowest <= Limits::digits && past_highest <= Limits::max_exponent &&
         lowest >= Limits::min_exponent - Limits::digits;
}

std::vector<const Coordinates*> written_lists(const Morph& morph) {
  std::vector<const Coordinates*> lists;
  for (const Step& step : morph.steps) {
    if (step.x) lists.push_back(&*step.x);
    if (step.y) lists.push_back(&*step.y);
  }
  return lists;
}

constexpr std::size_t any_grid_bits = std::numeric_limits<std::size_t>::max();

}  // namespace

std::optional<std::size_t> grid_bits_up_to(const Coordinates& values, std::size_t limit) {
  if (values.size() < 2) return 0;
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  const Rational span = *high - *low;
  // Units are merged with others of their size: one running common denominator would take quadratic time.
  std::vector<GridUnit> units;
  for (std::size_t first = 0; first + 1 < values.size();) {
    GridUnit unit = unit_of_run(values, first);
    const bool is_last = first + 1 == values.size();
    while (!units.empty() && (is_last || 2 * bit_length(units.back().bottom) < 3 * bit_length(unit.bottom))) {
      unit.refine(units.back());
      units.pop_back();
    }
    if (limit != any_grid_bits && unit.bits_to_span(span) > limit) return std::nullopt;
    units.push_back(std::move(unit));
  }
  return units.back().bits_to_span(span);
}

std::optional<std::size_t> grid_bits_up_to(const Morph& morph, std::size_t limit) {
  std::size_t most = 0;
  for (const Coordinates* list : written_lists(morph)) {
    const std::optional<std::size_t> bits = grid_bits_up_to(*list, limit);
    if (!bits) return std::nullopt;
    most = std::max(most, *bits);
  }
  return most;
}

std::size_t grid_bits(const Coordinates& values) {
  return grid_bits_up_to(values, any_grid_bits).value();
}

std::size_t grid_bits(const Morph& morph) {
  return grid_bits_up_to(morph, any_grid_bits).value();
}

std::size_t number_bits(const Morph& morph) {
  std::size_t most = 0;
  for (const Coordinates* list : written_lists(morph)) most = std::max(most, number_bits(*list));
  return most;
}

bool exact_in_doubles(const Coordinates& values) {
  return std::ranges::all_of(values, is_double);
}

bool exact_in_doubles(const Drawing& frame) {
  return std::ranges::all_of(frame.points, [](const Point& p) { return is_double(p.x) && is_double(p.y); });
}

bool last_frame_exact_in_doubles(const Morph& morph) {
  const auto is_exact = [&](std::optional<Coordinates> Step::*list, Rational Point::*coordinate) {
    const Coordinates* latest = nullptr;
    for (const Step& step : morph.steps) {
      if (const std::optional<Coordinates>& values = step.*list) latest = &*values;
    }
    if (latest != nullptr) return exact_in_doubles(*latest);
    return std::ranges::all_of(morph.start.points, is_double, coordinate);
  };
  return is_exact(&Step::x, &Point::x) && is_exact(&Step::y, &Point::y);
}

}  // namespace planemorph::detail
