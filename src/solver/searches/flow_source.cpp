#include "solver/searches/flow_source.hpp"

#include "solver/searches/block_sums.hpp"
#include "solver/searches/branch_and_bound.hpp"
#include "solver/searches/flow_walk.hpp"

namespace flowfront {

Optimiser& NetworkSource::optimiser() {
  near_.reset();
  steps_ += steps_of_solve(optimiser_.graph());
  return optimiser_;
}

std::optional<Optimum> NetworkSource::undercut(const Hyperplane& plane) {
  optimiser().minimise(plane.weights, stop());
  return plane.height_of(optimiser_.cost()) < 0 ? std::optional(least_optimum()) : std::nullopt;
}

std::optional<Optimum> NetworkSource::undercut(const Support& plane) {
  optimiser().minimise(plane.weights, stop());
  return plane.rules_out(optimiser_.cost()) ? std::optional(least_optimum()) : std::nullopt;
}

Optimum NetworkSource::least_optimum() {
  optimiser_.break_ties(stop());
  return Optimum{optimiser_.cost(), with_flows_ ? to_sparse(optimiser_.basis().flow()) : SparseFlow{}};
}

Wide NetworkSource::move_to(const Point& weights) {
  if (near_ && weights == weights_) return least_;
  optimiser().minimise(weights, stop());
  optimiser_.break_ties(stop());  // the work of a search should not depend on where the solve has started
  steps_ += steps_of_solve(optimiser_.graph());
  near_.emplace(optimiser_, Neighbourhood::Wanted::nondominated_points, with_flows_);
  weights_ = weights;
  kernel_.reset();
  return least_ = dot(weights, optimiser_.cost());
}

Subproblem NetworkSource::listing(Wide level, Int most_steps) {
  if (!kernel_ || level != level_ || most_steps != most_steps_)
    kernel_ = std::make_shared<const NearKernel>(near_->up_to(level - least_, steps_, stop(), most_steps));
  level_ = level;
  most_steps_ = most_steps;
  return {.weights = weights_, .level = level, .near = kernel_};
}

std::unique_ptr<Search> search_on_kernel(Subproblem& problem, bool with_flows, const Stop& stop) {
  if (problem.algorithm == Algorithm::walk) return make_flow_walk(problem, stop);
  if (problem.algorithm == Algorithm::block_sums) return make_block_sums(problem, with_flows, stop);
  return make_branch_and_bound(problem, stop);
}

Point shortened(const std::vector<BigInt>& weights, int most_bits, int least_bits,
                const std::function<bool(const Point&)>& fits) {
  const BigInt& largest = *std::max_element(weights.begin(), weights.end());
  const int bits = largest > 0 ? static_cast<int>(msb(largest)) + 1 : 0;
  const int excess = std::max(0, bits - most_bits);
  Point exact;
  for (const BigInt& weight : weights) exact.push_back(BigInt(weight >> excess).convert_to<Int>());
  Point shorter = exact;
  for (int left = bits - excess; !fits(shorter); --left) {
    if (left <= least_bits) return exact;
    for (Int& weight : shorter) weight /= 2;
  }
  return shorter;
}

Optimum FlowSource::optimum(const std::vector<BigInt>& weights) {
  Hyperplane above_all{weights, 1};
  for (const BigInt& weight : weights) above_all.level += weight * far_cost;
  return *undercut(above_all);
}

}  // namespace flowfront
