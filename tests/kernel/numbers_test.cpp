#include "kernel/exact/numbers.hpp"

#include <doctest/doctest.h>

namespace planemorph::detail {

TEST_CASE("floor_log2 is exact at and beside powers of two") {
  for (const std::int64_t e : {-3000, -1, 0, 1, 3000}) {
    const Rational power = power_of_two(e);
    CHECK(floor_log2(power) == e);
    CHECK(floor_log2(-power * 99 / 100) == e - 1);
    CHECK(floor_log2(power * 199 / 100) == e);
  }
}

TEST_CASE("fractions are reduced, and floor rounds down") {
  CHECK(fraction(6, -4) == Rational(-3) / 2);
  CHECK(floor(fraction(6, -4)) == -2);
  CHECK(number_bits(fraction(2, 512)) == 9);
  CHECK(bit_length(0) == 0);
}

}  // namespace planemorph::detail
