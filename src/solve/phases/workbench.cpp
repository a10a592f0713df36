#include "solve/phases/workbench.hpp"

namespace flowfront {

Workbench::Workbench(const Network& network, Request request)
    : request_(std::move(request)),
      problem_(network, request_.weights, request_.reach()),
      is_route_(request_.set == Set::nondominated && request_.method == Method::automatic &&
                request_.presolve && Route::is_route(problem_) && !Route::falls_apart(problem_)) {}

const std::vector<int>& Workbench::cost_bits() const {
  std::call_once(bits_measured_, [&] { cost_bits_ = problem_.graph().cost_bits(); });
  return cost_bits_;
}

void Workbench::with_optimiser(const std::function<void(Optimiser&)>& use) const {
  std::unique_ptr<Optimiser> optimiser;
  if (const std::lock_guard lock(optimisers_mutex_); !optimisers_.empty()) {
    optimiser = std::move(optimisers_.back());
    optimisers_.pop_back();
  }
  if (!optimiser) optimiser = std::make_unique<Optimiser>(problem_);
  use(*optimiser);
  const std::lock_guard lock(optimisers_mutex_);
  optimisers_.push_back(std::move(optimiser));
}

void Workbench::with_source(const Kernel* ground, const Stop& stop,
                            const std::function<void(FlowSource&)>& use) const {
  const auto on_network = [&](Optimiser& optimiser) {
    use(*network_source(optimiser, request_.with_flows, stop));
  };
  if (ground != nullptr) {
    Optimiser optimiser(ground->graph(), ground->origin);
    on_network(optimiser);
  } else if (is_route_) {
    std::call_once(route_built_, [&] { route_.emplace(problem_); });
    use(*route_source(*route_, request_.with_flows, stop));
  } else {
    with_optimiser(on_network);
  }
}

const Kernel& Workbench::whole_network(const Stop& stop) const {
  const std::lock_guard lock(whole_mutex_);
  if (whole_) return *whole_;
  with_optimiser([&](Optimiser& optimiser) {
    optimiser.minimise(Point(problem_.objectives(), 1), stop);
    const Basis& basis = optimiser.basis();
    const std::vector<int> arcs = movable_arcs(basis);
    Circulation graph = SubgraphBuilder(problem_.graph().nodes).build(problem_.graph(), arcs, basis.room());
    whole_ = {unpresolved(std::move(graph), arcs), to_sparse(basis.flow()), optimiser.cost()};
  });
  return *whole_;
}

std::vector<Block> Workbench::blocks_of(Circulation graph, std::span<const int> arcs) const {
  if (request_.presolve) return presolve(graph, arcs, request_.every_flow() ? Keep::flows : Keep::points);
  return {unpresolved(std::move(graph), arcs)};
}

std::vector<Block> Workbench::optimal_blocks(const Optimiser& optimiser) const {
  const std::vector<int> arcs = optimiser.tied_arcs();
  return blocks_of(
      SubgraphBuilder(problem_.graph().nodes).build(problem_.graph(), arcs, optimiser.basis().room()), arcs);
}

}  // namespace flowfront
