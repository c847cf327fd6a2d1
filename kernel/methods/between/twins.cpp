#include "kernel/methods/between/twins.hpp"

#include <algorithm>
#include <utility>

#include "kernel/methods/between/triangulation.hpp"

namespace planemorph::detail {
namespace {

Embedding embedding_with(const Points& points, std::vector<Edge> edges, const std::vector<Edge>& diagonals) {
  edges.insert(edges.end(), diagonals.begin(), diagonals.end());
  return {Layout(points).frame(), adjacency_of(points.size(), edges)};
}

}  // namespace

Triangulated::Triangulated(const Points& points, const std::vector<Edge>& edges)
    : diagonals(diagonals_of(points, edges)),
      embedding(embedding_with(points, edges, diagonals)),
      is_diagonal(embedding.dart_count()) {
  for (const auto [v, w] : diagonals) {
    const Dart d = embedding.dart_to(v, w);
    is_diagonal[index(d)] = is_diagonal[index(embedding.twin(d))] = true;
  }
}

Square fenced_square() {
  return {midpoint({2, 2}, {3, 3}), 1};
}

Twins fenced_twins(const Points& from, const Points& to, const std::vector<Edge>& edges) {
  const auto n = static_cast<Vertex>(from.size());
  Twins twins{{carried(from, Square::around(from), fenced_square()),
               carried(to, Square::around(to), fenced_square())},
              edges,
              n};
  for (const Point& corner : {Point{0, 0}, Point{8, 0}, Point{0, 8}}) twins.add(corner, corner);
  twins.edges.insert(twins.edges.end(), {{n, n + 1}, {n + 1, n + 2}, {n + 2, n}});
  return twins;
}

void remove_fence(Twins& twins) {
  const Vertex first = std::exchange(twins.fence, no_vertex), end = first + 3;
  for (Points& points : twins.points) points.erase(points.begin() + first, points.begin() + end);
  std::erase_if(twins.edges, [&](const Edge& edge) { return edge.source >= first && edge.source < end; });
  for (Edge& edge : twins.edges) {
    if (edge.source >= end) edge.source -= 3;
    if (edge.target >= end) edge.target -= 3;
  }
}

}  // namespace planemorph::detail
