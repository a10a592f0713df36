#include "solver/simplex/weighted_simplex.hpp"

#include "model/problem.hpp"

namespace flowfront {

WeightedSimplex::WeightedSimplex(const Circulation& graph) {
  for (int k = 0; k < graph.objectives; ++k) {
    path_bounds_.push_back(static_cast<Int>(std::min<Wide>(graph.path_bound(k), far_cost)) + 1);
  }
}

void WeightedSimplex::minimise(Basis& basis, const std::vector<int>& arcs, const Point& weights,
                               const Stop& stop) {
  Wide longest = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) longest += Wide{magnitude(weights[k])} * path_bounds_[k];
  const Width before = std::exchange(width_, longest <= Problem::max_path ? Width::narrow : Width::wide);
  const bool is_listed = std::exchange(has_same_arcs_, false) && width_ == before;
  const auto run = [&](auto& simplex) {
    is_listed ? simplex.minimise_sum_again(basis, arcs, weights, stop)
              : simplex.minimise_sum(basis, arcs, weights, stop);
  };
  width_ == Width::narrow ? run(narrow_) : run(wide_);
}

void WeightedSimplex::minimise(Basis& basis, const std::vector<int>& arcs, const std::vector<BigInt>& weights,
                               const Stop& stop) {
  Point small;
  for (const BigInt& weight : weights) {
    if (weight <= far_cost) small.push_back(weight.convert_to<Int>());
  }
  if (small.size() == weights.size()) {
    minimise(basis, arcs, small, stop);
  } else {
    width_ = Width::big;
    has_same_arcs_ = false;
    big_.minimise_sum(basis, arcs, weights, stop);
  }
}

void WeightedSimplex::minimise_in_order(Basis& basis, std::vector<int> arcs, std::span<const Point> sums,
                                        const Stop& stop) {
  for (const Point& weights : sums) {
    if (!has_arc_outside_tree(basis, arcs)) return;
    minimise(basis, arcs, weights, stop);
    arcs = tied_among(std::move(arcs));
  }
}

void WeightedSimplex::note_changes(const Basis& basis, const std::vector<int>& arcs) {
  if (width_ == Width::narrow) narrow_.note_changes(basis, arcs);
  if (width_ == Width::wide) wide_.note_changes(basis, arcs);
}

std::vector<int> WeightedSimplex::tied_among(std::vector<int> arcs) const {
  if (width_ == Width::narrow) narrow_.keep_optimal(arcs);
  if (width_ == Width::wide) wide_.keep_optimal(arcs);
  if (width_ == Width::big) big_.keep_optimal(arcs);
  return arcs;
}

}  // namespace flowfront
