#include "planemorph/errors.hpp"

#include <algorithm>

#include "kernel/wording.hpp"

namespace planemorph {
namespace {

using detail::quoted;

std::string growth_message(std::size_t limit, const std::vector<std::size_t>& growth) {
  std::string text = "the numbers pass the limit of " + std::to_string(limit) + " bits, or are foreseen to";
  for (std::size_t i = 0; i < growth.size(); ++i) {
    text += (i == 0 ? "; bits so far, from the start: " : ", ") + std::to_string(growth[i]);
  }
  return text;
}

std::string components_message(const std::vector<Id>& one_of_each) {
  constexpr std::size_t most_shown = 8;
  std::string text = "the graph is disconnected: it has " + std::to_string(one_of_each.size()) +
                     " components, those of vertices ";
  for (std::size_t i = 0; i < std::min(most_shown, one_of_each.size()); ++i) {
    text += (i == 0 ? "" : ", ") + quoted(one_of_each[i]);
  }
  return one_of_each.size() > most_shown ? text + ", ..." : text;
}

}  // namespace

std::string detail::quoted(const Id& id) {
  if (id.is_integer) return id.text;
  std::string text = "\"";
  for (const char c : id.text) {
    const auto code = static_cast<unsigned char>(c);
    if (code < 0x20 || code == 0x7f) {
      constexpr std::string_view hex = "0123456789abcdef";
      text.append("\\u00").append(1, hex[code / 16U]).append(1, hex[code % 16U]);
    } else {
      if (c == '"' || c == '\\') text += '\\';
      text += c;
    }
  }
  return text + '"';
}

std::string detail::quoted(const Id& a, const Id& b) {
  return quoted(a) + " -- " + quoted(b);
}

TooManyBits::TooManyBits(std::size_t limit, std::vector<std::size_t> bits_so_far)
    : LimitExceeded(growth_message(limit, bits_so_far)), growth(std::move(bits_so_far)) {}

TooFewVertices::TooFewVertices(const std::vector<Id>& all)
    : Refusal("too_few_vertices",
              "a convex drawing needs at least 3 vertices, and this one has " + std::to_string(all.size()),
              all) {}

CoincidentVertices::CoincidentVertices(const Id& a, const Id& b)
    : Refusal("coincident_vertices", "vertices " + quoted(a) + " and " + quoted(b) + " coincide", {a, b}) {}

VertexOnEdge::VertexOnEdge(const Id& v, const Id& a, const Id& b)
    : Refusal("vertex_on_edge", "vertex " + quoted(v) + " lies on edge " + quoted(a, b), {v, a, b}) {}

CrossingEdges::CrossingEdges(const Id& a, const Id& b, const Id& c, const Id& d)
    : Refusal("crossing", "edges " + quoted(a, b) + " and " + quoted(c, d) + " cross", {a, b, c, d}) {}

Disconnected::Disconnected(const std::vector<Id>& one_of_each)
    : Refusal("disconnected", components_message(one_of_each), one_of_each) {}

CutVertex::CutVertex(const Id& v)
    : Refusal("cut_vertex", "vertex " + quoted(v) + " is a cut vertex, so the graph has no convex drawing",
              {v}) {}

SeparationPair::SeparationPair(const Id& a, const Id& b, Id cut_off)
    : Refusal("separation_pair",
              "vertices " + quoted(a) + " and " + quoted(b) +
                  " are a non-external separation pair: they cut vertex " + quoted(cut_off) +
                  " off from the outline, so the graph has no convex drawing",
              {a, b}),
      enclosed(std::move(cut_off)) {}

InnerDegreeTwo::InnerDegreeTwo(const Id& v)
    : Refusal("inner_degree_two",
              "inner vertex " + quoted(v) +
                  " has degree 2, so no drawing is strictly convex; convexify with the direct method "
                  "(--method direct) makes such vertices flat",
              {v}) {}

NonMonotoneFace::NonMonotoneFace(const Id& a, const Id& v, const Id& b, Axis keep)
    : Refusal("non_monotone_face",
              std::string("a face is not monotone in ") + (keep == Axis::x ? "x" : "y") +
                  ": its angle at vertex " + quoted(v) + ", between " + quoted(a) + " and " + quoted(b) +
                  ", cannot become strictly convex while that coordinate is kept; convexify moves both",
              {a, v, b}) {}

OutlineMismatch::OutlineMismatch(const Id& v, bool left_out)
    : Refusal("outline_mismatch",
              left_out
                  ? "the prescribed polygon leaves out vertex " + quoted(v) + " of the outline"
                  : "the prescribed polygon places vertex " + quoted(v) + ", which is not on the outline",
              {v}) {}

OutlineNotConvex::OutlineNotConvex(const Id& a, const Id& v, const Id& b)
    : Refusal("outline_not_convex",
              "the prescribed polygon is flat, reflex or mirrored at vertex " + quoted(v) + ", between " +
                  quoted(a) + " and " + quoted(b) +
                  "; it must be strictly convex, and run the same way round as the outline",
              {a, v, b}) {}

}  // namespace planemorph
