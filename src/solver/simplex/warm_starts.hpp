// Optimal bases that solves on one network have left behind. A thread that is new to some weights, or comes
// back to them, starts from one of these and spares the pivots on the way there.
#pragma once

#include <memory>
#include <mutex>
#include <numeric>
#include <optional>

#include "solver/simplex/optimum.hpp"

namespace flowfront {

/// The share of each objective in some weights, once the objectives are scaled to their longest paths.
template <class Weights>
std::vector<double> shares_of(const Problem& problem, const Weights& weights) {
  std::vector<double> shares(weights.size());
  for (int k = 0; k < count_of(shares); ++k)
    shares[k] = static_cast<double>(weights[k]) * static_cast<double>(problem.path_bound(k) + 1);
  const double sum = std::max(std::accumulate(shares.begin(), shares.end(), 0.), 1.);
  for (double& share : shares) share /= sum;
  return shares;
}

/// From 0 to 2, and more if there is no start.
double distance_from(const std::vector<double>& start, const std::vector<double>& shares);

/// On a smaller network, any warm start is at least as good as none, or as looking for a better one.
inline bool is_large(const Circulation& graph) { return graph.arcs() > 5000; }

/// Safe to use from all threads.
class WarmStarts {
 public:
  struct Start {
    std::vector<double> shares;
    /// Near here, pivoting over this distance takes about as long as restoring the basis.
    double reach = 0;
    std::shared_ptr<const StoredBasis> basis;
  };

  /// Once there is no more room, it replaces its nearest neighbour, so the starts stay spread.
  void add(Start start);
  /// The nearest one, if it is quicker than to pivot from a basis at `distance`.
  [[nodiscard]] std::optional<Start> better_than(double distance, const std::vector<double>& shares) const;

 private:
  [[nodiscard]] std::size_t nearest(const std::vector<double>& shares) const;

  mutable std::mutex mutex_;
  std::vector<Start> starts_;
};

}  // namespace flowfront
