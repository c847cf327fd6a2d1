#include "kernel/sparse/modular_factors.hpp"

#include <algorithm>
#include <utility>

namespace planemorph::detail {
namespace {

static_assert(sizeof(unsigned long) == sizeof(ModularFactors::Residue),
              "GMP takes residues as unsigned long");

constexpr ModularFactors::Residue word_limit = ModularFactors::Residue{1} << ModularFactors::prime_bits;
constexpr ModularFactors::Residue greatest_prime = word_limit - 93;

ModularFactors::Residue prime_before(ModularFactors::Residue odd) {
  do {
    odd -= 2;
  } while (mpz_probab_prime_p(Integer(odd).backend().data(), 25) == 0);
  return odd;
}

}  // namespace

ModularFactors::ModularFactors(const IntegerSystem& system) : later_(system.reach), prime_(greatest_prime) {
  earlier_ = Rows<Place>::grouped(system.size(), [&](const auto& add) {
    for (Place p = 0; p < system.size(); ++p) {
      for (const Place q : later_[p]) add(q, p);
    }
  });
  while (!factorise(system)) prime_ = prime_before(prime_);
}

ModularFactors::Residue ModularFactors::residue_of(const Integer& value) const {
  return mpz_fdiv_ui(value.backend().data(), prime_);
}

// The prime is just below a power of two, so high bits fold down with a small factor.
ModularFactors::Residue ModularFactors::reduce(Sum sum) const {
  const auto fold = [&] { sum = (sum >> prime_bits) * (word_limit - prime_) + (sum & (word_limit - 1)); };
  fold();
  do {
    fold();
  } while (sum >= Sum{2} * prime_);
  const auto rest = static_cast<Residue>(sum);
  return rest >= prime_ ? rest - prime_ : rest;
}

ModularFactors::Residue ModularFactors::add_products(Sum sum, std::span<const Place> places,
                                                     const Residue* factors, const Residue* values) const {
  constexpr std::size_t without_overflow = (std::size_t{1} << (128 - 2 * prime_bits)) - 1;
  for (std::size_t i = 0; i < places.size();) {
    for (const std::size_t end = std::min(places.size(), i + without_overflow); i < end; ++i) {
      sum += Sum{factors[i]} * values[places[i]];
    }
    sum = reduce(sum);
  }
  return static_cast<Residue>(sum);
}

// Row by row: each earlier unknown is replaced by its own finished row. Sums are reduced only when they must
// be.
bool ModularFactors::factorise(const IntegerSystem& system) {
  for (std::vector<Residue>* list : {&lower_, &upper_, &inverse_pivots_}) list->clear();
  std::vector<Sum> row(system.size());
  const Integer prime = prime_;
  for (Place p = 0; p < system.size(); ++p) {
    for (const auto& term : system.terms[p]) row[term.other] += residue_of(term.weight);
    for (const Place k : earlier_[p]) {
      const Residue share = lower_.emplace_back(reduce(std::exchange(row[k], 0)));
      const Residue* factor = upper_.data() + later_.start(k);
      for (const Place q : later_[k]) {
        row[q] += Sum{share} * *factor++;
        if (row[q] >> 127 != 0) row[q] = reduce(row[q]);
      }
    }
    Integer pivot = residue_of(system.diagonal[p]) + prime_ - reduce(std::exchange(row[p], 0));
    if (mpz_invert(pivot.backend().data(), pivot.backend().data(), prime.backend().data()) == 0) return false;
    const Residue inverse = inverse_pivots_.emplace_back(pivot.convert_to<Residue>());
    for (const Place q : later_[p]) upper_.push_back(reduce(Sum{reduce(std::exchange(row[q], 0))} * inverse));
  }
  return true;
}

void ModularFactors::solve(std::span<Residue> values) const {
  for (std::size_t p = 0; p < values.size(); ++p) {
    const Residue sum =
        add_products(values[p], earlier_[p], lower_.data() + earlier_.start(p), values.data());
    values[p] = reduce(Sum{sum} * inverse_pivots_[p]);
  }
  for (std::size_t p = values.size(); p-- > 0;) {
    values[p] = add_products(values[p], later_[p], upper_.data() + later_.start(p), values.data());
  }
}

}  // namespace planemorph::detail
