#include "kernel/measures/wide_float.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace planemorph::detail {
namespace {

WideFloat leading_bits(mpz_srcptr value) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, value);
  return WideFloat(mantissa, exponent);
}

double times_power_of_two(double value, std::int64_t exponent) {
  constexpr std::int64_t past_any_double = 4096;
  return std::ldexp(value, static_cast<int>(std::clamp(exponent, -past_any_double, past_any_double)));
}

}  // namespace

WideFloat::WideFloat(double finite, std::int64_t exponent) {
  if (finite == 0) return;
  int shift = 0;
  mantissa_ = std::frexp(finite, &shift);
  exponent_ = exponent + shift;
}

WideFloat::WideFloat(const Rational& value)
    : WideFloat(leading_bits(mpq_numref(value.backend().data())) /
                leading_bits(mpq_denref(value.backend().data()))) {}

double WideFloat::to_double() const {
  return times_power_of_two(mantissa_, exponent_);
}

WideFloat operator+(WideFloat a, WideFloat b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (a.exponent_ < b.exponent_) std::swap(a, b);
  return WideFloat(a.mantissa_ + times_power_of_two(b.mantissa_, b.exponent_ - a.exponent_), a.exponent_);
}

WideFloat magnitude(WideFloat value) {
  return WideFloat(std::abs(value.mantissa()), value.exponent());
}

WideFloat square_root(WideFloat not_negative) {
  const std::int64_t odd = not_negative.exponent() & 1;
  return WideFloat(std::sqrt(not_negative.mantissa() * (odd != 0 ? 2 : 1)),
                   (not_negative.exponent() - odd) / 2);
}

WideFloat length(WideFloat dx, WideFloat dy) {
  return dx.is_zero() || dy.is_zero() ? magnitude(dx + dy) : square_root(dx * dx + dy * dy);
}

WideFloat difference(const Rational& a, const Rational& b) {
  // Each side is right to 50 bits, so losing at most 17 of them leaves 32.
  const WideFloat rough_a(a);
  const WideFloat rough = rough_a - WideFloat(b);
  if (!rough.is_zero() && rough.exponent() + 16 >= rough_a.exponent()) return rough;
  return a == b ? WideFloat() : WideFloat(a - b);
}

}  // namespace planemorph::detail
