#include "solver/simplex/optimiser.hpp"

namespace flowfront {

Optimiser::Optimiser(const Circulation& graph, Point origin)
    : basis_(graph, spanning_forest(graph).up), origin_(std::move(origin)), simplex_(graph) {
  list_arcs();
}

Optimiser::Optimiser(const Problem& problem, WarmStarts* starts)
    : problem_(&problem),
      starts_(is_large(problem.graph()) ? starts : nullptr),
      basis_(problem.graph(), std::vector<int>(problem.graph().nodes, none)),
      origin_(problem.cost_of_lower_bounds()),
      simplex_(problem.graph()) {}

void Optimiser::list_arcs() {
  arcs_ = movable_arcs(basis_);
  is_listed_ = false;
  position_.assign(graph().arcs(), none);
  for (int position = 0; position < count_of(arcs_); ++position) position_[arcs_[position]] = position;
}

// From a distant optimum, a large network takes several times the work of a solve from nothing.
void Optimiser::start_near(std::vector<double> shares, const Stop& stop) {
  const double too_far = is_large_with_few_terminals(*problem_) ? 0.3 : 0.9;
  const auto start =
      starts_ != nullptr ? starts_->better_than(distance_from(shares_, shares), shares) : std::nullopt;
  double distance = distance_from(start ? start->shares : shares_, shares);
  if (start && distance <= too_far) {
    basis_ = start->basis->restore(*problem_);
    list_arcs();
    pivots_at_start_ = simplex_.pivots();
    moved_since_start_ = 0;
  } else if (shares_.empty() || (distance > too_far && is_large(graph()))) {
    distance = too_far;
    Point guide(shares.size());
    for (int k = 0; k < count_of(guide); ++k)
      guide[k] = static_cast<Int>(shares[k] * (Problem::max_path / 2.) /
                                  static_cast<double>(problem_->path_bound(k) + 1));
    basis_ = feasible_basis(*problem_, guide, stop);
    list_arcs();
  }
  moved_since_start_ += distance;
  shares_ = std::move(shares);
}

// A pivot prices about the root of the arcs, so restoring a basis takes as long as a few times that many.
void Optimiser::leave_start_if_due() {
  const double pivots_of_restoring = 2 * std::sqrt(graph().arcs());
  const auto pivots = static_cast<double>(simplex_.pivots() - pivots_at_start_);
  if (pivots < pivots_of_restoring) return;
  starts_->add({shares_, std::exchange(moved_since_start_, 0) * pivots_of_restoring / pivots,
                std::make_shared<const StoredBasis>(StoredBasis::of(basis_))});
  pivots_at_start_ = simplex_.pivots();
}

void Optimiser::break_ties(const Stop& stop) {
  const std::vector<int> tied = tied_arcs();
  if (!has_arc_outside_tree(basis_, tied)) return;
  is_listed_ = false;
  cost_.clear();
  tie_breaker_.minimise_in_order(basis_, tied, std::span(unit_weights_).first(tied_objectives_), stop);
  simplex_.note_changes(basis_, tied);
  is_listed_ = true;
}

const Point& Optimiser::cost() {
  if (cost_.empty()) cost_ = plus(graph().cost_of(basis_.flow()), origin_);
  return cost_;
}

const Incidence& Optimiser::incidence() {
  if (!incidence_) incidence_.emplace(graph());
  return *incidence_;
}

}  // namespace flowfront
