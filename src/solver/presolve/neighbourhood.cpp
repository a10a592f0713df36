#include "solver/presolve/neighbourhood.hpp"

#include "solver/presolve/detours.hpp"
#include "solver/presolve/short_cycles.hpp"

namespace flowfront {
namespace {

/// As one more objective, the slack goes through presolve with the costs.
void append_slack(Circulation& graph, const std::vector<Int>& length) {
  std::vector<Int> costs;
  costs.reserve(graph.costs.size() + length.size());
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    for (const Int cost : graph.costs_of(arc)) costs.push_back(cost);
    costs.push_back(graph.room[forward_dart(arc)] > 0 ? length[arc] : -length[arc]);
  }
  graph.costs = std::move(costs);
  ++graph.objectives;
}

std::vector<Int> remove_slack(Circulation& graph) {
  std::vector<Int> slack(graph.arcs());
  std::size_t kept = 0;
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    slack[arc] = magnitude(graph.cost(arc, graph.objectives - 1));
    for (int k = 0; k + 1 < graph.objectives; ++k) graph.costs[kept++] = graph.cost(arc, k);
  }
  graph.costs.resize(kept);
  --graph.objectives;
  return slack;
}

/// Each cycle that is wanted has such a dart. One that costs nothing gives another efficient flow.
bool may_pay(const Circulation& graph, int dart, int objectives, Neighbourhood::Wanted wanted) {
  using Wanted = Neighbourhood::Wanted;
  return wanted == Wanted::all_points || lowers_a_cost(graph, dart, objectives) ||
         (wanted == Wanted::efficient_flows && !lowers_a_cost(graph, reverse(dart), objectives));
}

}  // namespace

Neighbourhood::Neighbourhood(Optimiser& optimum, Wanted wanted, bool with_flows)
    : optimum_(optimum),
      wanted_(wanted),
      with_flows_(with_flows),
      origin_(optimum.cost()),
      base_(with_flows ? to_sparse(optimum.basis().flow()) : SparseFlow{}),
      is_anchor_(optimum.graph().nodes),
      search_(optimum.graph().nodes),
      builder_(optimum.graph().nodes) {
  const Circulation& graph = optimum.graph();
  for (int dart = 0; dart < graph.darts(); ++dart) {
    if (optimum.basis().room()[dart] == 0 || is_anchor_[graph.from(dart)]) continue;
    if (!may_pay(graph, dart, graph.objectives, wanted)) continue;
    is_anchor_[graph.from(dart)] = 1;
    anchors_.push_back(graph.from(dart));
  }
}

std::vector<int> Neighbourhood::reachable_arcs(Wide margin, int shift) {
  const Circulation& graph = optimum_.graph();
  const Incidence& incidence = optimum_.incidence();
  const std::vector<Int>& room = optimum_.basis().room();
  const auto limit = static_cast<Int>(margin >> shift);
  std::vector<int> arcs;
  search_.restart();
  for (const int node : anchors_) search_.offer(node, 0);
  for (int node = 0; (node = search_.take_nearest()) != none;) {
    const Int so_far = search_.distance(node);
    for (const int dart : incidence.leaving(node)) {
      if (room[dart] == 0) continue;
      const Wide slack = optimum_.slack(dart);
      if (slack > margin) continue;
      const Int through = so_far + static_cast<Int>(slack >> shift);
      if (through > limit) continue;
      // An arc with room both ways has no slack, so it is met from both ends.
      if (dart == forward_dart(arc_of(dart)) || room[reverse(dart)] == 0) arcs.push_back(arc_of(dart));
      search_.offer(graph.to(dart), through);
    }
  }
  std::ranges::sort(arcs);  // so that the kernel hardly depends on the basis
  return arcs;
}

NearKernel Neighbourhood::up_to(Wide margin, Int& steps, const Stop& stop, Int most_steps) {
  NearKernel near;
  while ((margin >> near.shift) >= NearKernel::most_limit) ++near.shift;
  near.limit = static_cast<Int>(margin >> near.shift);
  const std::vector<int> arcs = reachable_arcs(margin, near.shift);
  steps += 1000 + 30 * Int{count_of(arcs)};

  const Circulation& whole = optimum_.graph();
  Circulation graph = builder_.build(whole, arcs, optimum_.basis().room());
  std::vector<Int> length(arcs.size());
  std::vector<char> anchors(graph.nodes);
  for (int dart = 0; dart < graph.darts(); ++dart) {
    const int original = forward_dart(arcs[arc_of(dart)]) ^ (dart & 1);
    anchors[graph.from(dart)] = is_anchor_[whole.from(original)];
    if (graph.room[dart] > 0) length[arc_of(dart)] = static_cast<Int>(optimum_.slack(original) >> near.shift);
  }
  close_long_cycles(graph, length, near.limit, anchors, stop);
  append_slack(graph, length);

  const int objectives = whole.objectives;
  const BlockReduction reduce = [&](Circulation& block, int round) {
    bool useful = wanted_ == Wanted::all_points;
    for (int dart = 0; dart < block.darts(); ++dart) {
      Int& room = block.room[dart];
      if (room > 0) room = units_within(near.limit, block.dart_cost(dart, objectives), room);
      useful = useful || (room > 0 && may_pay(block, dart, objectives, wanted_));
    }
    constexpr int few_arcs = 24;
    if (useful && wanted_ == Wanted::nondominated_points && round == 0 && block.arcs() > few_arcs) {
      steps += close_dominated_detours(block, near.limit, most_steps, stop);
    }
    return useful;
  };
  const Keep keep = wanted_ == Wanted::efficient_flows ? Keep::flows : Keep::points;
  near.kernel = {join(presolve(graph, arcs, keep, reduce), objectives + 1, keep), base_, origin_};
  near.slack = remove_slack(near.kernel.block.graph);
  if (!with_flows_) near.kernel.block.lift = {};
  return near;
}

}  // namespace flowfront
