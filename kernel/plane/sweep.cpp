#include "kernel/plane/sweep.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>

#include "planemorph/errors.hpp"

namespace planemorph::detail {
namespace {

/// Shamos and Hoey's sweep. Visiting a level from left to right tilts the line infinitesimally, so a level
/// edge is like any other. The order of the active edges is right up to the first contact, and that is
/// found no later than the line reaches it: a crossing when its edges become neighbours, a vertex on an
/// edge when the vertex is visited.
class Sweep {
 public:
  Sweep(const Frame& frame, const Adjacency& graph)
      : frame_(frame), graph_(graph), active_(LeftOf{&frame}), arrival_(graph.size(), active_.end()) {}

  std::variant<Levels, Contact> run() {
    std::vector<Vertex> order(graph_.size());
    std::iota(order.begin(), order.end(), Vertex{0});
    std::sort(order.begin(), order.end(), [&](Vertex a, Vertex b) {
      const int sign = frame_.sweep_order(a, b);
      return sign != 0 ? sign < 0 : a < b;
    });
    for (std::size_t i = 1; i < order.size(); ++i) {
      if (frame_.sweep_order(order[i - 1], order[i]) == 0) {
        return Contact{Contact::Kind::coincident, {order[i - 1], order[i]}};
      }
    }
    Levels levels(order.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
      Beside& beside = levels[order[i]];
      if (std::optional<Contact> contact = visit(order[i], beside)) return *std::move(contact);
      if (i > 0) prefer_vertex(order[i], order[i - 1], 1, beside.left);
      if (i + 1 < order.size()) prefer_vertex(order[i], order[i + 1], -1, beside.right);
    }
    return levels;
  }

 private:
  /// Compares an edge that starts at the present vertex, or that vertex itself, with an active edge.
  struct LeftOf {
    const Frame* frame;
    bool operator()(const Spot& a, const Spot& b) const {
      if (a.low == b.low) return frame->side(a.low, b.high, a.high) > 0;
      if (frame->sweep_order(a.low, b.low) > 0) return frame->side(b.low, b.high, a.low) > 0;
      return frame->side(a.low, a.high, b.low) < 0;
    }
  };
  using Active = std::set<Spot, LeftOf>;

  std::optional<Contact> visit(Vertex v, Beside& beside) {
    const auto right = remove_arrivals(v);
    if (right != active_.begin()) beside.left = *std::prev(right);
    if (right != active_.end()) beside.right = *right;
    for (const Spot& edge : {beside.left, beside.right}) {
      if (edge.exists() && frame_.side(edge.low, edge.high, v) == 0) {
        return Contact{Contact::Kind::vertex_on_edge, {v, edge.low, edge.high}};
      }
    }
    if (std::optional<Contact> overlap = sort_departures(v)) return overlap;
    for (const Vertex w : departures_) arrival_[w] = active_.insert(right, {v, w});
    if (departures_.empty()) return crossing(beside.left, beside.right);
    if (std::optional<Contact> contact = crossing(beside.left, {v, departures_.front()})) return contact;
    return crossing({v, departures_.back()}, beside.right);
  }

  /// Returns the first edge that is not left of v.
  Active::iterator remove_arrivals(Vertex v) {
    auto edge = arrival_[v];
    if (edge == active_.end()) return active_.lower_bound(Spot::at(v));
    while (edge != active_.begin() && std::prev(edge)->high == v) --edge;
    while (edge != active_.end() && edge->high == v) edge = active_.erase(edge);
    return edge;
  }

  std::optional<Contact> sort_departures(Vertex v) {
    departures_.clear();
    for (const Vertex w : graph_[v]) {
      if (frame_.sweep_order(v, w) < 0) departures_.push_back(w);
    }
    std::sort(departures_.begin(), departures_.end(), [&](Vertex a, Vertex b) {
      const int sign = frame_.side(v, b, a);
      return sign != 0 ? sign > 0 : frame_.sweep_order(a, b) < 0;
    });
    for (std::size_t i = 1; i < departures_.size(); ++i) {
      if (frame_.side(v, departures_[i - 1], departures_[i]) == 0) {
        return Contact{Contact::Kind::vertex_on_edge, {departures_[i - 1], v, departures_[i]}};
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Contact> crossing(const Spot& a, const Spot& b) const {
    const auto splits = [&](const Spot& line, const Spot& edge) {
      return frame_.side(line.low, line.high, edge.low) * frame_.side(line.low, line.high, edge.high) < 0;
    };
    if (!a.exists() || !b.exists() || a.high == b.high || !splits(a, b) || !splits(b, a)) return std::nullopt;
    return Contact{Contact::Kind::crossing, {a.low, a.high, b.low, b.high}};
  }

  /// Takes w in place of the edge `spot` if w is on v's level and not on the edge's far side.
  void prefer_vertex(Vertex v, Vertex w, int far_side, Spot& spot) const {
    if (frame_.y.compare(v, w) != 0) return;
    if (!spot.exists() || frame_.side(spot.low, spot.high, w) != far_side) spot = Spot::at(w);
  }

  const Frame& frame_;
  const Adjacency& graph_;
  Active active_;
  std::vector<Active::iterator> arrival_;  // Some active edge that ends at the vertex.
  std::vector<Vertex> departures_;
};

}  // namespace

std::variant<Levels, Contact> sweep(const Frame& frame, const Adjacency& graph) {
  return Sweep(frame, graph).run();
}

Levels levels_of(const Frame& frame, const Adjacency& graph) {
  std::variant<Levels, Contact> result = sweep(frame, graph);
  if (std::holds_alternative<Contact>(result)) throw InternalError("a computed frame is not plane");
  return std::get<Levels>(std::move(result));
}

bool is_plane(const Frame& frame, const Adjacency& graph) {
  return std::holds_alternative<Levels>(sweep(frame, graph));
}

void require_plane(const Frame& frame, const Adjacency& graph, const Drawing& names) {
  const std::variant<Levels, Contact> result = sweep(frame, graph);
  const Contact* contact = std::get_if<Contact>(&result);
  if (contact == nullptr) return;
  const auto id = [&](std::size_t i) { return names.id(contact->vertices[i]); };
  if (contact->kind == Contact::Kind::coincident) throw CoincidentVertices(id(0), id(1));
  if (contact->kind == Contact::Kind::vertex_on_edge) throw VertexOnEdge(id(0), id(1), id(2));
  throw CrossingEdges(id(0), id(1), id(2), id(3));
}

}  // namespace planemorph::detail
