#include "phases/workbench.hpp"

#include "simplex/network_simplex.hpp"
#include "simplex/optimum.hpp"

namespace flowfront {

Basis Workbench::take_basis(const Stop& stop) const {
  if (const std::lock_guard lock(bases_mutex_); !bases_.empty()) {
    Basis basis = std::move(bases_.back());
    bases_.pop_back();
    return basis;
  }
  return feasible_basis(problem_, unit_weight(problem_.objectives(), 0), stop);
}

Kernel Workbench::near_optimum(const Point& weights, const Point& corner, const Stop& stop) const {
  return with_basis(stop, [&](Basis& basis) {
    const Neighbourhood flows(basis, weights, stop);
    std::optional<Kernel> kernel = flows.up_to(relative_to(corner, problem_.cost_of_lower_bounds()));
    if (!kernel) kernel = {join({}, problem_.objectives(), Keep::points), to_sparse(basis.flow()), {}};
    kernel->origin = problem_.cost_of(basis.flow());
    return std::move(*kernel);
  });
}

const Kernel& Workbench::whole_network(const Stop& stop) const {
  const std::lock_guard lock(whole_mutex_);
  if (whole_) return *whole_;
  return whole_.emplace(with_basis(stop, [&](Basis& basis) {
    minimise_in_order(basis, {Point(problem_.objectives(), 1)}, stop);
    const std::vector<int> arcs = movable_arcs(basis);
    Circulation graph = SubgraphBuilder(problem_.graph().nodes).build(problem_.graph(), arcs, basis.room());
    Block block = request_.method == Method::automatic
                      ? join(blocks_of(std::move(graph), arcs), problem_.objectives(), Keep::points)
                      : unpresolved(std::move(graph), arcs);
    return Kernel{std::move(block), to_sparse(basis.flow()), problem_.cost_of(basis.flow())};
  }));
}

std::vector<Block> Workbench::blocks_of(Circulation graph, std::span<const int> arcs) const {
  if (request_.presolve) return presolve(graph, arcs, request_.every_flow() ? Keep::flows : Keep::points);
  return {unpresolved(std::move(graph), arcs)};
}

}  // namespace flowfront
