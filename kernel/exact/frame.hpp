// The positions of all vertices at one moment, and the exact predicates on them.
#pragma once

#include <optional>

#include "kernel/exact/column.hpp"

namespace planemorph::detail {

/// A view of two columns. A step always changes `x` and keeps `y`: a vertical step sees the drawing
/// transposed, which `mirrored` records.
struct Frame {
  const Column& x;
  const Column& y;
  bool mirrored = false;

  [[nodiscard]] Frame transposed() const { return {y, x, !mirrored}; }
  [[nodiscard]] Frame with_x(const Column& moved) const { return {moved, y, mirrored}; }
  [[nodiscard]] std::size_t size() const { return x.size(); }

  /// 1 if c is left of the line from a to b as this view has it, -1 if right, 0 if on it.
  [[nodiscard]] int side(Vertex a, Vertex b, Vertex c) const {
    if (x.is_machine() && y.is_machine()) return machine_side(a, b, c);
    const std::optional<int> quick = filtered_side(a, b, c);
    return quick ? *quick : exact_side(a, b, c);
  }

  /// 1 if a, b, c turn counter-clockwise in the drawing itself, -1 if clockwise, 0 if collinear.
  [[nodiscard]] int turn(Vertex a, Vertex b, Vertex c) const {
    return mirrored ? -side(a, b, c) : side(a, b, c);
  }

  /// The order of a sweep: upward, and from left to right on a level.
  [[nodiscard]] int sweep_order(Vertex a, Vertex b) const {
    const int by_level = y.compare(a, b);
    return by_level != 0 ? by_level : x.compare(a, b);
  }

  // The three stages of side().
  [[nodiscard]] int machine_side(Vertex a, Vertex b, Vertex c) const {
    __extension__ using Wide = __int128;
    const Wide left = Wide{x.machine_cell(b) - x.machine_cell(a)} * (y.machine_cell(c) - y.machine_cell(a));
    const Wide right = Wide{y.machine_cell(b) - y.machine_cell(a)} * (x.machine_cell(c) - x.machine_cell(a));
    return static_cast<int>(left > right) - static_cast<int>(left < right);
  }
  [[nodiscard]] std::optional<int> filtered_side(Vertex a, Vertex b, Vertex c) const;
  [[nodiscard]] int exact_side(Vertex a, Vertex b, Vertex c) const;
};

/// The columns that frames view.
struct Layout {
  Column x, y;

  Layout() = default;
  Layout(Column xs, Column ys) : x(std::move(xs)), y(std::move(ys)) {}
  explicit Layout(const std::vector<Point>& points);

  /// The view in which a step along `moving` is horizontal.
  [[nodiscard]] Frame frame(Axis moving = Axis::x) const {
    return moving == Axis::x ? Frame{x, y} : Frame{y, x, true};
  }
  [[nodiscard]] Column& operator[](Axis axis) { return axis == Axis::x ? x : y; }
  [[nodiscard]] const Column& operator[](Axis axis) const { return axis == Axis::x ? x : y; }
};

inline Axis other(Axis axis) {
  return axis == Axis::x ? Axis::y : Axis::x;
}

}  // namespace planemorph::detail
