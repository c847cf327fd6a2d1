#include "kernel/plane/plane_graph.hpp"

namespace planemorph::detail {

PlaneGraph::PlaneGraph(const Frame& frame, Adjacency graph)
    : embedding_(frame, std::move(graph)), place_on_outline_(size(), no_vertex) {
  Vertex first = 0;
  for (Vertex v = 1; v < size(); ++v) {
    if (frame.sweep_order(v, first) < 0) first = v;
  }
  outer_ = embedding_.face(embedding_.outer_dart(frame, first));
  const std::span<const Vertex> clockwise = embedding_.walk(outer_);
  outline_.assign(clockwise.rbegin(), clockwise.rend());
  for (Vertex i = 0; i < outline_.size(); ++i) place_on_outline_[outline_[i]] = i;
}

}  // namespace planemorph::detail
