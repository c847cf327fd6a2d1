// The property of between().
#include "fuzz/oracle/oracle.hpp"
#include "fuzz/runner/checks.hpp"

namespace planemorph::fuzz {

void check_between(const Case& test, Trial& trial, bool unidirectional) {
  const Drawing &from = test.drawings[0], &to = test.drawings[1];
  const bool possible = oracle::same_embedding(from, to);
  try {
    const Morph morph = between(from, to, {.unidirectional = unidirectional});
    require(possible, "joined different embeddings");
    require_certified(morph, std::vector(unidirectional ? 1 : 0, Claim::unidirectional), &from, &to);
    require(morph.steps.size() <= morph.step_bound.value_or(morph.steps.size()), "too many steps");
    trial.count_cases(test.property, morph);
    trial.count("outcome", test.property + ": certified");
  } catch (const Refusal& refusal) {
    require(!possible, "wrongly refused: " + refusal.reason(), refusal.what());
    trial.count("outcome", test.property + ": refused, " + refusal.reason());
  }
}

}  // namespace planemorph::fuzz
