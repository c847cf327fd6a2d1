#include "fuzz/runner/tally.hpp"

#include <fmt/core.h>

#include <numeric>

#include "formats/base/text.hpp"
#include "planemorph/errors.hpp"

namespace planemorph::fuzz {
namespace {

bool overlap(const Shard& a, const Shard& b) {
  const std::uint64_t period = std::gcd(a.count, b.count);
  return a.seed == b.seed && a.index % period == b.index % period;
}

}  // namespace

std::string Origin::text() const {
  return fmt::format("{} -n {} --seed {}", family, n, seed);
}

void Tally::add(const std::string& name, const Record& record) {
  Record& best = records.try_emplace(name, record).first->second;
  const std::uint64_t mine = record.bits * best.budget, theirs = best.bits * record.budget;
  if (mine > theirs || (mine == theirs && record.origin.before(best.origin))) best = record;
}

void Tally::add(const Finding& finding) {
  const auto [place, is_new] = findings.try_emplace(finding.property + ": " + finding.kind, finding);
  if (is_new) return;
  Finding& first = place->second;
  const std::uint64_t count = first.count + finding.count;
  if (finding.origin.before(first.origin)) first = finding;
  first.count = count;
}

void Tally::add(const Tally& other) {
  for (const Shard& shard : other.shards) {
    for (const Shard& known : shards) {
      if (!overlap(shard, known)) continue;
      throw InvalidInput(fmt::format("shards {}/{} and {}/{} of seed {} share runs, which would count twice",
                                     known.index, known.count, shard.index, shard.count, shard.seed));
    }
    shards.insert(shard);
  }
  runs += other.runs;
  for (const auto& [table, rows] : other.counts) {
    for (const auto& [row, count] : rows) counts[table][row] += count;
  }
  for (const auto& [name, record] : other.records) add(name, record);
  for (const auto& entry : other.findings) add(entry.second);
}

std::uint64_t Tally::failures() const {
  std::uint64_t sum = 0;
  for (const auto& entry : findings) sum += entry.second.count;
  return sum;
}

std::string Tally::text() const {
  std::string out;
  for (const auto& [table, rows] : counts) {
    out += table + '\n';
    for (const auto& [row, count] : rows) out += fmt::format("{:>12}  {}\n", count, row);
  }
  if (!records.empty()) out += "worst growth\n";
  for (const auto& [name, record] : records) {
    out += fmt::format("{:>12}  bits of a budget of {}: {} on {}\n", record.bits, record.budget, name,
                       record.origin.text());
  }
  if (!findings.empty()) out += "failures\n";
  for (const auto& [signature, finding] : findings) {
    const auto note = [&](const std::string& line) { out += fmt::format("{:>12}  {}\n", "", line); };
    out += fmt::format("{:>12}  {}\n", finding.count, signature);
    if (!finding.detail.empty()) note(finding.detail);
    note("first on " + finding.origin.text());
    if (finding.file.empty()) continue;
    note(detail::counted(finding.vertices, "vertex", "vertices") + " in " + finding.file);
  }
  return out + fmt::format("{}: {} in {}", findings.empty() ? "CLEAN" : "FAILED",
                           detail::counted(failures(), "failure"), detail::counted(runs, "run"));
}

}  // namespace planemorph::fuzz
