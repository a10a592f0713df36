#include "solve/weights/weighted_sums.hpp"

#include "model/components.hpp"
#include "model/long_decimal.hpp"
#include "model/messages.hpp"
#include "solver/paths/unbounded.hpp"

namespace flowfront {
namespace {

// With a spare unit, the capacities that the problem cuts down do not bind, so its potentials suit the real
// ones.
Problem problem_for_weights(const Network& network) {
  return {network, points_request(network, {}).minimised, {.spare_units = 1}};
}

std::vector<std::string> decimals_of(const std::vector<BigInt>& numbers, int decimals) {
  std::vector<std::string> texts;
  texts.reserve(numbers.size());
  for (const BigInt& number : numbers) texts.push_back(with_decimal_point(number.str(), decimals));
  return texts;
}

}  // namespace

struct WeightedOptimum::State {
  std::shared_ptr<const Network> network;
  std::vector<BigInt> weights;  ///< of the network's own costs, in their units and signs
  int decimals = 0;             ///< of the weighted costs
  Point point;
  Flow flow;
  std::vector<int> tree;  ///< the darts that lead from a parent to its child, parents first

  [[nodiscard]] BigInt reduced_cost(int arc, const std::vector<BigInt>& potentials) const {
    BigInt cost = potentials[network->arc(arc).tail] - potentials[network->arc(arc).head];
    for (int k = 0; k < count_of(weights); ++k) cost += weights[k] * network->cost(arc, k);
    return cost;
  }
  [[nodiscard]] std::vector<BigInt> potentials() const;
};

std::vector<BigInt> WeightedOptimum::State::potentials() const {
  std::vector<BigInt> potentials(network->node_count());
  const auto make_tight = [&](int dart, const BigInt& reduced) {
    const Arc& arc = network->arc(arc_of(dart));
    potentials[dart == forward_dart(arc_of(dart)) ? arc.head : arc.tail] += along(dart, reduced);
  };
  for (const int dart : tree) make_tight(dart, reduced_cost(arc_of(dart), potentials));
  // Near the limits of 64 bits the problem has no unit to spare. Bellman and Ford's passes then mend the
  // rest.
  const Amounts amounts = to_dense(flow, network->arc_count());
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (int arc = 0; arc < network->arc_count(); ++arc) {
      const BigInt reduced = reduced_cost(arc, potentials);
      if (reduced == 0 ||
          amounts[arc] == (reduced < 0 ? network->arc(arc).capacity : network->arc(arc).lower))
        continue;
      make_tight(reduced < 0 ? forward_dart(arc) : backward_dart(arc), reduced);
      has_changed = true;
    }
  }
  return potentials;
}

const std::vector<Int>& WeightedOptimum::point() const { return state_->point; }

Flow WeightedOptimum::flow() const { return state_->flow; }

std::vector<std::string> WeightedOptimum::potentials() const {
  return decimals_of(state_->potentials(), state_->decimals);
}

std::vector<std::string> WeightedOptimum::reduced_costs() const {
  const std::vector<BigInt> potentials = state_->potentials();
  std::vector<BigInt> costs(state_->network->arc_count());
  for (int arc = 0; arc < count_of(costs); ++arc) costs[arc] = state_->reduced_cost(arc, potentials);
  return decimals_of(costs, state_->decimals);
}

WeightedSums::WeightedSums(std::shared_ptr<const Network> network, const Stop& stop)
    : network_(std::move(network)), problem_(problem_for_weights(*network_)) {
  refuse_if_unbounded(problem_, false, stop);
}

WeightedOptimum WeightedSums::solve(const DecimalWeights& given, const Stop& stop) {
  const std::vector<Objective>& objectives = network_->objectives();
  auto [weights, decimals] = per_whole_cost(given, objectives);
  std::vector<BigInt> least = in_lowest_terms(weights);
  least.resize(problem_.objectives());
  optimiser_.minimise(least, stop);
  optimiser_.break_ties(stop);

  const Basis& basis = optimiser_.basis();
  WeightedOptimum::State state{
      network_, std::move(weights), decimals, optimiser_.cost(), problem_.exporter()(to_sparse(basis.flow())),
      {}};
  state.point.resize(objectives.size());
  for (int k = 0; k < count_of(objectives); ++k) {
    if (!objectives[k].maximize) continue;
    state.weights[k] *= -1;
    state.point[k] *= -1;
  }
  basis.for_thread(basis.node(basis.root()).next, basis.root(), [&](int node) {
    if (basis.node(node).up != none) state.tree.push_back(reverse(basis.node(node).up));
  });
  WeightedOptimum optimum;
  optimum.state_ = std::make_shared<const WeightedOptimum::State>(std::move(state));
  return optimum;
}

WeightedOptimum WeightedSums::solve(std::span<const std::string> weights, const Stop& stop) {
  std::vector<BigInt> whole;
  for (const std::string& digits : weights) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos)
      refuse_input("a weight must be a whole number that is not negative, in decimal digits");
    // A leading zero would make it octal.
    whole.emplace_back(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
  }
  return solve(DecimalWeights{std::move(whole)}, stop);
}

// An arc changes if it is on a cycle of tied arcs that have room. Where a capacity that the problem has cut
// down binds, the simplex does not know which arcs those are.
std::vector<int> WeightedSums::changing_arcs(const WeightedOptimum& last) const {
  const Basis& basis = optimiser_.basis();
  std::vector<Int> room = basis.room();
  bool is_bound_by_cut = false;
  for (int arc = 0; arc < network_->arc_count(); ++arc) {
    if (room[forward_dart(arc)] > 0 ||
        network_->arc(arc).lower + basis.flow()[arc] == network_->arc(arc).capacity)
      continue;
    room[forward_dart(arc)] = 1;
    is_bound_by_cut = true;
  }
  std::vector<int> tied = is_bound_by_cut ? indices_below(network_->arc_count()) : optimiser_.tied_arcs();
  if (is_bound_by_cut) {
    const std::vector<BigInt> potentials = last.state_->potentials();
    std::erase_if(tied, [&](int arc) { return last.state_->reduced_cost(arc, potentials) != 0; });
  }
  const Circulation graph = SubgraphBuilder(problem_.graph().nodes).build(problem_.graph(), tied, room);
  std::vector<int> arcs;
  for (const std::vector<int>& block : cycle_blocks(graph)) {
    for (const int index : block) arcs.push_back(tied[index]);
  }
  std::ranges::sort(arcs);
  return arcs;
}

WeightedSolver::WeightedSolver(Network network)
    : sums_(std::make_unique<WeightedSums>(std::make_shared<const Network>(std::move(network)), Stop())) {}
WeightedSolver::WeightedSolver(WeightedSolver&& other) noexcept = default;
WeightedSolver& WeightedSolver::operator=(WeightedSolver&& other) noexcept = default;
WeightedSolver::~WeightedSolver() = default;

WeightedOptimum WeightedSolver::solve(std::span<const Int> weights) {
  return sums_->solve(DecimalWeights{{weights.begin(), weights.end()}}, Stop());
}

WeightedOptimum WeightedSolver::solve(std::span<const double> weights) {
  return sums_->solve(decimal_weights(weights), Stop());
}

WeightedOptimum WeightedSolver::solve(std::span<const std::string> weights) {
  return sums_->solve(weights, Stop());
}

}  // namespace flowfront
