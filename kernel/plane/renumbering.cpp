#include "kernel/plane/renumbering.hpp"

#include <algorithm>

namespace planemorph::detail {

Renumbering::Renumbering(const Frame& frame) : renumbered_(frame.size()) {
  constexpr unsigned bits = 16;
  std::vector<std::pair<std::uint32_t, Vertex>> keyed;
  for (Vertex v = 0; v < frame.size(); ++v) {
    const auto cell = [&](const Column& column) {
      return static_cast<std::uint32_t>(column.position(v) * ((1U << bits) - 1));
    };
    std::uint32_t key = 0;
    for (unsigned bit = bits; bit-- > 0;)
      key = 4 * key + 2 * (cell(frame.y) >> bit & 1U) + (cell(frame.x) >> bit & 1U);
    keyed.emplace_back(key, v);
  }
  std::sort(keyed.begin(), keyed.end());
  for (const auto& [key, v] : keyed) {
    renumbered_[v] = static_cast<Vertex>(original_.size());
    original_.push_back(v);
  }
}

Adjacency Renumbering::applied_to(const Adjacency& graph) const {
  Adjacency result;
  for (const Vertex v : original_) {
    for (const Vertex w : graph[v]) result.push(renumbered_[w]);
    result.end_row();
  }
  return result;
}

Column Renumbering::applied_to(const Column& column) const {
  Coordinates values;
  values.reserve(original_.size());
  for (const Vertex v : original_) values.push_back(column[v]);
  return Column(std::move(values));
}

Coordinates Renumbering::undone(const Column& column) const {
  Coordinates values;
  values.reserve(renumbered_.size());
  for (const Vertex v : renumbered_) values.push_back(column[v]);
  return values;
}

}  // namespace planemorph::detail
