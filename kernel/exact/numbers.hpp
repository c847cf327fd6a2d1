// Small operations on exact numbers.
#pragma once

#include <cstddef>
#include <cstdint>

#include "planemorph/drawing.hpp"

namespace planemorph::detail {

/// The numerator and the denominator, without a copy.
inline mpz_srcptr top_of(const Rational& value) {
  return mpq_numref(value.backend().data());
}
inline mpz_srcptr bottom_of(const Rational& value) {
  return mpq_denref(value.backend().data());
}

/// The length of |value| in binary; 0 for 0.
std::size_t bit_length(const Integer& value);

/// The length of the longest numerator or denominator.
std::size_t number_bits(const Rational& value);
std::size_t number_bits(const Coordinates& values);
std::size_t number_bits(const std::vector<Point>& points);

Rational power_of_two(std::int64_t exponent);

/// The greatest e with 2^e <= |value|, for a value other than 0.
std::int64_t floor_log2(const Rational& value);

Integer floor(const Rational& value);

/// The fraction in lowest terms, for a denominator other than 0.
Rational fraction(const Integer& numerator, const Integer& denominator);

}  // namespace planemorph::detail
