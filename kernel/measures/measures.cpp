// The measures of a morph's shape.
#include "kernel/measures/measures.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/measures/frames.hpp"

namespace planemorph::detail {
namespace {

Rational doubled_area(const Coordinates& x, const Coordinates& y, Vertex a, Vertex b, Vertex c) {
  return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
}

}  // namespace

std::vector<Vertex> convex_hull(const Coordinates& x, const Coordinates& y) {
  std::vector<Vertex> order(x.size());
  std::iota(order.begin(), order.end(), Vertex{0});
  std::ranges::sort(order, {}, [&](Vertex v) {
    return std::tuple<const Rational&, const Rational&, Vertex>(x[v], y[v], v);
  });
  const auto same = [&](Vertex a, Vertex b) { return x[a] == x[b] && y[a] == y[b]; };
  order.erase(std::unique(order.begin(), order.end(), same), order.end());
  if (order.size() < 3) return order;
  std::vector<Vertex> hull;
  for (int side = 0; side < 2; ++side) {
    const std::size_t fixed = hull.size();
    for (const Vertex v : order) {
      while (hull.size() >= fixed + 2 && doubled_area(x, y, hull.end()[-2], hull.back(), v) <= 0)
        hull.pop_back();
      hull.push_back(v);
    }
    hull.pop_back();
    std::ranges::reverse(order);
  }
  return hull;
}

std::vector<Vertex> convex_hull(const std::vector<Point>& points) {
  const FrameCursor frame(points);
  return convex_hull(frame.x(), frame.y());
}

WideFloat hull_area(const Coordinates& x, const Coordinates& y) {
  // No triangle of the fan is negative, so their rounded sum is accurate; an exact one could grow without
  // end.
  const std::vector<Vertex> hull = convex_hull(x, y);
  WideFloat sum;
  for (std::size_t i = 2; i < hull.size(); ++i) {
    sum = sum + WideFloat(doubled_area(x, y, hull[0], hull[i - 1], hull[i]));
  }
  return sum / WideFloat(2.0);
}

WideFloat extent(const Coordinates& values) {
  if (values.empty()) return {};
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  return WideFloat(*high - *low);
}

BoxSize::BoxSize(const Coordinates& x, const Coordinates& y) : width(extent(x)), height(extent(y)) {
  if (width.is_zero()) width = height.is_zero() ? WideFloat(1.0) : height;
  if (height.is_zero()) height = width;
}

WideFloat step_travel(const Coordinates& x, const Coordinates& y, const Step& step, const BoxSize& box) {
  WideFloat sum;
  for (std::size_t v = 0; v < x.size(); ++v) {
    sum = sum + length(step.x ? difference((*step.x)[v], x[v]) / box.width : WideFloat(),
                       step.y ? difference((*step.y)[v], y[v]) / box.height : WideFloat());
  }
  return x.empty() ? sum : sum / WideFloat(static_cast<double>(x.size()));
}

WideFloat travel(const Morph& morph) {
  FrameCursor frame(morph.start.points);
  const BoxSize box(frame.x(), frame.y());
  WideFloat sum;
  for (const Step& step : morph.steps) {
    sum = sum + step_travel(frame.x(), frame.y(), step, box);
    frame.advance(step);
  }
  return sum;
}

WideFloat fullness(const Morph& morph) {
  FrameCursor frame(morph.start.points);
  const WideFloat start = hull_area(frame.x(), frame.y());
  if (start.is_zero()) return WideFloat(1.0);
  WideFloat least = start;
  for (const Step& step : morph.steps) {
    frame.advance(step);
    least = std::min(least, hull_area(frame.x(), frame.y()));
  }
  return least / start;
}

}  // namespace planemorph::detail
