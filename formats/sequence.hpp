// Drawings of one graph, one after another, as a morph.
#pragma once

#include <string>
#include <vector>

#include "formats/read/graph_builder.hpp"

namespace planemorph::detail {

class FrameSequence {
 public:
  explicit FrameSequence(Drawing first);

  /// Adds a step to this frame, with only the lists that change. Vertices are matched by id.
  /// Throws a Refusal, whose message calls the frame `name`, if its graph is another.
  void add(Drawing frame, const std::string& name);

  [[nodiscard]] Morph morph() && { return std::move(morph_); }

 private:
  /// For each vertex of the frame, the vertex of the start with its id.
  [[nodiscard]] std::vector<Vertex> match_vertices(const Drawing& frame, const std::string& name) const;
  void match_edges(const std::vector<Edge>& edges, const std::string& name) const;

  Morph morph_;
  IdIndex index_;
  std::vector<std::pair<Vertex, Vertex>> sorted_edges_;
  Coordinates x_, y_;  ///< Of the latest frame.
};

}  // namespace planemorph::detail
