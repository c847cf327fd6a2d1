#include "fuzz/generators/generators.hpp"

#include <doctest/doctest.h>

#include <string>

#include "fuzz/oracle/oracle.hpp"

namespace planemorph::generators {

TEST_CASE("every family has n vertices and keeps its promise, by brute force") {
  for (const Family& each : families()) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      const std::size_t n = each.least + seed % 25;
      INFO(std::string(each.name), " -n ", n, " --seed ", seed);
      const Drawing drawing = generate(each.name, n, seed);
      REQUIRE(drawing.points.size() == n);
      const auto truth = oracle::inspect(drawing);
      if (each.promise == Promise::nothing) continue;
      REQUIRE(truth.has_value() == (each.promise != Promise::refused));
      if (truth) REQUIRE(static_cast<int>(truth->graph_class) <= static_cast<int>(each.promise));
    }
  }
}

TEST_CASE("pairs have the same embedding exactly when their family says so") {
  for (const PairFamily& each : pair_families()) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      const std::size_t n = 5 + seed % 12;
      INFO(std::string(each.name), " n ", n, " seed ", seed);
      const auto [from, to] = each.make(n, seed);
      REQUIRE(from.points.size() == n);
      REQUIRE(oracle::is_plane(from));
      REQUIRE(oracle::is_plane(to));
      REQUIRE(oracle::same_embedding(from, to) == each.matched);
    }
  }
}

}  // namespace planemorph::generators
