#include "kernel/methods/direct/straight_runs.hpp"

namespace planemorph::detail {

StraightRuns::StraightRuns(const PlaneGraph& graph, const Column& y) {
  const auto is_member = [&](Vertex v) {
    return graph.is_loose(v) && passes_through(y, {graph.neighbours(v)[0], v, graph.neighbours(v)[1]});
  };
  const auto next = [&](Vertex v, int upward) {
    const std::span<const Vertex> two = graph.neighbours(v);
    return y.compare(two[0], v) == upward ? two[0] : two[1];
  };
  for (Vertex first = 0; first < graph.size(); ++first) {
    if (!is_member(first) || is_member(next(first, -1))) continue;
    Spot ends{next(first, -1), first};
    while (is_member(ends.high)) ends.high = next(ends.high, 1);
    const Rational low = y[ends.low], height = y[ends.high] - low;
    ends_.resize(graph.size());
    for (Vertex v = first; v != ends.high; v = next(v, 1)) {
      ends_[v] = ends;
      members_.push_back({v, (y[v] - low) / height});
    }
  }
}

Column StraightRuns::straightened(Column x) const {
  if (empty()) return x;
  Coordinates values = x.values();
  for (const auto& [v, share] : members_) {
    const Rational& low = values[ends_[v].low];
    values[v] = low + share * (values[ends_[v].high] - low);
  }
  return Column(std::move(values));
}

Test StraightRuns::once_straight(Test test) const {
  if (empty()) return test;
  return [this, test = std::move(test)](const Column& x) { return test(straightened(x)); };
}

}  // namespace planemorph::detail
