#pragma once

#include <mutex>

#include "phases/request.hpp"
#include "presolve/neighbourhood.hpp"

namespace flowfront {

/// What the tasks of one rank share. Safe to use from all of its threads.
class Workbench {
 public:
  /// Keeps `network` by reference.
  Workbench(const Network& network, Request request)
      : request_(std::move(request)), problem_(network, request_.weights, request_.reach()) {}

  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }

  /// Calls `use` with a feasible basis, which is kept as it is left to warm up a later task.
  template <class Use>
  auto with_basis(const Stop& stop, Use use) const {
    Basis basis = take_basis(stop);
    auto result = use(basis);
    const std::lock_guard lock(bases_mutex_);
    bases_.push_back(std::move(basis));
    return result;
  }

  /// The flows whose weighted cost is at most that of `corner`, or at least the optimal ones. Its costs
  /// and flows are the problem's.
  [[nodiscard]] Kernel near_optimum(const Point& weights, const Point& corner, const Stop& stop) const;
  /// The whole network, around one efficient flow. Only `automatic` presolves it.
  [[nodiscard]] const Kernel& whole_network(const Stop& stop) const;
  /// The blocks of a reduced network, as the request wants them.
  [[nodiscard]] std::vector<Block> blocks_of(Circulation graph, std::span<const int> arcs) const;

 private:
  [[nodiscard]] Basis take_basis(const Stop& stop) const;

  Request request_;
  Problem problem_;
  mutable std::mutex bases_mutex_;
  mutable std::vector<Basis> bases_;
  mutable std::mutex whole_mutex_;
  mutable std::optional<Kernel> whole_;
};

}  // namespace flowfront
