// One property with one input: what the fuzzer checks, shrinks, saves and replays.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "planemorph/morph.hpp"

namespace planemorph::fuzz {

struct Case {
  std::string property{};
  /// One drawing, the two of a pair, or the frames of a morph. Frames share their edges and order of
  /// vertices.
  std::vector<Drawing> drawings{};
  std::vector<Claim> claims{};  ///< Of a morph.
  std::uint64_t seed = 0;       ///< For the property's own choices.
};

/// Two failures of one property are the same failure when their kinds are equal.
struct Failure {
  std::string kind{};    ///< Names no vertex and no size, so that it survives shrinking.
  std::string detail{};  ///< For people.
};

/// The first drawing as node-link JSON, which every command reads, with the rest under the key "fuzz".
std::string format_case(const Case& test, const Failure& failure = {}, const std::string& origin = {});

/// Nothing if the bytes are not JSON with that key. Throws InvalidInput if they are, and are malformed.
std::optional<Case> parse_case(const std::string& bytes);

}  // namespace planemorph::fuzz
