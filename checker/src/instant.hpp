// Quadratics in the time t, and their roots as exact numbers of degree at most 2.
#pragma once

#include <vector>

#include "number.hpp"
#include "planemorph/check.hpp"

namespace planemorph::check::detail {

// a t^2 + b t + c
struct Quadratic {
  Integer a, b, c;
  bool is_zero() const { return a == 0 && b == 0 && c == 0; }
};

// (p + q sqrt(d)) / r, where r > 0, d >= 0 and q is -1, 0 or 1.
struct Instant {
  Integer p;
  int q;
  Integer d, r;
};

// A root, with the signs that its quadratic has just before and just after it.
struct Root {
  Instant time;
  int before, after;
};

// The roots in [0, 1], in increasing order. A constant has none, even zero.
std::vector<Root> roots_in_step(const Quadratic& f);
int sign_at(const Quadratic& f, const Instant& t);
bool operator<(const Instant& s, const Instant& t);

// A rational that is t if t is rational, and otherwise above it by at most 2^-bits.
mpq_class at_or_just_after(const Instant& t, mp_bitcnt_t bits);

}  // namespace planemorph::check::detail
