// Many runs, in batches, in child processes.
#pragma once

#include <functional>
#include <optional>

#include "fuzz/runner/plan.hpp"

namespace planemorph::fuzz {

struct Campaign {
  Shard shard{};
  std::optional<std::uint64_t> runs{};  ///< Of all shards together.
  std::optional<double> seconds{};
  std::size_t jobs = 1;
  std::uint64_t max_failures = 10;  ///< It stops at the end of the batch that reaches this many.
  Limits limits{};
  std::function<void(const Tally&)> on_progress{};
  std::function<bool()> interrupted{};  ///< Ends the campaign once the present batches are done.
};

/// Batches are tallied in order, so the number of jobs does not change the result.
Tally run(const Campaign& campaign, const Plan& plan);

struct Specimen {
  Case test;
  Failure failure;
};

/// The finding's case, shrunk for at most about `seconds`. Nothing if it cannot be made, or does not fail
/// alone.
std::optional<Specimen> isolate(const Finding& finding, Properties properties, const Limits& limits,
                                double seconds);

/// The cases in a file: the one that format_case() wrote, or every property's for a plain drawing.
std::vector<Case> read_cases(const std::string& path, Properties properties, std::uint64_t seed);

}  // namespace planemorph::fuzz
