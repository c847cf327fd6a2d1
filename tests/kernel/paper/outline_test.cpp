// The lemmas for an outline that is not convex: pockets and buffer paths.
#include <algorithm>
#include <map>

#include "fixtures.hpp"
#include "kernel/exact/numbers.hpp"
#include "kernel/methods/paper/buffer_removal.hpp"
#include "kernel/methods/paper/convex_outline.hpp"
#include "kernel/methods/paper/pockets.hpp"
#include "kernel/plane/connectivity.hpp"

namespace planemorph::detail::paper {
namespace {

std::vector<Pocket> pockets_of(const Construction& work) {
  return find_pockets(work.graph(), work.frame());
}

/// Two pockets of one vertex each share the end 2, which lies inside a hull edge, and so does the edge 4, 5.
Drawing battlement() {
  return cycle_with({{0, 0}, {1, 1}, {2, 0}, {3, 1}, {4, 0}, {5, 0}, {3, 4}}, 7);
}

/// Closes the pockets and convexifies. False if the user's drawing became convex before the pockets did.
bool close_and_convexify(Construction& work, const std::vector<Pocket>& pockets) {
  for (const Pocket& pocket : pockets) work.add({}, std::vector{pocket.base()});
  convexify_within_convex_outline(work);
  return !work.is_finished();
}

int extreme_ends(const Construction& work, Axis axis, const Pocket& pocket) {
  const auto is_extreme = [&](Vertex v) {
    return !passes_through(work.frame(axis).x, work.graph().outline_corner(v));
  };
  return (is_extreme(pocket.path.front()) ? 1 : 0) + (is_extreme(pocket.path.back()) ? 1 : 0);
}

}  // namespace

TEST_CASE("pockets: a vertex inside a hull edge ends one") {
  const Trial trial(battlement());
  for (const Axis axis : {Axis::x, Axis::y}) {
    const std::vector<Pocket> pockets = find_pockets(trial.work.graph(), trial.work.frame(axis));
    REQUIRE(pockets.size() == 2);
    CHECK(pockets[0].path == std::vector<Vertex>{0, 1, 2});
    CHECK(pockets[1].path == std::vector<Vertex>{2, 3, 4});
  }
  CHECK(pockets_of(Trial(cycle_with({{0, 0}, {1, 0}, {2, 0}, {1, 1}}, 4)).work).empty());
}

TEST_CASE("popping a pocket, case 2: raise an end, spread the ends, and the path is monotone") {
  int spread = 0, top_to_bottom = 0;
  for_seeded({"mesh-3-connected"}, 8, 400, [&](const Drawing& drawing) {
    Trial trial(drawing);
    Construction& work = trial.work;
    std::vector<Pocket> pockets = pockets_of(work);
    if (pockets.empty() || !close_and_convexify(work, pockets)) return;
    pockets.resize(1);
    raise_pocket_end(work, Axis::y, pockets[0]);
    trial.require_convex_and_tilted();
    const int extreme = extreme_ends(work, Axis::y, pockets[0]);
    REQUIRE(extreme >= 1);
    ++(extreme == 1 ? spread : top_to_bottom);
    if (extreme == 1) {
      spread_pocket_ends(work, Axis::x, pockets[0]);
      trial.require_convex_and_tilted();
      CHECK(extreme_ends(work, Axis::x, pockets[0]) == 2);
    }
    const std::vector<Vertex> path = pockets[0].path;
    REQUIRE(pop_monotone_pockets(work, extreme == 1 ? Axis::y : Axis::x, pockets));
    trial.require_convex_and_tilted();
    CHECK(std::ranges::all_of(path, [&](Vertex v) { return work.graph().on_outline(v); }));
  });
  CHECK(spread > 20);
  CHECK(top_to_bottom > 0);
}

TEST_CASE("popping pockets: each round pops some, in at most two steps") {
  int rounds = 0, batches = 0;
  for_seeded({"mesh-3-connected"}, 25, 40, [&](const Drawing& drawing) {
    Trial trial(drawing);
    std::vector<Pocket> pockets = pockets_of(trial.work);
    if (!close_and_convexify(trial.work, pockets)) return;
    for (; !pockets.empty(); ++rounds) {
      const std::size_t before = pockets.size(), steps = std::max<std::size_t>(1, trial.recorder.steps());
      pop_pockets(trial.work, pockets);
      REQUIRE(pockets.size() < before);
      CHECK(trial.recorder.steps() <= steps + 2);
      trial.require_convex_and_tilted();
      batches += before - pockets.size() > 1 ? 1 : 0;
    }
    CHECK(trial.work.is_finished());
  });
  CHECK(rounds > batches);
  CHECK(batches > 0);
}

TEST_CASE("buffer paths: 2k + 1 vertices a pocket, after which hull edges keep the class") {
  const auto line_pockets = [](const Drawing& drawing) {
    Trial trial(drawing);
    Construction& work = trial.work;
    const std::vector<Pocket> pockets = pockets_of(work);
    if (pockets.empty()) return;
    const Buffers buffers = add_buffer_paths(work, pockets);
    const std::vector<Pocket> lined = pockets_of(work);
    REQUIRE(lined.size() == pockets.size());
    for (std::size_t i = 0; i < pockets.size(); ++i) {
      CHECK(lined[i].path == buffers.pockets[i].path);
      CHECK(lined[i].path.size() == 2 * (pockets[i].path.size() - 2) + 1);
      CHECK(exposed_corner(work.graph(), lined[i].path[1]).at == pockets[i].path[1]);
      work.add({}, std::vector{lined[i].base()});
      CHECK(is_plane(work.frame(), work.graph().adjacency()));
      CHECK_FALSE(find_separation(work.graph()).has_value());
      CHECK(class_of(work.graph()) != GraphClass::subdivided);
    }
  };
  line_pockets(battlement());
  for_seeded({"cramped", "outerplanar", "orthogonal", "near-degenerate", "coprime", "tiny"}, 5, 30,
             line_pockets);
}

TEST_CASE("buffer paths: a clearance beyond max_bits is refused") {
  const Drawing drawing = cycle_with({{0, 0}, {4, 0}, {4, 4}, {2, 4 - power_of_two(-500)}, {0, 4}}, 5);
  Recorder recorder(drawing, 100, {});
  Construction work(validate(drawing), {.max_bits = 100}, recorder);
  CHECK_THROWS_AS(add_buffer_paths(work, pockets_of(work)), TooManyBits);
}

TEST_CASE("removing a buffer vertex: the four regions, and their borders") {
  const auto exposure_at = [](int x, int y) {
    const Layout layout({{8, 0}, {x, y}, {0, 8}});
    return exposure_of(layout.frame(), {0, 1, 2});
  };
  CHECK(exposure_at(5, 5) == Exposure::convex);
  CHECK(exposure_at(4, 4) == Exposure::between_levels);  // On the line through its two links.
  CHECK(exposure_at(-3, 2) == Exposure::between_levels);
  CHECK(exposure_at(2, -3) == Exposure::between_columns);
  CHECK(exposure_at(2, 0) == Exposure::between_columns);
  CHECK(exposure_at(0, 0) == Exposure::stuck);
  CHECK(exposure_at(-1, -1) == Exposure::stuck);
}

TEST_CASE(
    "removing buffer vertices: each round removes some, in at most one step, and all four cases occur") {
  std::map<std::string, std::size_t> cases;
  for_seeded({"outerplanar", "cramped"}, 4, 400, [&](const Drawing& drawing) {
    Trial trial(drawing);
    Construction& work = trial.work;
    Buffers buffers = add_buffer_paths(work, pockets_of(work));
    if (buffers.pockets.empty() || !close_and_convexify(work, buffers.pockets)) return;
    while (!buffers.pockets.empty()) pop_pockets(work, buffers.pockets);
    while (work.graph().size() > buffers.first_copy) {
      const std::size_t before = work.graph().size(), steps = trial.recorder.steps();
      remove_buffer_vertices(work, buffers.first_copy);
      REQUIRE(work.graph().size() < before);
      CHECK(trial.recorder.steps() <= steps + 1);
      trial.require_convex_and_tilted();
    }
    CHECK(work.is_finished());
    cases.merge(trial.recorder.morph().cases);
  });
  CHECK(std::ranges::count_if(cases, [](const auto& entry) { return entry.first.starts_with("buffer:"); }) ==
        4);
}

}  // namespace planemorph::detail::paper
