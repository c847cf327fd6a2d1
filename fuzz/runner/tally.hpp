// What a campaign has seen. Tallies of disjoint runs add up, in any order, to the tally of their union.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>

namespace planemorph::fuzz {

/// Where an input came from.
struct Origin {
  std::uint64_t run = 0;
  std::string family{};
  std::uint64_t n = 0, seed = 0;

  /// The arguments of `planemorph generate`.
  [[nodiscard]] std::string text() const;
  /// Ties go to the earlier run, whichever tally held it.
  [[nodiscard]] bool before(const Origin& other) const {
    return std::tie(run, seed) < std::tie(other.run, other.seed);
  }
};

/// The largest numbers that a method has written.
struct Record {
  std::string property{};
  std::uint64_t bits = 0, budget = 1;
  Origin origin{};
};

/// One kind of failure, and its first occurrence.
struct Finding {
  std::string property{}, kind{}, detail{};
  Origin origin{};
  std::uint64_t count = 1;
  std::string file{};          ///< The shrunk case, once it is written.
  std::uint64_t vertices = 0;  ///< Of that case.
};

/// The runs whose number is `index` modulo `count`, of the campaign with this seed.
struct Shard {
  std::uint64_t seed = 0, index = 0, count = 1;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a defaulted <=> for a pointer.
  friend auto operator<=>(const Shard&, const Shard&) = default;
};

struct Tally {
  std::set<Shard> shards{};
  std::uint64_t runs = 0;
  std::map<std::string, std::map<std::string, std::uint64_t>> counts{};  ///< By table, then by row.
  std::map<std::string, Record> records{};                               ///< By name.
  std::map<std::string, Finding> findings{};                             ///< By property and kind.

  void add(const std::string& name, const Record& record);
  void add(const Finding& finding);
  /// Throws InvalidInput if both hold shards that share runs.
  void add(const Tally& other);

  [[nodiscard]] std::uint64_t failures() const;
  /// Tables for people, and a last line that starts with CLEAN or FAILED.
  [[nodiscard]] std::string text() const;
};

/// The members of the JSON report, each as JSON text.
std::map<std::string, std::string> tally_members(const Tally& tally);
std::string format_tally(const Tally& tally);
/// Throws InvalidInput.
Tally parse_tally(const std::string& bytes);

}  // namespace planemorph::fuzz
