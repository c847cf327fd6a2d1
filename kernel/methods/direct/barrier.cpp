// Each barrier's form g is split as slack - debt, both positive, and has a multiplier z. On the central path
//   slack * z = debt * (price - z) = heat * weight,
// and the heat falls to 1. A barrier without a price has no debt.
#include "kernel/methods/direct/barrier.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/sparse/cholesky.hpp"

namespace planemorph::detail {
namespace {

constexpr int most_iterations = 150;
constexpr double first_heat = 100, fastest_cooling = 0.1;
constexpr double most_fall = 0.9;  // The share of a slack, debt or multiplier that one iteration may take.
/// Multiplications in one factorisation.
constexpr double most_work_in_doubles = 1.5e8, most_work_in_double_doubles = 2e7;

struct Dual {
  double slack = 0, debt = 0, z = 0, spare = 0;  // spare = price - z, kept apart so that it can be tiny.
};

struct Iterate {
  std::vector<DoubleDouble> x;  // By place.
  std::vector<Dual> duals;
  double heat = first_heat;

  int iterations = 0;
};

enum class Outcome : std::uint8_t { moved, converged, imprecise };

template <class Real>
class Newton {
 public:
  Newton(const Energy& energy, const EliminationPlan& plan, Iterate& iterate)
      : energy_(energy), plan_(plan), at_(iterate), matrix_(plan), x_(iterate.x.size()), step_(x_.size()) {
    for (const Rows<Energy::Term>* forms : {&energy.spring_forms, &energy.barrier_forms}) {
      for (std::size_t i = 0; i < forms->size(); ++i) add_form((*forms)[i]);
    }
    changes_.resize(energy.barriers.size());
  }

  bool run() {
    std::ranges::transform(at_.x, x_.begin(), [](const DoubleDouble& x) { return static_cast<Real>(x); });
    Outcome outcome = Outcome::moved;
    while (outcome == Outcome::moved && ++at_.iterations <= most_iterations) outcome = iterate();
    std::ranges::copy(x_, at_.x.begin());
    return outcome == Outcome::converged;
  }

 private:
  /// A pivot below this share of its diagonal entry has only a few good bits.
  static constexpr double trusted_pivot = std::is_same_v<Real, double> ? 0x1p-46 : 0x1p-98;

  struct Term {
    Place place;
    Real factor;
  };
  struct Change {
    double stiffness, shortfall;  // The change of z is stiffness * (shortfall - the change of g).
    Dual by;
  };

  void add_form(std::span<const Energy::Term> form) {
    for (std::size_t i = 0; i < form.size(); ++i) {
      const Place place = plan_.place_of[form[i].unknown];
      forms_.push({place, static_cast<Real>(form[i].factor)});
      for (std::size_t j = 0; j <= i; ++j)
        cells_.push_back(matrix_.cell(place, plan_.place_of[form[j].unknown]));
    }
    forms_.end_row();
  }

  [[nodiscard]] double value(std::size_t form, const std::vector<Real>& x) const {
    Real sum{};
    for (const Term& term : forms_[form]) sum += term.factor * x[term.place];
    return static_cast<double>(sum);
  }

  void add_to_system(std::size_t form, double stiffness, double push, const std::uint32_t*& cell) {
    const std::span<const Term> terms = std::as_const(forms_)[form];
    for (std::size_t i = 0; i < terms.size(); ++i) {
      step_[terms[i].place] += terms[i].factor * push;
      const Real scaled = terms[i].factor * stiffness;
      for (std::size_t j = 0; j <= i; ++j) matrix_[*cell++] += scaled * terms[j].factor;
    }
  }

  void assemble() {
    matrix_.clear();
    std::fill(step_.begin(), step_.end(), Real{});
    const std::uint32_t* cell = cells_.data();
    std::size_t form = 0;
    for (const Energy::Spring& spring : energy_.springs) {
      add_to_system(form, spring.stiffness, spring.stiffness * (spring.rest - value(form, x_)), cell);
      ++form;
    }
    for (std::size_t i = 0; i < changes_.size(); ++i, ++form) {
      const Dual& dual = at_.duals[i];
      const Energy::Barrier& barrier = energy_.barriers[i];
      const double aim = at_.heat * barrier.weight;
      Change& change = changes_[i];
      change.stiffness = 1 / (dual.slack / dual.z + dual.debt / dual.spare);
      change.shortfall = aim / dual.z - aim / dual.spare + barrier.margin - barrier.present - value(form, x_);
      add_to_system(form, change.stiffness, dual.z + change.stiffness * change.shortfall - aim / barrier.size,
                    cell);
    }
  }

