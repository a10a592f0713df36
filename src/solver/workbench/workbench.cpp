#include "solver/workbench/workbench.hpp"

#include "solver/routes/route_source.hpp"

namespace flowfront {

Workbench::Workbench(Problem problem, Request request, const Tuning& tuning, const MemoryShare& memory,
                     FlowEncoder encoder, Form form)
    : given_request_(std::move(request)),
      problem_(std::move(problem)),
      request_(normalise(problem_, given_request_, form)),
      tuning_(tuning),
      memory_(memory),
      encoder_(std::move(encoder)) {
  if (request_.question == Question::points && request_.set != Set::costs &&
      request_.method == Method::automatic && request_.presolve)
    shift_ = Route::shift_of(problem_);
}

std::unique_ptr<Workbench> Workbench::as_given() const {
  return std::make_unique<Workbench>(given_request_.problem_on(problem_.network()), given_request_, tuning_,
                                     memory_, encoder_, Form::as_given);
}

const std::vector<int>& Workbench::cost_bits() const {
  std::call_once(costs_measured_, [&] { cost_bits_ = problem_.cost_bits(); });
  return cost_bits_;
}

template <class Source, class Make>
Workbench::Lease<Source> Workbench::lend(std::vector<IdleSource>& idle, const Point& weights,
                                         const Stop& stop, Make make) const {
  std::vector<double> shares = shares_of(problem_, weights);
  std::unique_ptr<FlowSource> source;
  if (const std::lock_guard lock(sources_mutex_); !idle.empty()) {
    const auto nearest = std::ranges::min_element(
        idle, {}, [&](const IdleSource& each) { return distance_from(each.shares, shares); });
    source = std::move(nearest->source);
    idle.erase(nearest);
  }
  if (!source) source = make();
  source->watch(stop);
  const auto give_back = [this, &idle, shares = std::move(shares)](FlowSource* lent) {
    std::unique_ptr<FlowSource> owned(lent);
    try {
      const std::lock_guard lock(sources_mutex_);
      idle.push_back({shares, std::move(owned)});
    } catch (const std::bad_alloc&) {
      // It is only a warm start.
    }
  };
  return {static_cast<Source*>(source.release()), give_back};
}

Workbench::Lease<NetworkSource> Workbench::network(const Point& weights, const Stop& stop) const {
  return lend<NetworkSource>(idle_networks_, weights, stop, [&] {
    return std::make_unique<NetworkSource>(Optimiser(problem_, &warm_starts_), request_.with_flows);
  });
}

Workbench::Lease<FlowSource> Workbench::source(const Kernel* kernel, const Point& weights,
                                               const Stop& stop) const {
  if (kernel != nullptr) return cold_source(kernel, weights, stop);
  if (!is_route()) return network(weights, stop);
  std::call_once(route_built_, [&] { route_.emplace(problem_, *shift_); });
  return lend<FlowSource>(idle_routes_, weights, stop,
                          [&] { return route_source(*route_, request_.with_flows); });
}

// Shortest paths have no basis.
Workbench::Lease<FlowSource> Workbench::cold_source(const Kernel* kernel, const Point& weights,
                                                    const Stop& stop) const {
  if (kernel == nullptr && is_route()) return source(nullptr, weights, stop);
  Optimiser optimiser = kernel != nullptr ? Optimiser(kernel->graph(), kernel->origin) : Optimiser(problem_);
  Lease<FlowSource> own(new NetworkSource(std::move(optimiser), request_.with_flows),
                        std::default_delete<FlowSource>());
  own->watch(stop);
  return own;
}

bool Workbench::can_use(const Point& weights) const {
  Wide longest = 0;
  for (int k = 0; k < count_of(weights); ++k) longest += Wide{weights[k]} * (problem_.path_bound(k) + 1);
  return longest <= Problem::max_path;
}

// A route's lengths must fit 64 bits. The simplex can go on in 128, and does so rather than lose many bits.
// With two objectives it keeps all, since a long face leaves no room for rounding.
Point Workbench::rounded(const std::vector<BigInt>& weights) const {
  constexpr int exact_bits = 62;
  constexpr int most_bits = 52;
  constexpr int least_bits = 24;
  const auto fits = [&](const Point& each) { return can_use(each); };
  if (is_route()) return shortened(weights, most_bits, 0, fits);
  return weights.size() == 2 ? shortened(weights, exact_bits, exact_bits, fits)
                             : shortened(weights, most_bits, least_bits, fits);
}

// The flow is that of a solve from nothing, so that every rank has the same.
const Kernel& Workbench::whole_network(const Stop& stop) const {
  const std::lock_guard lock(whole_mutex_);
  if (whole_) return *whole_;
  Optimiser optimiser(problem_);
  optimiser.minimise(Point(problem_.objectives(), 1), stop);
  const Basis& basis = optimiser.basis();
  const std::vector<int> arcs = movable_arcs(basis);
  Circulation graph = SubgraphBuilder(problem_.graph().nodes).build(problem_.graph(), arcs, basis.room());
  whole_ = {unpresolved(std::move(graph), arcs), to_sparse(basis.flow()), optimiser.cost()};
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
