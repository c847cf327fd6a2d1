#include "kernel/exact/reals.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/exact/big_float.hpp"
#include "kernel/exact/numbers.hpp"

namespace planemorph::detail {

template <>
double quotient(const Integer& numerator, const Integer& denominator) {
  long above = 0, below = 0;
  const double top = mpz_get_d_2exp(&above, numerator.backend().data());
  const double bottom = mpz_get_d_2exp(&below, denominator.backend().data());
  return std::ldexp(top / bottom, static_cast<int>(std::clamp(above - below, -4096L, 4096L)));
}

template <>
BigFloat quotient(const Integer& numerator, const Integer& denominator) {
  BigFloat result;
  mpfr_set_z(result.get(), numerator.backend().data(), MPFR_RNDN);
  mpfr_div_z(result.get(), result.get(), denominator.backend().data(), MPFR_RNDN);
  return result;
}

template <>
DoubleDouble quotient(const Integer& numerator, const Integer& denominator) {
  BigFloat::use_precision(128);
  BigFloat value = quotient<BigFloat>(numerator, denominator);
  const double high = mpfr_get_d(value.get(), MPFR_RNDN);
  value += -high;
  return DoubleDouble::sum(high, mpfr_get_d(value.get(), MPFR_RNDN));
}

template <>
Rational quotient(const Integer& numerator, const Integer& denominator) {
  return fraction(numerator, denominator);
}

std::optional<Rational> to_exact(double value) {
  if (!std::isfinite(value)) return std::nullopt;
  Rational result;
  mpq_set_d(result.backend().data(), value);
  return result;
}

std::optional<Rational> to_exact(const DoubleDouble& value) {
  if (value.low == 0) return to_exact(value.high);
  const std::optional<Rational> high = to_exact(value.high), low = to_exact(value.low);
  if (!high || !low) return std::nullopt;
  return *high + *low;
}

std::optional<Rational> to_exact(const BigFloat& value) {
  if (mpfr_number_p(value.get()) == 0) return std::nullopt;
  Rational result;
  mpfr_get_q(result.backend().data(), value.get());
  return result;
}

}  // namespace planemorph::detail
