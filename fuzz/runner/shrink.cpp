#include "fuzz/runner/shrink.hpp"

#include <algorithm>
#include <set>

#include "fuzz/oracle/faces.hpp"
#include "kernel/exact/numbers.hpp"

namespace planemorph::fuzz {
namespace {

using AxisOf = Rational Point::*;

Vertex place_of(const Drawing& drawing, const Id& id) {
  return static_cast<Vertex>(std::ranges::find(drawing.ids, id) - drawing.ids.begin());
}

bool joins_pair(const Edge& edge, Vertex a, Vertex b) {
  return edge == Edge{a, b} || edge == Edge{b, a};
}

/// Hands the vertex's edges to the heir, if there is one, and deletes it.
void remove_vertex(Drawing& drawing, const Id& id, const Id* heir_id) {
  const Vertex v = place_of(drawing, id), heir = heir_id == nullptr ? v : place_of(drawing, *heir_id);
  if (v == drawing.ids.size()) return;
  const oracle::Neighbours graph = oracle::neighbours(drawing);
  for (const Vertex w : graph[v]) {
    if (heir < graph.size() && w != heir && std::ranges::count(graph[heir], w) == 0)
      drawing.edges.push_back({heir, w});
  }
  std::erase_if(drawing.edges, [&](const Edge& edge) { return edge.source == v || edge.target == v; });
  for (auto& [a, b] : drawing.edges) {
    if (a > v) --a;
    if (b > v) --b;
  }
  drawing.points.erase(drawing.points.begin() + v);
  drawing.ids.erase(drawing.ids.begin() + v);
}

/// Orders numbers from plain to awkward, and has no infinite descending chain.
Integer awkwardness(const Rational& value) {
  return (abs(numerator(value)) + (value < 0 ? 1 : 0)) * denominator(value) * denominator(value);
}

class Shrinker {
 public:
  Shrinker(Case test, Input input, const std::function<bool(const Case&)>& still_fails)
      : best_(std::move(test)), input_(input), still_fails_(still_fails) {
    for (Drawing& drawing : best_.drawings) {
      for (auto v = static_cast<Vertex>(drawing.ids.size()); v < drawing.points.size(); ++v) {
        drawing.ids.push_back(Id::number(v));
      }
    }
  }

  Case run() {
    do {
      changed_ = false;
      drop_frames_and_claims();
      drop_vertices();
      if (!changed_) drop_edges();
      if (!changed_) simplify_axes();
      if (!changed_) simplify_values();
    } while (changed_);
    return best_;
  }

 private:
  /// Every accepted change lowers this, so shrinking ends.
  static auto size_of(const Case& test) {
    std::size_t vertices = 0, edges = 0;
    Integer numbers;
    for (const Drawing& drawing : test.drawings) {
      vertices += drawing.points.size();
      edges += drawing.edges.size();
      for (const auto& [x, y] : drawing.points) numbers += awkwardness(x) + awkwardness(y);
    }
    return std::tuple(vertices, edges, test.claims.size(), numbers);
  }

  template <class Change>
  bool propose(Change change) {
    Case candidate = best_;
    change(candidate);
    if (size_of(candidate) >= size_of(best_) || !still_fails_(candidate)) return false;
    best_ = std::move(candidate);
    return changed_ = true;
  }

  template <class Change>
  bool propose_for_each(Change change) {
    return propose([&](Case& test) { std::ranges::for_each(test.drawings, change); });
  }

  [[nodiscard]] const Drawing& first() const { return best_.drawings[0]; }

  void drop_frames_and_claims() {
    for (auto k = std::ssize(best_.drawings);
         input_ == Input::morph && k-- > 0 && best_.drawings.size() > 1;) {
      propose([&](Case& test) { test.drawings.erase(test.drawings.begin() + k); });
    }
    for (auto k = std::ssize(best_.claims); k-- > 0;) {
      propose([&](Case& test) { test.claims.erase(test.claims.begin() + k); });
    }
  }

