#include "formats/sequence.hpp"

#include <algorithm>

#include "kernel/wording.hpp"

namespace planemorph::detail {
namespace {

std::vector<std::pair<Vertex, Vertex>> sorted_pairs(const std::vector<Edge>& edges) {
  std::vector<std::pair<Vertex, Vertex>> pairs;
  pairs.reserve(edges.size());
  for (const Edge& edge : edges) pairs.emplace_back(std::minmax(edge.source, edge.target));
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

[[noreturn]] void refuse_frame(const std::string& name, bool extra, const std::string& part,
                               std::vector<Id> witness) {
  throw Refusal("different_graphs",
                "the frames are of different graphs: " + name + (extra ? " has " : " lacks ") + part +
                    (extra ? ", which the first frame lacks" : ", which the first frame has"),
                std::move(witness));
}

}  // namespace

FrameSequence::FrameSequence(Drawing first) : sorted_edges_(sorted_pairs(first.edges)) {
  for (Vertex v = 0; v < first.points.size(); ++v) {
    index_.add(first.id(v).text);
    x_.push_back(first.points[v].x);
    y_.push_back(first.points[v].y);
  }
  morph_.start = std::move(first);
}

std::vector<Vertex> FrameSequence::match_vertices(const Drawing& frame, const std::string& name) const {
  std::vector<Vertex> matched;
  std::vector<bool> present(x_.size());
  for (Vertex v = 0; v < frame.points.size(); ++v) {
    const std::optional<Vertex> same = index_.find(frame.id(v).text);
    if (!same) refuse_frame(name, true, "vertex " + quoted(frame.id(v)), {frame.id(v)});
    matched.push_back(*same);
    present[*same] = true;
  }
  for (Vertex v = 0; v < present.size(); ++v) {
    if (!present[v]) refuse_frame(name, false, "vertex " + quoted(morph_.start.id(v)), {morph_.start.id(v)});
  }
  return matched;
}

void FrameSequence::match_edges(const std::vector<Edge>& edges, const std::string& name) const {
  const auto pairs = sorted_pairs(edges);
  const auto [theirs, ours] =
      std::mismatch(pairs.begin(), pairs.end(), sorted_edges_.begin(), sorted_edges_.end());
  if (theirs == pairs.end() && ours == sorted_edges_.end()) return;
  const bool extra = ours == sorted_edges_.end() || (theirs != pairs.end() && *theirs < *ours);
  const auto [u, v] = extra ? *theirs : *ours;
  const Id a = morph_.start.id(u), b = morph_.start.id(v);
  refuse_frame(name, extra, "edge " + quoted(a, b), {a, b});
}

void FrameSequence::add(Drawing frame, const std::string& name) {
  const std::vector<Vertex> matched = match_vertices(frame, name);
  for (Edge& edge : frame.edges) edge = {matched[edge.source], matched[edge.target]};
  match_edges(frame.edges, name);
  Coordinates x(x_.size()), y(y_.size());
  for (Vertex v = 0; v < matched.size(); ++v) {
    x[matched[v]] = std::move(frame.points[v].x);
    y[matched[v]] = std::move(frame.points[v].y);
  }
  Step& step = morph_.steps.emplace_back();
  if (y != y_) step.y = y_ = std::move(y);
  // A step in which nothing moves still needs a list.
  if (x != x_ || !step.y) step.x = x_ = std::move(x);
}

}  // namespace planemorph::detail
