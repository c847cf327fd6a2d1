#include "kernel/methods/paper/paper.hpp"

#include <algorithm>

#include "kernel/methods/paper/buffer_removal.hpp"
#include "kernel/methods/paper/convex_outline.hpp"
#include "kernel/methods/paper/pockets.hpp"

namespace planemorph::detail::paper {

void require_no_inner_degree_two(const PlaneGraph& graph, const Drawing& names) {
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.is_loose(v)) throw InnerDegreeTwo(names.id(v));
  }
}

std::size_t convexify(ValidDrawing drawing, const Arithmetic& arithmetic, Recorder& recorder) {
  const Inspection facts = inspect(drawing);
  Construction work(std::move(drawing), arithmetic, recorder);
  if (facts.reflex_outline_angles == 0) {
    work.count(facts.convex ? "theorem: already strictly convex" : "theorem: convex outline");
    if (!facts.convex) convexify_within_convex_outline(work);
    return std::max<std::size_t>(2, facts.reflex_inner_angles + 1);
  }
  std::vector<Pocket> pockets = find_pockets(work.graph(), work.frame());
  if (facts.graph_class == GraphClass::three_connected) {
    work.count("theorem: 3-connected");
    convexify_through_hull(work, std::move(pockets));
    return 3 * facts.vertices / 2 + 2;
  }
  work.count("theorem: internally 3-connected");
  convexify_through_buffers(work, pockets);
  return 7 * facts.vertices / 2 + 2;
}

}  // namespace planemorph::detail::paper
