#include "instant.hpp"

namespace planemorph::check::detail {
namespace {

// The sign of u + v, from their signs and, only if those are opposite, the sign of u^2 - v^2.
template <class Squares>
int sign_of_sum(int u, int v, Squares squares) {
  return u * v < 0 ? u * squares() : order(u + v, 0);
}

// The sign of a + b sqrt(d).
int surd_sign(const Integer& a, const Integer& b, const Integer& d) {
  return sign_of_sum(sgn(a), sgn(b) * sgn(d), [&] { return sgn(Integer(a * a - b * b * d)); });
}

}  // namespace

std::vector<Root> roots_in_step(const Quadratic& f) {
  std::vector<Root> roots;
  const auto keep = [&](Instant t, int before, int after) {
    if (surd_sign(t.p, t.q, t.d) >= 0 && surd_sign(t.p - t.r, t.q, t.d) <= 0) {
      roots.push_back({std::move(t), before, after});
    }
  };
  const int opening = sgn(f.a), slope = sgn(f.b);
  if (opening == 0) {
    if (slope != 0) keep({-slope * f.c, 0, 0, abs(f.b)}, -slope, slope);
    return roots;
  }
  const Integer p = -opening * f.b, d = f.b * f.b - 4 * f.a * f.c, r = 2 * abs(f.a);
  if (d == 0) keep({p, 0, 0, r}, opening, opening);
  if (d > 0) {
    keep({p, -1, d, r}, opening, -opening);
    keep({p, 1, d, r}, -opening, opening);
  }
  return roots;
}

// The sign of r^2 f(t).
int sign_at(const Quadratic& f, const Instant& t) {
  const Integer rational = f.a * (t.p * t.p + t.q * t.q * t.d) + (f.b * t.p + f.c * t.r) * t.r;
  return surd_sign(rational, t.q * (2 * f.a * t.p + f.b * t.r), t.d);
}

// s.r t.r (s - t) is (a + b sqrt(s.d)) + c sqrt(t.d).
bool operator<(const Instant& s, const Instant& t) {
  const Integer a = s.p * t.r - t.p * s.r, b = s.q * t.r, c = -t.q * s.r;
  const auto squares = [&] { return surd_sign(a * a + b * b * s.d - c * c * t.d, 2 * a * b, s.d); };
  return sign_of_sum(surd_sign(a, b, s.d), sgn(c) * sgn(t.d), squares) < 0;
}

mpq_class at_or_just_after(const Instant& t, mp_bitcnt_t bits) {
  const Integer square = t.d << 2 * bits;
  Integer root = sqrt(square);  // rounded down
  if (t.q == 1 && root * root != square) ++root;
  mpq_class bound((t.p << bits) + t.q * root, t.r << bits);
  bound.canonicalize();
  return bound;
}

}  // namespace planemorph::check::detail