  Outcome iterate() {
    assemble();
    if (!matrix_.factorise(trusted_pivot)) return Outcome::imprecise;
    matrix_.solve(step_);
    double fall = 0;  // The greatest share of a slack or debt that the whole step would take.
    for (std::size_t i = 0; i < changes_.size(); ++i) {
      const Dual& dual = at_.duals[i];
      Change& change = changes_[i];
      const double aim = at_.heat * energy_.barriers[i].weight;
      const double dz = change.stiffness * (change.shortfall - value(energy_.springs.size() + i, step_));
      if (!std::isfinite(dz)) return Outcome::imprecise;
      change.by = {(aim - dual.slack * dz) / dual.z - dual.slack,
                   (aim + dual.debt * dz) / dual.spare - dual.debt, dz, -dz};
      fall = std::max(fall, -change.by.slack / dual.slack);
      if (dual.debt > 0) fall = std::max(fall, -change.by.debt / dual.debt);
    }
    const bool last = at_.heat == 1 && fall < most_fall;  // A whole step ends inside the barriers.
    advance(most_fall / std::max(most_fall, fall));
    return last ? Outcome::converged : Outcome::moved;
  }

  /// Each multiplier goes as far as it can on its own. They only scale the next Newton system, and one
  /// shared length would let the worst of thousands hold up all the others.
  void advance(double length) {
    for (Place p = 0; p < x_.size(); ++p) x_[p] += step_[p] * length;
    double heat = 0;
    for (std::size_t i = 0; i < changes_.size(); ++i) {
      Dual& now = at_.duals[i];
      const Dual& by = changes_[i].by;
      const double own = most_fall / std::max({most_fall, -by.z / now.z, -by.spare / now.spare});
      now = {now.slack + length * by.slack, now.debt + length * by.debt, now.z + own * by.z,
             now.spare + own * by.spare};
      heat += now.slack * now.z / energy_.barriers[i].weight / static_cast<double>(changes_.size());
    }
    at_.heat = std::clamp(std::max(fastest_cooling, 1 - length) * heat, 1.0, at_.heat);
  }

  const Energy& energy_;
  const EliminationPlan& plan_;
  Iterate& at_;
  Cholesky<Real> matrix_;
  Rows<Term> forms_;                  // The springs' and then the barriers'.
  std::vector<std::uint32_t> cells_;  // For each form, those of its outer product's lower triangle.
  std::vector<Real> x_, step_;
  std::vector<Change> changes_;
};

Adjacency pattern_of(const Energy& energy) {
  return Adjacency::grouped(energy.unknowns, [&](const auto& link) {
    for (const Rows<Energy::Term>* forms : {&energy.spring_forms, &energy.barrier_forms}) {
      for (std::size_t i = 0; i < forms->size(); ++i) {
        for (const Energy::Term& a : (*forms)[i]) {
          for (const Energy::Term& b : (*forms)[i]) {
            if (a.unknown != b.unknown) link(a.unknown, b.unknown);
          }
        }
      }
    }
  });
}

Iterate first_iterate(const Energy& energy) {
  Iterate iterate;
  iterate.x.resize(energy.unknowns);
  for (const Energy::Barrier& barrier : energy.barriers) {
    const double aim = iterate.heat * barrier.weight;
    const double z = std::min(aim / barrier.size, barrier.price / 2), spare = barrier.price - z;
    iterate.duals.push_back({aim / z, aim / spare, z, spare});
  }
  return iterate;
}

}  // namespace

std::optional<Minimum> minimise(const Energy& energy) {
  const EliminationPlan plan(pattern_of(energy));
  if (plan.work() > most_work_in_doubles) return std::nullopt;
  Iterate iterate = first_iterate(energy);
  Minimum minimum{.x = {}, .open = {}, .precision = 53};
  if (!Newton<double>(energy, plan, iterate).run()) {
    if (plan.work() > most_work_in_double_doubles || !Newton<DoubleDouble>(energy, plan, iterate).run()) {
      return std::nullopt;
    }
    minimum.precision = 106;
  }
  for (const Place p : plan.place_of) minimum.x.push_back(iterate.x[p]);
  for (std::size_t i = 0; i < iterate.duals.size(); ++i) {
    minimum.open.push_back(iterate.duals[i].slack + energy.barriers[i].margin > 2 * iterate.duals[i].debt);
  }
  return minimum;
}

}  // namespace planemorph::detail
