// The property of redraw().
#include <algorithm>

#include "fuzz/generators/random.hpp"
#include "fuzz/oracle/faces.hpp"
#include "fuzz/oracle/oracle.hpp"
#include "fuzz/runner/checks.hpp"

namespace planemorph::fuzz {
namespace {

using generators::Random;

/// Whether each face, the outer one too, rises once and falls once, and has no level edge.
bool is_strictly_monotone(const Drawing& drawing, Rational Point::*height) {
  return std::ranges::all_of(oracle::walks(drawing), [&](const oracle::Walk& walk) {
    std::size_t peaks = 0;
    for (const auto& [a, b, c] : walk.corners) {
      const Rational& level = drawing.points[b].*height;
      if (drawing.points[a].*height == level) return false;
      if (drawing.points[a].*height < level && drawing.points[c].*height < level) ++peaks;
    }
    return peaks == 1;
  });
}

}  // namespace

/// Few generated drawings have monotone faces, but the late frames of their morphs do.
void choose_frame(Case& test) {
  Random random(test.seed + 1);
  std::vector<Drawing> frames = convexifying_frames(test.drawings[0]);
  test.drawings = {frames[frames.size() - 1 - random.below(std::min<std::size_t>(frames.size(), 3))]};
}

void check_redraw(const Case& test, Trial& trial) {
  Random random(test.seed);
  const Drawing& drawing = test.drawings[0];
  const RedrawOptions options{.keep = random.chance(50) ? Axis::x : Axis::y,
                              .rounding = random.chance(25) ? Rounding::none : Rounding::grid};
  const auto kept = options.keep == Axis::x ? &Point::x : &Point::y;
  const std::optional<Inspection> truth = trial.truth(drawing);
  try {
    const Drawing result = redraw(drawing, options);
    const std::optional<Inspection> after = oracle::inspect(result);
    require(after && after->convex && after->flat_angles == 0, "not strictly convex");
    require(std::ranges::equal(drawing.points, result.points, {}, kept, kept), "changed the kept coordinate");
    require(oracle::same_embedding(drawing, result), "changed the embedding");
    trial.count("outcome", "redraw: strictly convex");
  } catch (const Refusal& refusal) {
    const bool possible = truth && truth->inner_degree_two == 0 && is_strictly_monotone(drawing, kept);
    require(!possible, "wrongly refused: " + refusal.reason(), refusal.what());
    trial.count("outcome", "redraw: refused");
  }
}

}  // namespace planemorph::fuzz
