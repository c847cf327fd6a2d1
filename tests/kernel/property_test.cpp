// Seeded drawings on tiny grids, against brute force.
#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "fuzz/generators/generators.hpp"
#include "fuzz/oracle/oracle.hpp"
#include "planemorph/planemorph.hpp"

namespace planemorph {

TEST_CASE("the class, the counts and each refusal's witness agree with brute force") {
  std::map<std::string, int> outcomes;
  for (const generators::Family& family : generators::families()) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      const Drawing drawing = family.make(family.least + seed % 9, seed);
      CAPTURE(std::string(family.name));
      CAPTURE(seed);
      const std::optional<Inspection> expected = oracle::inspect(drawing);
      try {
        const Inspection found = inspect(drawing);
        REQUIRE(expected.has_value());
        CHECK(found == *expected);
        ++outcomes[std::string(name(found.graph_class))];
      } catch (const Refusal& refusal) {
        CHECK_FALSE(expected.has_value());
        CHECK(oracle::is_true(refusal, drawing));
        ++outcomes[refusal.reason()];
      }
    }
  }
  CHECK(outcomes.size() >= 9);  // Three classes and six refusals.
}

TEST_CASE("direct morphs keep their claims by brute force, within max(2, r + 1) steps") {
  for (const generators::Family& family : generators::families()) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      const Drawing drawing = family.make(family.least + seed % 9, seed);
      const std::optional<Inspection> facts = oracle::inspect(drawing);
      if (!facts) continue;
      CAPTURE(std::string(family.name));
      CAPTURE(seed);
      const bool exact = seed % 9 == 1 && drawing.points.size() <= 6;
      const Morph morph = convexify(drawing, {.rounding = exact ? Rounding::none : Rounding::grid});
      CHECK(morph.notes.empty());
      CHECK(morph.claims.size() == 4);
      CHECK(morph.steps.size() <= std::max<std::size_t>(2, facts->reflex_vertices + 1));
      CHECK(morph.steps.empty() == facts->convex);
      CHECK_FALSE(oracle::first_violation(morph).has_value());
    }
  }
}

}  // namespace planemorph
