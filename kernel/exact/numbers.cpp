#include "kernel/exact/numbers.hpp"

#include <algorithm>

namespace planemorph::detail {

std::size_t bit_length(const Integer& value) {
  return value.is_zero() ? 0 : mpz_sizeinbase(value.backend().data(), 2);
}

std::size_t number_bits(const Rational& value) {
  const mpq_srcptr q = value.backend().data();
  return std::max(mpz_sizeinbase(mpq_numref(q), 2), mpz_sizeinbase(mpq_denref(q), 2));
}

std::size_t number_bits(const Coordinates& values) {
  std::size_t most = 0;
  for (const Rational& value : values) most = std::max(most, number_bits(value));
  return most;
}

std::size_t number_bits(const std::vector<Point>& points) {
  std::size_t most = 0;
  for (const Point& point : points) most = std::max({most, number_bits(point.x), number_bits(point.y)});
  return most;
}

Rational power_of_two(std::int64_t exponent) {
  Rational result = 1;
  mpq_ptr q = result.backend().data();
  mpz_ptr part = exponent >= 0 ? mpq_numref(q) : mpq_denref(q);
  mpz_mul_2exp(part, part, static_cast<mp_bitcnt_t>(std::abs(exponent)));
  return result;
}

std::int64_t floor_log2(const Rational& value) {
  const mpq_srcptr q = value.backend().data();
  const auto guess = static_cast<std::int64_t>(mpz_sizeinbase(mpq_numref(q), 2)) -
                     static_cast<std::int64_t>(mpz_sizeinbase(mpq_denref(q), 2));
  return abs(value) >= power_of_two(guess) ? guess : guess - 1;
}

Integer floor(const Rational& value) {
  const mpq_srcptr q = value.backend().data();
  Integer result;
  mpz_fdiv_q(result.backend().data(), mpq_numref(q), mpq_denref(q));
  return result;
}

Rational fraction(const Integer& numerator, const Integer& denominator) {
  Rational result;
  mpq_ptr q = result.backend().data();
  mpq_set_num(q, numerator.backend().data());
  mpq_set_den(q, denominator.backend().data());
  mpq_canonicalize(q);
  return result;
}

}  // namespace planemorph::detail
