#include "kernel/methods/paper/progress_shear.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "kernel/exact/numbers.hpp"
#include "kernel/step/shear.hpp"

namespace planemorph::detail::paper {
namespace {

/// The greatest slant that is spent on tilting edges, with the bounding box scaled to about a square.
constexpr int nudge_exponent = -5;

/// dx / dy of the edges that a nudge could make upright, with the bounding box scaled to a square.
std::vector<double> steep_slants(const PlaneGraph& graph, const Frame& frame) {
  std::vector<double> slants;
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex w : graph.neighbours(v)) {
      if (frame.y.compare(v, w) >= 0) continue;
      const double slant = frame.x.rise<double>(v, w) / frame.y.rise<double>(v, w);
      if (std::abs(slant) < std::ldexp(1.0, nudge_exponent)) slants.push_back(slant);
    }
  }
  return slants;
}

/// Proposes a small, short shear that leaves no edge nearly upright, since such an edge would cost many bits.
/// The shears are cut into more cells than there are steep edges, and the empty cell nearest to 0 wins.
Rational propose_nudge(const PlaneGraph& graph, const Frame& frame) {
  const std::vector<double> slants = steep_slants(graph, frame);
  if (slants.empty()) return 0;
  const Rational aspect = frame.x.extent() / frame.y.extent();
  const int cell_exponent = nudge_exponent - 2 - static_cast<int>(std::bit_width(slants.size()));
  const Rational cell = power_of_two(floor_log2(aspect) + cell_exponent);
  const auto cells_per_slant = to_real<double>(aspect / cell);
  std::vector<long> taken;
  taken.reserve(slants.size());
  for (const double slant : slants) taken.push_back(std::lround(-slant * cells_per_slant));
  std::ranges::sort(taken);
  long free = 0;
  while (std::ranges::binary_search(taken, free)) free = free > 0 ? -free : 1 - free;
  return cell * free;
}

bool is_extreme(const PlaneGraph& graph, const Column& x, Vertex v) {
  return v == no_vertex || !passes_through(x, graph.outline_corner(v));
}

}  // namespace

bool has_upright_edge(const PlaneGraph& graph, const Column& x) {
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (std::ranges::any_of(graph.neighbours(v), [&](Vertex w) { return v < w && x.compare(v, w) == 0; })) {
      return true;
    }
  }
  return false;
}

Sheared shear_for_progress(const PlaneGraph& graph, const Frame& frame, const Aim& aim) {
  const bool stuck = std::ranges::none_of(
      aim.to_free, [&](const Corner& corner) { return passes_through(frame.y, corner); });
  Column x = stuck ? sheared(frame, best_shear(frame, aim.to_free)) : frame.x;
  const std::size_t freed = count_passing(x, aim.to_free), quota = quota_of(freed);
  if (freed == 0 && !aim.to_free.empty()) throw InternalError("the shear frees no corner");
  Test keeps_progress = [&graph, &aim, quota](const Column& moved) {
    return is_extreme(graph, moved, aim.extremes.leftmost) &&
           is_extreme(graph, moved, aim.extremes.rightmost) && count_passing(moved, aim.to_free) >= quota &&
           !has_upright_edge(graph, moved);
  };

  // The aim is an open condition and only finitely many shears make an edge upright, so this ends.
  const Frame base = frame.with_x(x);
  Rational nudge = propose_nudge(graph, base);
  if (nudge.is_zero() && keeps_progress(x)) return {std::move(x), std::move(keeps_progress)};
  if (nudge.is_zero()) nudge = power_of_two(floor_log2(x.extent() / frame.y.extent()) + nudge_exponent);
  for (std::int64_t shrink = 1;; shrink += 1 + shrink / 2) {
    Column nudged = sheared(base, nudge);
    if (keeps_progress(nudged)) return {std::move(nudged), std::move(keeps_progress)};
    nudge *= power_of_two(-shrink);
  }
}

}  // namespace planemorph::detail::paper
