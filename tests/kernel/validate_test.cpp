// Each refusal's type, message and witness, in the user's ids.
#include "tests/kernel/support.hpp"

namespace planemorph {
namespace {

Drawing lettered(std::vector<Point> points, std::vector<Edge> edges) {
  Drawing drawing{std::move(points), std::move(edges)};
  for (char letter = 'a'; drawing.ids.size() < drawing.points.size(); ++letter)
    drawing.ids.emplace_back(std::string(1, letter));
  return drawing;
}

template <class Expected>
void check_refused_as(const Drawing& drawing, const std::vector<Id>& witness, const std::string& words) {
  try {
    inspect(drawing);
    FAIL("accepted");
  } catch (const Expected& refusal) {
    CHECK(refusal.witness() == witness);
    CHECK_MESSAGE(std::string(refusal.what()).find(words) != std::string::npos, std::string(refusal.what()));
  }
}

}  // namespace

TEST_CASE("drawings that are not plane") {
  const std::vector<Edge> cycle{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  check_refused_as<CrossingEdges>(lettered({{0, 0}, {2, 2}, {2, 0}, {0, 2}}, cycle), {"a", "b", "c", "d"},
                                  R"(edges "a" -- "b" and "c" -- "d" cross)");
  check_refused_as<VertexOnEdge>(lettered({{0, 0}, {2, 0}, {2, 2}, {1, 0}}, cycle), {"d", "a", "b"},
                                 R"(vertex "d" lies on edge "a" -- "b")");
  check_refused_as<CoincidentVertices>(lettered({{0, 0}, {2, 0}, {2, 2}, {2, 0}}, cycle), {"b", "d"},
                                       "coincide");
}

TEST_CASE("graphs that have no convex drawing") {
  check_refused_as<TooFewVertices>(lettered({{0, 0}, {1, 0}}, {{0, 1}}), {"a", "b"}, "at least 3");
  const std::vector<Point> points{{0, 0}, {9, 0}, {0, 9}, {2, 1}};
  check_refused_as<Disconnected>(lettered(points, {{0, 1}, {1, 2}, {2, 0}}), {"a", "d"}, "2 components");
  check_refused_as<CutVertex>(lettered(points, {{0, 1}, {1, 2}, {2, 0}, {1, 3}}), {"b"}, "cut vertex");
  // Vertex d would have to lie on the edge ab.
  check_refused_as<SeparationPair>(lettered(points, {{0, 1}, {1, 2}, {2, 0}, {1, 3}, {0, 3}}), {"a", "b"},
                                   R"(cut vertex "d" off)");
}

TEST_CASE("malformed drawings") {
  const std::vector<Point> points{{0, 0}, {9, 0}, {0, 9}};
  CHECK_THROWS_WITH_AS(inspect(lettered(points, {{1, 1}})), R"(vertex "b" has a loop)", InvalidInput);
  CHECK_THROWS_WITH_AS(inspect(lettered(points, {{0, 1}, {1, 0}})), R"(edge "a" -- "b" is repeated)",
                       InvalidInput);
  CHECK_THROWS_AS(inspect(lettered(points, {{0, 3}})), InvalidInput);
  CHECK_THROWS_WITH_AS(inspect({points, {}, {"a\n", "b", "a\n"}}), R"(two vertices have the id "a\u000a")",
                       InvalidInput);
  CHECK_THROWS_AS(inspect({points, {}, {"a"}}), InvalidInput);
}

TEST_CASE("two hubs of degree 100,000 are validated without looking at pairs of their faces") {
  CHECK(inspect(generators::generate("fan", 100'000, 1)).graph_class == GraphClass::three_connected);
}

}  // namespace planemorph
