// Cases and tallies as JSON. The library compiles slowly, so only this file includes it.
#include <nlohmann/json.hpp>

#include "formats/catalogue.hpp"
#include "fuzz/runner/case.hpp"
#include "fuzz/runner/tally.hpp"

namespace planemorph::fuzz {

using Json = nlohmann::json;

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Origin, run, family, n, seed)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Record, property, bits, budget, origin)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Finding, property, kind, detail, origin, count, file, vertices)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Shard, seed, index, count)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Tally, shards, runs, counts, records, findings)

namespace {

/// A failure's message may hold any bytes.
std::string dumped(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// An object with one member on each line, and the items of its arrays each on their own.
std::string by_lines(const Json& object) {
  std::string out;
  for (const auto& [key, value] : object.items()) {
    out += (out.empty() ? "{" : ",\n ") + dumped(key) + ": ";
    std::string items;
    for (std::size_t i = 0; value.is_array() && i < value.size(); ++i) {
      items += (i == 0 ? "[\n  " : ",\n  ") + dumped(value[i]);
    }
    out += items.empty() ? dumped(value) : items + "]";
  }
  return out + "}\n";
}

/// Fails past the project's limit on nesting, beyond which copying or printing could overflow the stack.
Json parsed(const std::string& bytes) {
  const auto shallow = [](int depth, Json::parse_event_t, Json&) {
    if (depth > 256) throw LimitExceeded("the JSON is nested deeper than 256");
    return true;
  };
  return Json::parse(bytes, shallow, false);
}

}  // namespace

std::string format_case(const Case& test, const Failure& failure, const std::string& origin) {
  Json file = Json::parse(format_drawing(test.drawings.front()));
  Json& rest = file["fuzz"] = {{"property", test.property}, {"seed", test.seed}};
  if (!failure.kind.empty())
    rest.update({{"failure", failure.kind}, {"detail", failure.detail}, {"origin", origin}});
  for (const Claim claim : test.claims) rest["claims"].push_back(std::string(name(claim)));
  for (std::size_t i = 1; i < test.drawings.size(); ++i) {
    rest["then"].push_back(Json::parse(format_drawing(test.drawings[i])));
  }
  return by_lines(file);
}

std::optional<Case> parse_case(const std::string& bytes) {
  const Json file = parsed(bytes);
  if (!file.contains("fuzz")) return std::nullopt;
  try {
    const Json& rest = file.at("fuzz");
    Case test{.property = rest.at("property").get<std::string>(),
              .drawings = {parse_drawing(bytes)},
              .seed = rest.value("seed", std::uint64_t{0})};
    for (const Json& next : rest.value("then", Json::array()))
      test.drawings.push_back(parse_drawing(dumped(next)));
    for (const std::string& text : rest.value("claims", std::vector<std::string>{})) {
      const std::optional<Claim> claim = detail::claim_named(text);
      if (!claim) throw InvalidInput("there is no claim " + dumped(text));
      test.claims.push_back(*claim);
    }
    return test;
  } catch (const Json::exception& error) {
    throw InvalidInput(std::string("the member \"fuzz\" is malformed: ") + error.what());
  }
}

std::map<std::string, std::string> tally_members(const Tally& tally) {
  std::map<std::string, std::string> members{{"failures", std::to_string(tally.failures())}};
  const Json all = tally;
  for (const auto& [key, value] : all.items()) members[key] = dumped(value);
  return members;
}

std::string format_tally(const Tally& tally) {
  Json all = tally;
  all["failures"] = tally.failures();
  return dumped(all, 1) + '\n';
}

Tally parse_tally(const std::string& bytes) {
  const Json file = parsed(bytes);
  if (file.is_discarded()) throw InvalidInput("this is not a campaign's report: it is not whole JSON");
  try {
    auto tally = file.get<Tally>();
    for (const Shard& shard : tally.shards) {
      if (shard.index >= shard.count) throw InvalidInput("a shard's index is not below its count");
    }
    return tally;
  } catch (const Json::exception& error) {
    throw InvalidInput(std::string("this is not a campaign's report: ") + error.what());
  }
}

}  // namespace planemorph::fuzz
