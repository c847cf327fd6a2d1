#include "angles.hpp"

#include <algorithm>
#include <utility>

#include "predicates.hpp"

namespace planemorph::check::detail {
namespace {

std::pair<std::uint32_t, std::uint32_t> x_then_y(Frame frame, Vertex v) {
  return {frame.x[v].rank, frame.y[v].rank};
}

// Orders the neighbours of v counterclockwise, from just after straight down.
auto counterclockwise(Frame frame, Vertex v) {
  return [frame, v](Vertex a, Vertex b) {
    const bool a_first = x_then_y(frame, v) < x_then_y(frame, a),
               b_first = x_then_y(frame, v) < x_then_y(frame, b);
    return a_first == b_first ? a != b && orientation(frame, v, a, b) > 0 : a_first;
  };
}

// Says for each entry of the sorted adjacency lists whether the outer face follows it counterclockwise. That
// is so for the last neighbour of the leftmost vertex, and the rest is a walk around the face.
std::vector<bool> outer_face(const Graph& rotation, Frame frame) {
  std::vector<bool> outer(rotation.neighbours.size());
  Vertex v = 0;
  for (Vertex w = 0; w < rotation.size(); ++w) {
    if (x_then_y(frame, w) < x_then_y(frame, v)) v = w;
  }
  for (std::size_t entry = rotation.first[v + 1] - 1; !outer[entry];) {
    outer[entry] = true;
    const Vertex previous = std::exchange(v, rotation.neighbours[entry]);
    const auto around = rotation.around(v);
    const auto back = std::ranges::lower_bound(around, previous, counterclockwise(frame, v)) - around.begin();
    entry = rotation.first[v] + (static_cast<std::size_t>(back) + around.size() - 1) % around.size();
  }
  return outer;
}

// False only if the angle is surely convex throughout or reflex throughout, or turns convex unasked.
bool needs_roots(const Angle& angle, const Step& step, bool unidirectional, bool events) {
  if (!unidirectional) {
    return lasting_turn(track(step, angle.apex), track(step, angle.from), track(step, angle.to)) == 0;
  }
  // The orientation is linear in t.
  const auto convex = [&](Frame frame) { return orientation(frame, angle.apex, angle.from, angle.to) >= 0; };
  return convex(step.after) ? events && !convex(step.before) : convex(step.before);
}

}  // namespace

std::vector<Angle> find_angles(const Graph& graph, Frame frame) {
  if (graph.neighbours.empty()) return {};
  Graph rotation = graph;
  for (Vertex v = 0; v < graph.size(); ++v) {
    Vertex* const list = rotation.neighbours.data();
    std::sort(list + graph.first[v], list + graph.first[v + 1], counterclockwise(frame, v));
  }
  const std::vector<bool> outer = outer_face(rotation, frame);
  std::vector<Angle> angles;
  angles.reserve(outer.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto around = rotation.around(v);
    for (std::size_t i = 0; i < around.size(); ++i) {
      const Vertex a = around[i], b = around[i + 1 == around.size() ? 0 : i + 1];
      // The outline's angle is the rest of the full turn. At a leaf that is 0, which breaks no claim.
      if (!outer[graph.first[v] + i]) {
        angles.push_back({a, v, b, false});
      } else if (a != b) {
        angles.push_back({b, v, a, true});
      }
    }
  }
  return angles;
}

std::optional<Fault> check_convex(const std::vector<Angle>& angles, Frame frame, bool strictly) {
  for (const auto& [from, apex, to, outline] : angles) {
    const int sign = from == to ? -1 : orientation(frame, apex, from, to);
    if (sign < 0) return Fault{"the angle %, %, % is reflex in the last frame", {from, apex, to}};
    if (sign == 0 && strictly) return Fault{"the angle %, %, % is flat in the last frame", {from, apex, to}};
  }
  return std::nullopt;
}

AngleChanges follow_angles(const std::vector<Angle>& angles, const Step& step, bool unidirectional,
                           bool events) {
  AngleChanges changes;
  const Instant start{0, 0, 0, 1}, end{1, 0, 0, 1};
  for (const Angle& angle : angles) {
    if (!needs_roots(angle, step, unidirectional, events)) continue;
    for (const Root& root : roots_in_step(turn(step, angle.apex, angle.from, angle.to))) {
      if (root.after < 0 && root.time < end) {
        keep_earlier(angle.outline ? changes.outline : changes.inner,
                     Fault{"the angle %, %, % turns reflex", {angle.from, angle.apex, angle.to}, root.time});
      }
      if (events && root.before < 0 && start < root.time) changes.events.emplace_back(root.time, angle);
    }
  }
  std::ranges::stable_sort(changes.events, [](const auto& a, const auto& b) { return a.first < b.first; });
  return changes;
}

}  // namespace planemorph::check::detail
