#pragma once

#include <mutex>

#include "solve/phases/request.hpp"
#include "solver/points/hyperplane.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/routes/route_source.hpp"

namespace flowfront {

/// What the tasks of one rank share. Safe to use from all of its threads.
class Workbench {
 public:
  /// Keeps `network` by reference.
  Workbench(const Network& network, Request request);

  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const std::vector<int>& cost_bits() const;
  /// True if labels search the network's flows.
  [[nodiscard]] bool is_route() const { return is_route_; }

  /// The optimiser is kept as it is left to warm up a later task.
  void with_optimiser(const std::function<void(Optimiser&)>& use) const;
  /// The flows of a kernel, or else of the network.
  void with_source(const Kernel* ground, const Stop& stop, const std::function<void(FlowSource&)>& use) const;

  /// The whole network, not presolved, around one efficient flow.
  [[nodiscard]] const Kernel& whole_network(const Stop& stop) const;
  /// The blocks of a reduced network, as the request wants them.
  [[nodiscard]] std::vector<Block> blocks_of(Circulation graph, std::span<const int> arcs) const;
  /// Those of the reduced network of the optimiser's last weights.
  [[nodiscard]] std::vector<Block> optimal_blocks(const Optimiser& optimiser) const;

 private:
  Request request_;
  Problem problem_;
  bool is_route_;
  mutable std::once_flag bits_measured_;
  mutable std::vector<int> cost_bits_;
  mutable std::once_flag route_built_;
  mutable std::optional<Route> route_;
  mutable std::mutex optimisers_mutex_;
  mutable std::vector<std::unique_ptr<Optimiser>> optimisers_;
  mutable std::mutex whole_mutex_;
  mutable std::optional<Kernel> whole_;
};

}  // namespace flowfront
