#pragma once

#include "flowfront/solve.hpp"
#include "paper/epsilon_model.hpp"
#include "search/parametric_search.hpp"

namespace flowfront {

inline bool uses_cbc(Method method) { return method == Method::epsilon || method == Method::compact_epsilon; }

/// Answers epsilon-constraint problems on one graph, by the method's solver.
///
/// The two epsilon methods ask Cbc, and the exact search only where Cbc is not trusted or fails.
/// `automatic` runs the exact search, and on a hard problem lets compact epsilon race it.
class BoxSolver {
 public:
  /// With two objectives, the first is the one minimised, and the exact search starts at `weights`.
  BoxSolver(const Circulation& graph, Method method, const Stop& stop, Effort& effort,
            CostPair weights = {1, 1})
      : graph_(graph), method_(method), stop_(stop), effort_(effort), weights_(weights) {}

  std::optional<Amounts> minimise(const BoxQuery& query);
  /// A short exact search, whose flows go to the query's observer. Returns whether it finished.
  bool try_briefly(const BoxQuery& query);

 private:
  EpsilonModel::Answer ask_cbc(const BoxQuery& query, double seconds);
  std::optional<Amounts> search(const BoxQuery& query, const KeepSearching& keep_searching);

  const Circulation& graph_;
  Method method_;
  const Stop& stop_;
  Effort& effort_;
  CostPair weights_;
  std::optional<EpsilonModel> model_;
  std::optional<ParametricSearch> parametric_;
};

}  // namespace flowfront
