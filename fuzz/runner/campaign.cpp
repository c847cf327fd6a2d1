#include "fuzz/runner/campaign.hpp"

#include <poll.h>

#include <algorithm>
#include <chrono>
#include <list>

#include "formats/base/files.hpp"
#include "fuzz/runner/shrink.hpp"
#include "planemorph/formats.hpp"

namespace planemorph::fuzz {
namespace {

class Deadline {
 public:
  explicit Deadline(std::optional<double> seconds) : seconds_(seconds) {}
  [[nodiscard]] bool passed() const {
    return seconds_ &&
           std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() >= *seconds_;
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> seconds_;
};

/// Runs [first, end), in the numbering of one shard.
struct Batch {
  std::uint64_t first, end;
};

class Scheduler {
 public:
  Scheduler(const Campaign& campaign, const Plan& plan)
      : campaign_(campaign), plan_(plan), deadline_(campaign.seconds), total_{{campaign.shard}} {
    const std::uint64_t runs = campaign.runs.value_or(~std::uint64_t{0} >> 1);
    end_ = runs / campaign.shard.count + (campaign.shard.index < runs % campaign.shard.count ? 1 : 0);
  }

  Tally run() {
    while (total_.failures() < campaign_.max_failures) {
      while (workers_.size() < campaign_.jobs && !is_over() && start_next()) continue;
      if (workers_.empty()) break;
      collect();
      add_in_order();
      if (campaign_.on_progress) campaign_.on_progress(total_);
    }
    // After the deadline, a batch that a crash cut short is not run again, which leaves a gap.
    if (total_.failures() < campaign_.max_failures) {
      for (const auto& entry : finished_) total_.add(entry.second.second);
    }
    return total_;
  }

 private:
  static constexpr std::uint64_t batch_size = 128;

  struct Worker {
    Worker(Batch runs, const Limits& limits, const Child::Work& work) : batch(runs), child(limits, work) {}
    Batch batch;
    Child child;
  };

  [[nodiscard]] bool is_over() const {
    return deadline_.passed() || (campaign_.interrupted && campaign_.interrupted());
  }

  [[nodiscard]] Origin origin(std::uint64_t run) const {
    return plan_.origin(run * campaign_.shard.count + campaign_.shard.index);
  }

  /// In the child.
  [[nodiscard]] Tally work(Batch batch, Child& self) const {
    Tally tally;
    const Properties properties = plan_.properties();
    for (std::uint64_t run = batch.first; run < batch.end; ++run) {
      if (deadline_.passed() || tally.failures() >= campaign_.max_failures) break;
      self.begin({run, properties.size()});
      const Origin source = origin(run);
      const std::vector<Drawing> input = Plan::input(source);
      Trial trial(tally, source);
      ++tally.runs;
      trial.count("family", source.family);
      for (std::size_t p = 0; p < properties.size(); ++p) {
        if (!plan_.applies(p, source)) continue;
        self.begin({run, p});
        const Case test = prepared(properties[p], input, source.seed);
        if (const auto failure = attempt(properties[p], test, trial)) {
          tally.add(Finding{test.property, failure->kind, failure->detail, source});
        }
      }
    }
    return tally;
  }

  bool start_next() {
    if (waiting_.empty() && next_ < end_) {
      const std::uint64_t first = std::exchange(next_, std::min(end_, next_ + batch_size));
      waiting_[first] = next_;
    }
    if (waiting_.empty()) return false;
    const Batch batch{waiting_.begin()->first, waiting_.begin()->second};
    waiting_.erase(batch.first);
    workers_.emplace_back(batch, campaign_.limits,
                          [&](Child& self) { return format_tally(work(batch, self)); });
    return true;
  }

  void collect() {
    std::vector<pollfd> pipes;
    for (const Worker& worker : workers_) pipes.push_back({worker.child.descriptor(), POLLIN, 0});
    poll(pipes.data(), pipes.size(), -1);
    auto worker = workers_.begin();
    for (const pollfd& pipe : pipes) {
      const bool ended = pipe.revents != 0 && worker->child.advance();
      if (ended) finish(worker->batch, worker->child);
      worker = ended ? workers_.erase(worker) : std::next(worker);
    }
  }

