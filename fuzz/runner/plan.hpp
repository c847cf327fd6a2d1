// Which input and which properties each run of a campaign gets: a function of the seed and the run's number.
#pragma once

#include <string>
#include <vector>

#include "fuzz/runner/property.hpp"

namespace planemorph::fuzz {

struct Selection {
  std::vector<std::string> families{};    ///< Empty for all.
  std::vector<std::string> properties{};  ///< These run on every input. Empty for all, each on its share.
  std::size_t most_vertices = 100;
};

/// Of drawings, then of pairs.
std::vector<std::string> family_names();

class Plan {
 public:
  /// Throws InvalidInput if no chosen property takes input from a chosen family.
  Plan(std::uint64_t seed, const Selection& selection, Properties properties = all_properties());

  [[nodiscard]] Properties properties() const { return properties_; }
  [[nodiscard]] Origin origin(std::uint64_t run) const;
  [[nodiscard]] bool applies(std::size_t property, const Origin& origin) const;

  /// One drawing, or the two of a pair.
  static std::vector<Drawing> input(const Origin& origin);

 private:
  struct Source {
    std::string name;
    bool pairs;
    std::size_t least, most;
    std::size_t weight;
  };

  std::uint64_t seed_;
  Properties properties_;
  std::vector<std::size_t> per_mille_;
  std::vector<Source> sources_;
  std::size_t total_weight_ = 0;
};

}  // namespace planemorph::fuzz
