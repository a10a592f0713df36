#include "solver/hull/lazy_hull.hpp"

#include <set>

#include "solver/hull/hull_faces.hpp"

namespace flowfront {

Point LazyHull::add_optimum(const std::vector<BigInt>& weights) {
  ++solves_;
  Optimum optimum = source_.optimum(weights);
  note_support(weights, optimum.cost);
  if (space_.add(optimum.cost)) observe_(optimum);
  return std::move(optimum.cost);
}

bool LazyHull::check(int vertex) {
  if (space_.is_confirmed(vertex)) return true;
  const Hyperplane plane = space_.plane(vertex);
  ++solves_;
  if (const std::optional<Optimum> optimum = source_.undercut(plane)) {
    note_support(plane.weights, optimum->cost);
    space_.add(optimum->cost, vertex);
    observe_(*optimum);
    return false;
  }
  space_.confirm(vertex);
  note_support(plane.weights, space_.point(space_.points_at(vertex).front()));
  return true;
}

void LazyHull::note_support(const std::vector<BigInt>& weights, const Point& optimum) {
  const BigInt most = weights.size() == 2 ? far_cost : Int{1} << 60;
  if (*std::max_element(weights.begin(), weights.end()) > most) return;
  Support& support = supports_.emplace_back();
  for (const BigInt& weight : weights) support.weights.push_back(weight.convert_to<Int>());
  support.level = dot(support.weights, optimum);
}

Kind LazyHull::kind_of(std::span<const Int> point) {
  while (true) {
    const std::vector<int> touching = space_.touching(point, hint_);
    if (std::all_of(touching.begin(), touching.end(), [&](int vertex) { return check(vertex); })) {
      return kind_at(space_, point, touching);
    }
  }
}

// The part of the hull under a corner is connected, and a facet reaches there only if its ideal point does.
std::vector<int> LazyHull::facets_under(const Point& corner, int lowest) const {
  std::vector<int> facets{lowest};
  std::set<int> met{lowest};
  for (std::size_t next = 0; next < facets.size() && space_.is_confirmed(facets.back()); ++next) {
    for (const int vertex : space_.neighbours(facets[next])) {
      if (!space_.is_vertex(vertex) || !met.insert(vertex).second) continue;
      if (!is_within(ideal_of(space_, space_.points_at(vertex)), corner)) continue;
      facets.push_back(vertex);
      if (!space_.is_confirmed(vertex)) break;
    }
  }
  return facets;
}

std::vector<Point> add_lexicographic_optima(LazyHull& hull) {
  std::vector<Point> optima(hull.space().objectives());
  // The first objective comes last, since a cover goes on from there.
  for (int k = count_of(optima) - 1; k >= 0; --k) {
    std::vector<BigInt> weights(hull.space().objectives());
    weights[k] = 1;
    optima[k] = hull.add_optimum(weights);
  }
  return optima;
}

}  // namespace flowfront
