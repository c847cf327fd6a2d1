// The redrawing lemma on its own, with its conditions checked.
#include <algorithm>

#include "kernel/exact/numbers.hpp"
#include "kernel/methods/paper/outer_polygon.hpp"
#include "kernel/methods/paper/paper.hpp"
#include "kernel/methods/paper/redrawing.hpp"
#include "kernel/step/rounding.hpp"

namespace planemorph {
namespace detail::paper {
namespace {

/// This allows a face one level edge at its top and one at its bottom, as in a strictly convex polygon.
void require_monotone_faces(const PlaneGraph& graph, const Frame& frame, Axis keep, const Drawing& names) {
  if (const std::optional<Corner> stuck = find_stuck_corner(graph, frame)) {
    throw NonMonotoneFace(names.id(stuck->before), names.id(stuck->at), names.id(stuck->after), keep);
  }
}

/// x with the outline's values replaced.
Column with_polygon(const PlaneGraph& graph, const Column& x, const Coordinates& polygon) {
  Coordinates values = x.values();
  for (std::size_t i = 0; i < polygon.size(); ++i) values[graph.outline()[i]] = polygon[i];
  return Column(std::move(values));
}

/// The outline is monotone, so it is a strictly convex polygon with the drawing's sense if no corner is at
/// fault.
std::optional<Corner> first_bad_corner(const PlaneGraph& graph, const Frame& frame) {
  for (const Vertex v : graph.outline()) {
    if (turn(frame, graph.outline_corner(v)) <= 0) return graph.outline_corner(v);
  }
  return std::nullopt;
}

Coordinates prescribed_polygon(const PlaneGraph& graph, const Frame& frame,
                               const std::map<Vertex, Rational>& given, const Drawing& names) {
  for (const auto& [v, value] : given) {
    if (v >= graph.size()) {
      throw InvalidInput("the outline names vertex index " + std::to_string(v) + ", and there are " +
                         std::to_string(graph.size()) + " points");
    }
    if (!graph.on_outline(v)) throw OutlineMismatch(names.id(v), false);
  }
  Coordinates polygon;
  for (const Vertex v : graph.outline()) {
    const auto found = given.find(v);
    if (found == given.end()) throw OutlineMismatch(names.id(v), true);
    polygon.push_back(found->second);
  }
  const Column x = with_polygon(graph, frame.x, polygon);
  if (const std::optional<Corner> bad = first_bad_corner(graph, frame.with_x(x))) {
    throw OutlineNotConvex(names.id(bad->before), names.id(bad->at), names.id(bad->after));
  }
  return polygon;
}

/// The outline as it is, if it is strictly convex.
std::optional<Coordinates> present_polygon(const PlaneGraph& graph, const Frame& frame) {
  if (first_bad_corner(graph, frame)) return std::nullopt;
  Coordinates polygon;
  for (const Vertex v : graph.outline()) polygon.push_back(frame.x[v]);
  return polygon;
}

Column redraw_within(const PlaneGraph& graph, const Frame& frame, const std::optional<Coordinates>& fixed,
                     const Arithmetic& arithmetic) {
  const Cone cone = convex_cone(graph, frame, levels_of(frame, graph.adjacency()));
  const auto in_cone = [&](const Column& x) { return contains(cone, frame.with_x(x)); };
  const Pulls pulls = tutte_pulls(graph, frame.y, {}, fixed ? *fixed : outer_polygon(graph.outline(), frame));
  Column x = redraw_with_convex_faces(frame, pulls, cone, arithmetic);
  if (!fixed) return settle(x, Interval::of(frame.x), in_cone, arithmetic);
  if (arithmetic.rounding == Rounding::none) return x;
  const auto test = [&](const Column& rounded) { return in_cone(with_polygon(graph, rounded, *fixed)); };
  return with_polygon(graph, round_to_grid(x, Interval::of(x), test, arithmetic.max_bits), *fixed);
}

}  // namespace
}  // namespace detail::paper

Drawing redraw(const Drawing& drawing, const RedrawOptions& options) {
  namespace paper = detail::paper;
  const detail::ValidDrawing valid = detail::validate(drawing);
  const detail::Frame frame = valid.layout.frame(detail::other(options.keep));
  paper::require_no_inner_degree_two(valid.graph, drawing);
  paper::require_monotone_faces(valid.graph, frame, options.keep, drawing);
  const std::optional<Coordinates> fixed =
      options.outline.empty() ? paper::present_polygon(valid.graph, frame)
                              : paper::prescribed_polygon(valid.graph, frame, options.outline, drawing);
  Coordinates values =
      paper::redraw_within(valid.graph, frame, fixed, {options.rounding, options.max_bits}).values();
  if (detail::number_bits(values) > options.max_bits) throw TooManyBits(options.max_bits);
  Drawing result = drawing;
  for (Vertex v = 0; v < values.size(); ++v) {
    (options.keep == Axis::y ? result.points[v].x : result.points[v].y) = std::move(values[v]);
  }
  return result;
}

}  // namespace planemorph
