#include "kernel/methods/direct/calm_step.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/methods/direct/barrier.hpp"

namespace planemorph::detail {
namespace {

// The parts of the energy, each against 1 for moving every vertex across the whole bounding box.
constexpr double edge_stiffness = 0.1;  // For all edges together: keeps shapes.
constexpr double gap_weight = 0.02;     // For all gaps together: keeps them open, and so the bits few.
constexpr double highest_price = 3;     // For one radian of one wish.
constexpr double wished_gap = 0.3;      // Of the distance between evenly spread vertices.

/// Builds the energy, with the bounding box scaled to the unit square.
class EnergyBuilder {
 public:
  explicit EnergyBuilder(const Situation& situation) : situation_(situation), frame_(situation.frame) {}

  void tether_vertices() {
    const double stiffness = 1 / static_cast<double>(frame_.size());
    for (Vertex v = 0; v < frame_.size(); ++v) {
      energy_.start.push_back(frame_.x.position(v));
      add_vertex(v, 1);
      end_spring(stiffness, frame_.x.position(v));
      if (!situation_.runs.contains(v)) continue;
      form_.push_back({v, 1});  // This unknown is in no other form, and must not be singular.
      end_spring(stiffness, frame_.x.position(v));
    }
  }

  void stiffen_edges() {
    double total = 0;
    for_each_edge([&](Vertex, Vertex, double length) { total += length; });
    for_each_edge([&](Vertex v, Vertex w, double length) {
      add_vertex(w, 1);
      add_vertex(v, -1);
      end_spring(edge_stiffness / total / length, frame_.x.position(w) - frame_.x.position(v));
    });
  }

  /// A gap that is wider than barrier.size prefers to stay as it is.
  void add_gap(const Gap& gap, Energy::Barrier barrier) {
    const double sign = static_cast<int>(gap.side);
    add_vertex(gap.vertex, sign);
    add_spot(gap.spot, gap.vertex, -sign);
    double present = 0;
    for (const Energy::Term& term : form_) present += term.factor.high * frame_.x.position(term.unknown);
    barrier.size = std::max(barrier.size, present);
    energy_.barriers.push_back(barrier);
    end_form(energy_.barrier_forms);
  }

  [[nodiscard]] const Energy& energy() const { return energy_; }

 private:
  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    constexpr double least_length = 0x1p-20;  // Shorter edges would be too stiff ever to grow.
    for (Vertex v = 0; v < frame_.size(); ++v) {
      for (const Vertex w : situation_.graph.neighbours(v)) {
        const double dx = frame_.x.position(w) - frame_.x.position(v);
        const double dy = frame_.y.position(w) - frame_.y.position(v);
        if (v < w) visit(v, w, std::sqrt(dx * dx + dy * dy) + least_length);
      }
    }
  }

  void add_vertex(Vertex v, const DoubleDouble& factor) {
    if (situation_.runs.contains(v)) return add_spot(situation_.runs.ends(v), v, factor);
    const auto known =
        std::find_if(form_.begin(), form_.end(), [&](const auto& term) { return term.unknown == v; });
    if (known == form_.end()) return form_.push_back({v, factor});
    known->factor += factor;
  }

  /// The smaller share is rounded, and the two add up to 1 exactly, so that a gap ignores translation.
  void add_spot(const Spot& spot, Vertex level, const DoubleDouble& factor) {
    if (spot.is_vertex()) return add_vertex(spot.low, factor);
    const double below = frame_.y.rise<double>(spot.low, level),
                 above = frame_.y.rise<double>(level, spot.high);
    const double share = std::min(below, above) / (below + above);
    add_vertex(below < above ? spot.high : spot.low, factor * share);
    add_vertex(below < above ? spot.low : spot.high, factor * DoubleDouble::sum(1, -share));
  }

  void end_spring(double stiffness, double rest) {
    energy_.springs.push_back({stiffness, rest});
    end_form(energy_.spring_forms);
  }

  void end_form(Rows<Energy::Term>& forms) {
    for (const Energy::Term& term : form_) forms.push(term);
    forms.end_row();
    form_.clear();
  }

  const Situation& situation_;
  const Frame& frame_;
  Energy energy_;
  std::vector<Energy::Term> form_;
};

/// Its barriers are the kept gaps and then the wishes.
std::optional<Minimum> least_energy(const Situation& situation, const Cone& kept,
                                    const std::vector<Wish>& wishes, double urgency) {
  const double weight = gap_weight / static_cast<double>(kept.size() + wishes.size());
  const double size = wished_gap / std::sqrt(static_cast<double>(situation.graph.size()));
  const double price =
      std::min(highest_price, urgency / static_cast<double>(std::max<std::size_t>(wishes.size(), 1)));
  EnergyBuilder builder(situation);
  builder.tether_vertices();
  builder.stiffen_edges();
  for (const Gap& gap : kept) builder.add_gap(gap, {weight, size});
  for (const Wish& wish : wishes) builder.add_gap(wish.gap, {weight, size, price / wish.reach, wish.margin});
  return minimise(builder.energy());
}

}  // namespace

bool affords_calm_steps(const PlaneGraph& graph) {
  return graph.size() <= 250'000 && graph.embedding().face_count() <= 30'000;
}

std::optional<Target> calm_step(const Situation& situation, const Push& push, std::size_t max_bits) {
  const Frame& frame = situation.frame;
  Cone cone = situation.cone([&](const Corner& corner) { return turn(frame, corner) >= 0; });
  const std::vector<Wish> wishes = wishes_for(situation.graph, frame, push.stretches);
  const std::optional<Minimum> minimum = least_energy(situation, cone, wishes, push.urgency);
  if (!minimum) return std::nullopt;
  std::optional<Coordinates> values = to_exact(minimum->x);
  if (!values) return std::nullopt;
  const Column x(*std::move(values));

  // Rounding must keep what was achieved.
  const std::size_t kept = cone.size();
  const Column straight = situation.runs.straightened(x);
  if (!contains(cone, frame.with_x(straight))) return std::nullopt;
  for (std::size_t i = 0; i < wishes.size(); ++i) {
    if (minimum->open[kept + i] && wishes[i].gap.holds(frame.with_x(straight))) cone.push_back(wishes[i].gap);
  }
  const Test test =
      situation.runs.once_straight([&](const Column& moved) { return contains(cone, frame.with_x(moved)); });
  return Target{situation.runs.straightened(round_to_grid(x, situation.interval, test, max_bits)),
                minimum->precision};
}

}  // namespace planemorph::detail
