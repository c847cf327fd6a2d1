#include "formats/read/mesh_builder.hpp"

#include <algorithm>

#include "formats/base/text.hpp"

namespace planemorph::detail {

void MeshBuilder::add_vertex(Place at, Point point, Rational z, std::optional<Id> id) {
  source_.limit_vertices(at, size() + 1);
  Id name = id ? std::move(*id) : Id::number(static_cast<std::int64_t>(size()));
  vertices_.push_back({at, std::move(point), std::move(z), std::move(name), false});
}

void MeshBuilder::add_face(const std::vector<Vertex>& corners) {
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vertex next = corners[(i + 1) % corners.size()];
    vertices_[next].used = true;
    if (corners[i] != next) sides_.push_back({corners[i], next});
  }
}

void MeshBuilder::add_line(const std::vector<Vertex>& corners) {
  for (const Vertex v : corners) vertices_[v].used = true;
  for (std::size_t i = 1; i < corners.size(); ++i) lines_.push_back({corners[i - 1], corners[i]});
}

/// Modelling programs whose y axis points up lay a flat mesh in the xz plane.
void MeshBuilder::turn_into_xy_plane() {
  const auto constant = [&](auto coordinate) {
    const auto first = std::find_if(vertices_.begin(), vertices_.end(), [](const auto& v) { return v.used; });
    return std::all_of(first, vertices_.end(),
                       [&](const auto& v) { return !v.used || coordinate(v) == coordinate(*first); });
  };
  if (constant([](const MeshVertex& v) -> const Rational& { return v.z; })) return;
  if (!constant([](const MeshVertex& v) -> const Rational& { return v.point.y; })) return;
  source_.warn("the mesh lies in a plane of constant y, so z was read as y");
  for (MeshVertex& v : vertices_) v.point.y.swap(v.z);
}

Drawing MeshBuilder::finish() {
  const auto unused = static_cast<std::size_t>(
      std::count_if(vertices_.begin(), vertices_.end(), [](const MeshVertex& v) { return !v.used; }));
  if (unused == size()) {
    for (MeshVertex& v : vertices_) v.used = true;
  } else if (unused > 0) {
    source_.warn("dropped " + counted(unused, "vertex", "vertices") + " of no face or line");
  }
  turn_into_xy_plane();

  GraphBuilder graph(source_);
  std::vector<Vertex> renamed;
  renamed.reserve(size());
  for (MeshVertex& v : vertices_) {
    renamed.push_back(v.used ? graph.add_vertex(v.place, std::move(v.id)) : 0);
    if (!v.used) continue;
    graph.locate(renamed.back(), std::move(v.point));
    graph.see_z(v.place, renamed.back(), v.z);
  }
  // Lines first: one that runs along a face's side is no duplicate.
  for (const Edge& edge : lines_) graph.add_edge(renamed[edge.source], renamed[edge.target]);
  for (const Edge& edge : sides_) graph.add_shared_edge(renamed[edge.source], renamed[edge.target]);
  return graph.finish();
}

}  // namespace planemorph::detail