  /// A death loses its batch's tally, so the runs before and after the fatal one go back in the queue.
  void finish(Batch batch, const Child& child) {
    const std::optional<std::string> death = child.death();
    if (!death) {
      finished_[batch.first] = {batch.end, parse_tally(child.answer())};
      return;
    }
    const std::uint64_t run = std::clamp(child.position().run, batch.first, batch.end - 1);
    const std::size_t p = child.position().property;
    const std::string property(p < plan_.properties().size() ? plan_.properties()[p].name : "generate");
    Tally tally{.runs = 1, .counts = {{"family", {{origin(run).family, 1}}}, {"property", {{property, 1}}}}};
    tally.add(Finding{property, *death, "", origin(run)});
    finished_[run] = {run + 1, std::move(tally)};
    if (batch.first < run) waiting_[batch.first] = run;
    if (run + 1 < batch.end) waiting_[run + 1] = batch.end;
  }

  void add_in_order() {
    while (total_.failures() < campaign_.max_failures && finished_.contains(tallied_)) {
      const auto batch = finished_.extract(tallied_);
      tallied_ = batch.mapped().first;
      total_.add(batch.mapped().second);
    }
  }

  const Campaign& campaign_;
  const Plan& plan_;
  Deadline deadline_;
  Tally total_;
  std::uint64_t tallied_ = 0, next_ = 0, end_ = 0;
  // Both by a batch's first run, and with its end.
  std::map<std::uint64_t, std::uint64_t> waiting_;
  std::map<std::uint64_t, std::pair<std::uint64_t, Tally>> finished_;
  std::list<Worker> workers_;
};

/// Preparing a case may call the kernel, so that too happens in a child.
template <class Input>
std::optional<Case> prepared_apart(const Property& property, Input input, std::uint64_t seed,
                                   const Limits& limits) {
  Child child(
      limits, [&](Child& /*self*/) { return format_case(prepared(property, input(), seed)); },
      Child::Errors::hidden);
  child.wait();
  return child.death() ? std::nullopt : parse_case(child.answer());
}

}  // namespace

Tally run(const Campaign& campaign, const Plan& plan) {
  return Scheduler(campaign, plan).run();
}

std::optional<Specimen> isolate(const Finding& finding, Properties properties, const Limits& limits,
                                double seconds) {
  const auto property = std::ranges::find(properties, finding.property, &Property::name);
  if (property == properties.end()) return std::nullopt;
  const auto original = prepared_apart(
      *property, [&] { return Plan::input(finding.origin); }, finding.origin.seed, limits);
  if (!original) return std::nullopt;
  const auto same_failure = [&](const Case& test, const Limits& under) {
    const std::optional<Failure> failure = attempt_apart(*property, test, under, Child::Errors::hidden);
    return failure && failure->kind == finding.kind ? failure : std::nullopt;
  };
  // Each candidate that hangs costs the whole limit. So shrink under a short one, and confirm under the real
  // one.
  Limits quick = limits;
  if (finding.kind == Child::time_limit) quick.seconds /= 20;
  const Deadline deadline(seconds);
  const Case small = shrink(*original, property->input, [&](const Case& candidate) {
    return !deadline.passed() && same_failure(candidate, quick);
  });
  for (const Case* test : {&small, &*original}) {
    if (const std::optional<Failure> failure = same_failure(*test, limits)) return Specimen{*test, *failure};
  }
  return std::nullopt;
}

std::vector<Case> read_cases(const std::string& path, Properties properties, std::uint64_t seed) {
  const std::string bytes = detail::read_file(path);
  try {
    if (std::optional<Case> test = parse_case(bytes)) {
      property_of(*test, all_properties());
      return {std::move(*test)};
    }
  } catch (const InvalidInput& error) {
    throw InvalidInput(path + ": " + error.what());
  }
  const Drawing drawing = path == "-" ? parse_drawing(bytes) : read_drawing(path);
  std::vector<Case> cases;
  for (const Property& property : properties) {
    if (property.input == Input::pair || drawing.points.size() > property.most_vertices) continue;
    // If preparing dies, the drawing itself is still input for the property.
    cases.push_back(prepared_apart(property, [&] { return std::vector{drawing}; }, seed, {})
                        .value_or(Case{std::string(property.name), {drawing}}));
  }
  return cases;
}

}  // namespace planemorph::fuzz
