#include "kernel/sparse/elimination_plan.hpp"

#include <algorithm>
#include <utility>

#include "kernel/sparse/ordering.hpp"

namespace planemorph::detail {
namespace {

constexpr Place no_place = no_vertex;

std::vector<Place> inverse_of(const std::vector<Vertex>& order) {
  std::vector<Place> place(order.size());
  for (Place p = 0; p < order.size(); ++p) place[order[p]] = p;
  return place;
}

/// Each place's parent in the elimination tree (Liu's algorithm).
std::vector<Place> elimination_tree(const Adjacency& pattern, const std::vector<Vertex>& order) {
  const std::vector<Place> place = inverse_of(order);
  std::vector<Place> parent(order.size(), no_place), ancestor(order.size(), no_place);
  for (Place p = 0; p < order.size(); ++p) {
    for (const Vertex w : pattern[order[p]]) {
      for (Place q = place[w]; q < p; q = std::exchange(ancestor[q], p)) {
        if (ancestor[q] == no_place) parent[q] = p;
      }
    }
  }
  return parent;
}

/// Renumbers the order and its tree so that each subtree is a range that ends at its root.
void make_postorder(std::vector<Vertex>& order, std::vector<Place>& parent) {
  const std::size_t n = order.size();
  std::vector<Place> size(n, 1), renamed(n), free_end(n);
  for (Place p = 0; p < n; ++p) {
    if (parent[p] != no_place) size[parent[p]] += size[p];
  }
  auto roots_end = static_cast<Place>(n);
  for (std::size_t p = n; p-- > 0;) {
    Place& end = parent[p] == no_place ? roots_end : free_end[parent[p]];
    renamed[p] = free_end[p] = end - 1;
    end -= size[p];
  }
  const std::vector<Vertex> old_order = order;
  const std::vector<Place> old_parent = parent;
  for (Place p = 0; p < n; ++p) {
    order[renamed[p]] = old_order[p];
    parent[renamed[p]] = old_parent[p] == no_place ? no_place : renamed[old_parent[p]];
  }
}

}  // namespace

EliminationPlan::EliminationPlan(const Adjacency& pattern) : unknown_at(fill_reducing_order(pattern)) {
  std::vector<Place> parent = elimination_tree(pattern, unknown_at);
  make_postorder(unknown_at, parent);
  place_of = inverse_of(unknown_at);

  std::vector<std::size_t> orphans;  // Finished supernodes whose parent is still to come.
  std::vector<Place> reach, owner(unknown_at.size(), no_place);
  for (Place p = 0; p < unknown_at.size();) {
    Supernode node{.first = p};
    reach.clear();
    const auto add = [&](Place q) {
      if (q > p && std::exchange(owner[q], node.first) != node.first) reach.push_back(q);
    };
    while (!orphans.empty() && later[orphans.back()].front() == p) {
      for (const Place q : later[orphans.back()]) add(q);
      orphans.pop_back();
      ++node.children;
    }
    for (const Vertex w : pattern[unknown_at[p]]) add(place_of[w]);
    // The parent joins if this is its only child and it brings no new place.
    const auto joins = [&](Place next) {
      if (parent[next - 1] != next || (!orphans.empty() && later[orphans.back()].front() == next))
        return false;
      return std::ranges::all_of(pattern[unknown_at[next]], [&](Vertex w) {
        return place_of[w] < next || owner[place_of[w]] == node.first;
      });
    };
    for (++p; joins(p);) ++p;
    node.count = p - node.first;
    std::sort(reach.begin(), reach.end());
    for (std::size_t i = node.count - 1; i < reach.size(); ++i) later.push(reach[i]);
    later.end_row();
    if (parent[p - 1] != no_place) orphans.push_back(supernodes.size());
    supernodes.push_back(node);
  }
}

double EliminationPlan::work() const {
  double total = 0;
  for (std::size_t s = 0; s < supernodes.size(); ++s) {
    const auto inner = static_cast<double>(later[s].size());
    const double outer = inner + supernodes[s].count;
    total += (outer * outer * outer - inner * inner * inner) / 6;
  }
  return total;
}

}  // namespace planemorph::detail
