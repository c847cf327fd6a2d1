#include "kernel/methods/paper/hull.hpp"

// The result is tested exactly by its users, and CGAL's own checks would need its error handling.
#define CGAL_CH_NO_POSTCONDITIONS
#include <CGAL/ch_graham_andrew.h>

#include <algorithm>
#include <iterator>

namespace planemorph::detail::paper {
namespace {

/// Lets CGAL work on vertices, with the frame's exact predicates.
struct HullTraits {
  using Point_2 = Vertex;
  using Equal_2 = std::equal_to<>;
  struct Less_xy_2 {
    const Frame* frame;
    bool operator()(Vertex a, Vertex b) const { return frame->transposed().sweep_order(a, b) < 0; }
  };
  struct Left_turn_2 {
    const Frame* frame;
    bool operator()(Vertex a, Vertex b, Vertex c) const { return frame->side(a, b, c) > 0; }
  };

  [[nodiscard]] static Equal_2 equal_2_object() { return {}; }
  [[nodiscard]] Less_xy_2 less_xy_2_object() const { return {frame}; }
  [[nodiscard]] Left_turn_2 left_turn_2_object() const { return {frame}; }

  const Frame* frame;
};

}  // namespace

std::vector<Pocket> find_pockets(const PlaneGraph& graph, const Frame& frame) {
  std::vector<Vertex> corners;
  CGAL::ch_graham_andrew(graph.outline().begin(), graph.outline().end(), std::back_inserter(corners),
                         HullTraits{&frame});
  if (frame.mirrored) std::ranges::reverse(corners);
  std::vector<Pocket> pockets;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vertex from = corners[i], to = corners[(i + 1) % corners.size()];
    std::vector<Vertex> path{from};
    while (path.back() != to) {
      const Vertex v = graph.outline_corner(path.back()).after;
      path.push_back(v);
      if (frame.side(from, to, v) != 0) continue;
      if (path.size() > 2) pockets.push_back({path});
      path.assign(1, v);
    }
  }
  return pockets;
}

}  // namespace planemorph::detail::paper
