// A step in which vertices move in different directions. The first contact is between a vertex and an edge,
// or two vertices; a tree of moving boxes rules out most pairs, and the rest are solved exactly.
#include <algorithm>
#include <numeric>

#include "planarity.hpp"
#include "predicates.hpp"

namespace planemorph::check::detail {
namespace {

struct Range {
  const Number *low, *high;
};

// The bounding boxes of some vertices in two frames: x and y before, then x and y after. The box that moves
// at constant speed from one to the other holds those vertices at all times.
using Box = std::array<Range, 4>;

Box box_of(const Step& step, Vertex v) {
  const auto at = [&](const Number* column) { return Range{column + v, column + v}; };
  return {at(step.before.x), at(step.before.y), at(step.after.x), at(step.after.y)};
}

Box merge(Box a, const Box& b) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (b[i].low->rank < a[i].low->rank) a[i].low = b[i].low;
    if (b[i].high->rank > a[i].high->rank) a[i].high = b[i].high;
  }
  return a;
}

// A k-d tree of the vertices, over the part of a step that runs to the frame `span.after`. With `open_end`,
// it may overlook contacts in that frame itself.
class VertexTree {
 public:
  VertexTree(Vertex size, const Step& span, bool open_end)
      : span_(span), end_gap_(open_end ? 0 : 1), vertices_(size), boxes_(4 * (size / kLeaf + 1)) {
    std::iota(vertices_.begin(), vertices_.end(), 0);
    build(1, vertices_);
  }

  // Calls `visit` with every vertex that may meet the segment, other than its ends.
  template <class Visit>
  void near(Edge segment, Visit visit) const {
    const Query query{segment, track(span_, segment.from), track(span_, segment.to),
                      merge(box_of(span_, segment.from), box_of(span_, segment.to))};
    search(1, vertices_, query, visit);
  }

 private:
  static constexpr std::size_t kLeaf = 8;
  struct Query {
    Edge ends;
    Track a, b;
    Box box;
  };

  void build(std::size_t node, std::span<Vertex> part) {
    Box& box = boxes_[node] = box_of(span_, part[0]);
    for (const Vertex v : part) box = merge(box, box_of(span_, v));
    if (part.size() <= kLeaf) return;
    const auto extent = [&](std::size_t axis) { return box[axis].high->rank - box[axis].low->rank; };
    const Number* column = extent(0) > extent(1) ? span_.before.x : span_.before.y;
    const std::span<Vertex> first = part.first(part.size() / 2);
    std::ranges::nth_element(part, first.end(), {}, [&](Vertex v) { return column[v].rank; });
    build(2 * node, first);
    build(2 * node + 1, part.subspan(first.size()));
  }

  template <class Visit>
  void search(std::size_t node, std::span<const Vertex> part, const Query& query, Visit& visit) const {
    if (apart(boxes_[node], query.box) || beside_line(boxes_[node], query)) return;
    if (part.size() > kLeaf) {
      search(2 * node, part.first(part.size() / 2), query, visit);
      search(2 * node + 1, part.subspan(part.size() / 2), query, visit);
      return;
    }
    for (const Vertex v : part) {
      if (v == query.ends.from || v == query.ends.to || apart(box_of(span_, v), query.box)) continue;
      const Track moving = track(span_, v);
      if (lasting_turn(moving, query.a, query.b) == 0 && !surely_never_between(moving, query.a, query.b))
        visit(v);
    }
  }

  // One box is on the same side of the other in both frames, and so in between.
  bool apart(const Box& a, const Box& b) const {
    const auto below = [&](const Box& low, const Box& high, std::size_t axis) {
      return low[axis].high->rank < high[axis].low->rank &&
             low[axis + 2].high->rank + end_gap_ <= high[axis + 2].low->rank;
    };
    return below(a, b, 0) || below(b, a, 0) || below(a, b, 1) || below(b, a, 1);
  }

  // All four corners stay on one side of the segment's line. This is what keeps long slanted edges cheap.
  static bool beside_line(const Box& box, const Query& query) {
    int side = 0;
    for (const auto x : {&Range::low, &Range::high}) {
      for (const auto y : {&Range::low, &Range::high}) {
        const int corner = lasting_turn({{box[0].*x, box[1].*y}, {box[2].*x, box[3].*y}}, query.a, query.b);
        if (corner == 0 || corner == -side) return false;
        side = corner;
      }
    }
    return true;
  }

  Step span_;
  std::uint32_t end_gap_;
  std::vector<Vertex> vertices_;
  std::vector<Box> boxes_;  // node k has the children 2k and 2k + 1
};

// The exact frame of a step at a rational time.
class Snapshot {
 public:
  Snapshot(Vertex size, const Step& step, const mpq_class& t)
      : x_(blend(size, step.before.x, step.after.x, t)), y_(blend(size, step.before.y, step.after.y, t)) {}
  Frame frame() const { return {x_.data(), y_.data()}; }

 private:
  Column blend(Vertex size, const Number* before, const Number* after, const mpq_class& t) {
    const Number one = store_.make(1, 1);
    Column column;
    for (Vertex v = 0; v < size; ++v) {
      const auto [from, to, scale] = integers<3>({before + v, after + v, &one});
      column.push_back(store_.make(from * t.get_den() + (to - from) * t.get_num(), scale * t.get_den()));
    }
    rank_column(column);
    return column;
  }

  NumberStore store_;
  Column x_, y_;
};

}  // namespace

// Once a contact is known, only earlier ones matter. Cutting the step short there saves a wild or collapsing
// morph from all-pairs work; it is done when the exact tests since the last cut have cost about as much.
std::optional<Fault> check_general_step(const Graph& graph, const Step& step) {
  if (auto fault = check_frame(graph, step.before)) return fault;
  std::optional<Fault> earliest;
  std::optional<Snapshot> cut;
  VertexTree tree(graph.size(), step, false);
  std::size_t tests = 0;
  bool improved = false;
  const auto test = [&](Vertex v, Edge segment) {
    ++tests;
    if (keep_earlier(earliest, first_contact(step, v, segment.from, segment.to))) improved = true;
  };
  const auto check_segment = [&](Edge segment) {
    if (improved && tests > graph.size()) {
      cut.emplace(graph.size(), step, at_or_just_after(*earliest->time, 64));
      tree = VertexTree(graph.size(), {step.before, cut->frame()}, true);
      tests = 0;
      improved = false;
    }
    tree.near(segment, [&](Vertex v) { test(v, segment); });
  };
  // A vertex that meets u also meets an edge that is not its own, if u has two. Otherwise u is tested itself.
  for (Vertex u = 0; u < graph.size(); ++u) {
    if (graph.around(u).size() <= 1) check_segment({u, u});
    for (const Vertex w : graph.around(u)) {
      if (u < w) check_segment({u, w});
    }
  }
  return earliest;
}

}  // namespace planemorph::check::detail