  /// Deleting a vertex often takes a drawing out of its class, where contracting one of its edges does not.
  void drop_vertices() {
    for (auto v = static_cast<Vertex>(first().ids.size()); v-- > 0 && first().ids.size() > 1;) {
      const std::vector<Id> ids = first().ids;
      const std::vector<Vertex> heirs = oracle::neighbours(first())[v];
      const auto drops = [&](const Id* heir) {
        return propose_for_each([&](Drawing& drawing) { remove_vertex(drawing, ids[v], heir); });
      };
      if (std::ranges::none_of(heirs, [&](Vertex heir) { return drops(&ids[heir]); })) drops(nullptr);
    }
  }

  void drop_edges() {
    for (std::size_t e = first().edges.size(); e-- > 0;) {
      const Id a = first().ids[first().edges[e].source], b = first().ids[first().edges[e].target];
      propose_for_each([&](Drawing& drawing) {
        const Vertex v = place_of(drawing, a), w = place_of(drawing, b);
        std::erase_if(drawing.edges, [&](const Edge& edge) { return joins_pair(edge, v, w); });
      });
    }
  }

  /// Maps all values along an axis at once: to their ranks, to ever finer grids, or towards 0.
  void simplify_axes() {
    for (const AxisOf axis : {&Point::x, &Point::y}) {
      std::set<Rational> levels;
      for (const Drawing& drawing : best_.drawings) {
        for (const Point& point : drawing.points) levels.insert(point.*axis);
      }
      const auto maps = [&](auto image) {
        return propose_for_each([&](Drawing& drawing) {
          for (Point& point : drawing.points) point.*axis = image(point.*axis);
        });
      };
      const Rational low = *levels.begin(), extent = *levels.rbegin() - low;
      bool done =
          maps([&](const Rational& value) { return std::distance(levels.begin(), levels.find(value)); });
      for (Integer cells = 2; !done && extent > 0 && cells < Integer(1) << 256;
           cells += 1 + cells / (cells < 1000 ? 4 : 1)) {
        done = maps([&](const Rational& value) {
          return detail::floor((value - low) * cells / extent + Rational(1, 2));
        });
      }
      if (!done) maps([&](const Rational& value) { return value - low; });
    }
  }

  void simplify_values() {
    for (std::size_t k = 0; k < best_.drawings.size(); ++k) {
      for (std::size_t v = 0; v < best_.drawings[k].points.size(); ++v) {
        for (const AxisOf axis : {&Point::x, &Point::y}) simplify_value(k, v, axis);
      }
    }
  }

  /// A value that stands still through several frames changes in all of them. Steps are proportional to the
  /// value, so a long number cannot creep down one by one.
  void simplify_value(std::size_t k, std::size_t v, AxisOf axis) {
    const Rational value = best_.drawings[k].points[v].*axis;
    const Integer whole = detail::floor(value), step = std::max(Integer(1), Integer(abs(whole) / 8));
    const Rational before =
        k > 0 && input_ == Input::morph ? best_.drawings[k - 1].points[v].*axis : Rational(0);
    for (const Rational& goal : std::initializer_list<Rational>{
             before, whole / 2, whole, detail::floor(value + Rational(1, 2)), whole - step * whole.sign()}) {
      const bool accepted = propose([&](Case& test) {
        const std::size_t end = input_ == Input::morph ? test.drawings.size() : k + 1;
        for (std::size_t i = k; i < end && test.drawings[i].points[v].*axis == value; ++i) {
          test.drawings[i].points[v].*axis = goal;
        }
      });
      if (accepted) return;
    }
  }

  Case best_;
  Input input_;
  const std::function<bool(const Case&)>& still_fails_;
  bool changed_ = false;
};

}  // namespace

Case shrink(Case test, Input input, const std::function<bool(const Case&)>& still_fails) {
  return Shrinker(std::move(test), input, still_fails).run();
}

}  // namespace planemorph::fuzz
