// Morphs large enough for threads and for a deep tree of boxes.
#include <doctest/doctest.h>

#include <functional>

#include "support.hpp"

namespace checker_test {
namespace {

constexpr long kSide = 40;
using Place = std::array<long, 2>;

json grid_edges() {
  json edges;
  for (long v = 0; v < kSide * kSide; ++v) {
    if (v % kSide + 1 < kSide) edges.push_back({v, v + 1});
    if (v / kSide + 1 < kSide) edges.push_back({v, v + kSide});
  }
  return edges;
}

json grid_frame(const std::function<Place(long, long)>& place) {
  json frame;
  for (long v = 0; v < kSide * kSide; ++v) {
    const auto [x, y] = place(10 * (v % kSide), 10 * (v / kSide));
    frame["x"].push_back(x);
    frame["y"].push_back(y);
  }
  return frame;
}

json mapped_grid(long a, long b, long c, long d) {
  return grid_frame([=](long x, long y) { return Place{a * x + b * y, c * x + d * y}; });
}

}  // namespace

TEST_CASE("the earliest failure is reported whatever the number of threads") {
  json frames;
  for (long k = 1; k <= 12; ++k) frames.push_back(mapped_grid(k, 0, 0, 1));
  CHECK(outcome(morph_file(grid_edges(), frames, {"axis-parallel", "convexity-increasing", "ends-convex"})) ==
        "certified");
  frames[6] = mapped_grid(-6, 0, 0, -1);
  frames[7] = mapped_grid(0, 0, 0, 0);  // later steps start from frames that are not plane
  frames[9] = mapped_grid(1, 1, 1, 1);
  const std::string file = morph_file(grid_edges(), frames);
  CHECK(outcome(file) == "planar 6 1/2");
  Options options;
  for (const unsigned threads : {1U, 2U, 12U}) {
    options.threads = threads;
    CHECK(certify(file, options).json() == certify(file).json());
  }
}

TEST_CASE("large turns and slanted shears of a grid are planar") {
  const json start = mapped_grid(1, 0, 0, 1);
  CHECK(outcome(morph_file(grid_edges(), {start, mapped_grid(-1, -1, 1, -1)}, {"convexity-increasing"})) ==
        "certified");
  CHECK(outcome(morph_file(grid_edges(), {start, mapped_grid(3, 2, 3, 4)}, {"unidirectional"})) ==
        "certified");
}

TEST_CASE("one contact among many vertices is found, wherever it is") {
  for (long spot = 10; spot < 10 * (kSide - 1); spot += 70) {
    for (const long reach : {10, 9}) {
      // The grid drifts and doubles in height, while one vertex moves right to touch its neighbour, or
      // nearly.
      const json end = grid_frame([&](long x, long y) {
        return Place{x + 500 + (x == spot && y == 390 - spot ? reach : 0), 2 * y};
      });
      CHECK(outcome(morph_file(grid_edges(), {mapped_grid(1, 0, 0, 1), end})) ==
            (reach == 10 ? "planar 1 1" : "certified"));
    }
  }
}

TEST_CASE("a contact just before a total collapse is the earliest") {
  json end = mapped_grid(-1, 0, 0, -1);
  end["x"].back() = "-390000001/1000000";
  CHECK(outcome(morph_file(grid_edges(), {mapped_grid(1, 0, 0, 1), end})) == "planar 1 10000000/20000001");
}

}  // namespace checker_test
