#pragma once

#include <mutex>

#include "model/flow_encoder.hpp"
#include "model/task.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/routes/route.hpp"
#include "solver/searches/flow_source.hpp"
#include "solver/workbench/request.hpp"
#include "solver/workbench/tuning.hpp"

namespace flowfront {

/// What the tasks of one rank share. Safe to use from all of its threads.
class Workbench final : public Workplace {
 public:
  /// A warm simplex or a route's distances, which goes back to the workbench, as a warm start for a later
  /// task.
  template <class Source>
  using Lease = std::unique_ptr<Source, std::function<void(FlowSource*)>>;

  /// `problem` is as the request gives it. Keeps `memory` by reference. `encoder` is for a listing of flows.
  Workbench(Problem problem, Request request, const Tuning& tuning, const MemoryShare& memory,
            FlowEncoder encoder = {}, Form form = Form::normal);
  /// A workbench for the same request, in the user's own objectives and units.
  [[nodiscard]] std::unique_ptr<Workbench> as_given() const;

  [[nodiscard]] const Request& given_request() const { return given_request_; }
  /// In terms of the problem.
  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const Tuning& tuning() const { return tuning_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const FlowEncoder& encoder() const { return encoder_; }
  [[nodiscard]] const MemoryShare& memory() const { return memory_; }
  [[nodiscard]] const std::vector<int>& cost_bits() const;
  /// True if the problem is one unit along a path, which label setting solves.
  [[nodiscard]] bool is_route() const { return shift_.has_value(); }

  [[nodiscard]] WarmStarts& warm_starts() const { return warm_starts_; }
  /// The flows of the whole network, by the simplex. `weights` are about those that it will be asked for.
  [[nodiscard]] Lease<NetworkSource> network(const Point& weights, const Stop& stop) const;
  /// The flows of a kernel, which it keeps by reference, or else of the network in the quickest way.
  [[nodiscard]] Lease<FlowSource> source(const Kernel* kernel, const Point& weights, const Stop& stop) const;
  /// The same, without a warm start.
  [[nodiscard]] Lease<FlowSource> cold_source(const Kernel* kernel, const Point& weights,
                                              const Stop& stop) const;
  /// Weights near these that the searches on the whole network can use.
  [[nodiscard]] Point rounded(const std::vector<BigInt>& weights) const;
  /// True for most weights that `rounded` would leave as they are, and quick.
  [[nodiscard]] bool can_use(const Point& weights) const;

  /// The whole network, not presolved, around one efficient flow.
  [[nodiscard]] const Kernel& whole_network(const Stop& stop) const;
  /// The blocks of a reduced network, as the request wants them.
  [[nodiscard]] std::vector<Block> blocks_of(Circulation graph, std::span<const int> arcs) const;
  /// Those of the reduced network of the optimiser's last weights.
  [[nodiscard]] std::vector<Block> optimal_blocks(const Optimiser& optimiser) const;

 private:
  struct IdleSource {
    std::vector<double> shares;  ///< of the objectives in the weights that it was last lent for
    std::unique_ptr<FlowSource> source;
  };

  template <class Source, class Make>
  Lease<Source> lend(std::vector<IdleSource>& idle, const Point& weights, const Stop& stop, Make make) const;

  Request given_request_;
  Problem problem_;
  Request request_;
  Tuning tuning_;
  const MemoryShare& memory_;
  FlowEncoder encoder_;
  std::optional<Route::Shift> shift_;
  mutable std::once_flag route_built_;
  mutable std::optional<Route> route_;
  mutable std::once_flag costs_measured_;
  mutable std::vector<int> cost_bits_;
  mutable WarmStarts warm_starts_;
  mutable std::mutex sources_mutex_;
  mutable std::vector<IdleSource> idle_networks_;
  mutable std::vector<IdleSource> idle_routes_;
  mutable std::mutex whole_mutex_;
  mutable std::optional<Kernel> whole_;
};

inline const Workbench& bench_of(const Turn& turn) { return static_cast<const Workbench&>(turn.workplace); }

}  // namespace flowfront
