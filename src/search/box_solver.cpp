#include "search/box_solver.hpp"

#include "search/lagrangian_search.hpp"

namespace flowfront {

using Status = EpsilonModel::Status;

EpsilonModel::Answer BoxSolver::ask_cbc(const BoxQuery& query, double seconds) {
  if (!model_) model_.emplace(graph_, method_ == Method::epsilon ? Formulation::arcs : Formulation::cycles);
  if (!model_->trusted()) return {};
  ++effort_.ilp_solves;
  EpsilonModel::Answer answer = model_->minimise(query.objective, query.bounds, seconds, stop_);
  if (answer.status == Status::infeasible && query.known_feasible) answer.status = Status::undecided;
  return answer;
}

std::optional<Amounts> BoxSolver::search(const BoxQuery& query, const KeepSearching& keep_searching) {
  if (graph_.objectives > 2) return lagrangian_search(graph_, query, keep_searching, stop_, effort_);
  if (!parametric_) parametric_.emplace(graph_, weights_, stop_);
  return parametric_->minimise(query, keep_searching, effort_);
}

bool BoxSolver::try_briefly(const BoxQuery& query) {
  bool finished = true;
  search(query, [&] { return finished = false; });
  return finished;
}

std::optional<Amounts> BoxSolver::minimise(const BoxQuery& query) {
  EpsilonModel::Answer answer;
  std::optional<Amounts> flow;
  if (uses_cbc(method_)) {
    answer = ask_cbc(query, Stop::never);
    if (answer.status == Status::undecided) {
      ++effort_.beyond_cbc;
      flow = search(query, [] { return true; });
    }
  } else {
    // Cbc gets a quarter of the time, in doubling turns. Whichever solver suits the problem, the
    // total stays within a fixed factor of its time.
    double turn = 0.1;
    double next_turn = clock_seconds() + turn;
    flow = search(query, [&] {
      if (clock_seconds() < next_turn) return true;
      answer = ask_cbc(query, turn / 3);
      turn *= 2;
      next_turn = clock_seconds() + turn;
      return answer.status == Status::undecided;
    });
  }
  if (answer.status == Status::undecided) return flow;
  const auto value = [&](const Amounts& amounts) { return graph_.cost_of(amounts)[query.objective]; };
  const bool optimal = answer.status == Status::optimal;
  if (flow && (!optimal || value(*flow) < value(answer.flow))) {
    ++effort_.beyond_cbc;  // the search holds a better flow than Cbc's best
    return search(query, [] { return true; });
  }
  return optimal ? std::optional(std::move(answer.flow)) : std::nullopt;
}

}  // namespace flowfront
