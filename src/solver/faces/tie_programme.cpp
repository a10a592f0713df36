#include "solver/faces/tie_programme.hpp"

#include "solver/points/packed_points.hpp"

namespace flowfront {
namespace {

/// A layer is thinned within one turn, which this keeps well under a second.
constexpr Recurrence bounds_of_ties{.most_bytes = Int{1} << 28, .most_states_in_layer = 1 << 19};
/// With the spare room of its list.
constexpr Int bytes_of_way = 2 * sizeof(Transition);

struct AddTies : Recurrence {
  const NearKernel& near;
  int slots;
  bool keeps_ways;
  Quota& quota;

  [[nodiscard]] Int most_units(const Tally& from, int arc) const {
    return units_within(near.limit - from.slack, near.slack[arc], far_cost);
  }

  Int extend(Tally& into, const Tally& from, const Transition& step) const {
    quota.spend(6 + (slots + near.graph().objectives) / 2);
    // The slacks of two ways differ only by rounding.
    into.slack = std::min(into.slack, from.slack + near.slack[step.arc] * magnitude(step.amount));
    into.flows += from.flows;
    if (keeps_ways) into.ways.push_back(step);
    return keeps_ways ? bytes_of_way : 0;
  }

  /// Keeps the states that none with the same outflow dominates.
  Int thin(Layer<Tally>& layer) const {
    const int objectives = near.graph().objectives;
    StateTable outflows(slots);
    std::vector<std::vector<int>> groups;
    Int dropped_ways = 0;
    for (int index = 0; index < layer.states.size(); ++index) {
      const int group = outflows.add(layer.states.state(index).first(slots));
      (group < count_of(groups) ? groups[group] : groups.emplace_back()).push_back(index);
      dropped_ways += count_of(layer.values[index].ways);
    }
    Layer<Tally> kept{StateTable(slots + objectives)};
    const std::vector<int> bits(objectives);
    for (const std::vector<int>& group : groups) {
      PointList costs;
      for (const int index : group) costs.push_back(layer.states.state(index).last(objectives));
      for (const int place :
           group.size() > 1 ? nondominated_among(costs, bits, quota.stop) : std::vector<int>{0}) {
        kept[layer.states.state(group[place])] = layer.values[group[place]];
        dropped_ways -= count_of(kept.values.back().ways);
      }
    }
    quota.spend(Int{30} * layer.states.size());
    layer = std::move(kept);
    return dropped_ways * bytes_of_way;
  }
};

/// The states of the last layer that have one of the points.
std::vector<int> ends_at(const TieProgramme& programme, const NearKernel& near, const StateTable& points) {
  const StateTable& states = programme.layers().back().states;
  std::vector<int> ends = indices_below(states.size());
  std::erase_if(ends, [&](int end) {
    return points.find(plus(near.kernel.origin, states.state(end).subspan(programme.order().slots))) == none;
  });
  return ends;
}

}  // namespace

TieProgramme tie_programme(ArcOrder order, int objectives, bool keeps_layers) {
  return {std::move(order), objectives, {.slack = 0, .flows = 1}, unlimited, keeps_layers};
}

ProgrammeStatus advance_ties(TieProgramme& programme, const NearKernel& near, Quota& quota,
                             const MemoryShare& memory) {
  const AddTies recurrence{bounds_of_ties, near, programme.order().slots, programme.keeps_layers(), quota};
  return programme.advance(near.graph(), recurrence, quota, &memory);
}

BigInt count_ties(const TieProgramme& programme, const NearKernel& near, const StateTable& points) {
  BigInt sum = 0;
  for (const int end : ends_at(programme, near, points)) sum += programme.layers().back().values[end].flows;
  return sum;
}

// Each state has a way back, so this depth-first search has no dead ends.
std::vector<SparseFlow> trace_ties(const TieProgramme& programme, const NearKernel& near,
                                   const StateTable& points, int most, Quota& quota) {
  struct Visit {
    int layer = 0;
    Transition way{};  ///< to a state of that layer, from the next
  };
  const int stages = count_of(programme.order().stages);
  std::vector<Visit> open;
  for (const int end : ends_at(programme, near, points)) open.push_back({stages, {end}});
  std::vector<SparseFlow> flows;
  Amounts amounts(near.graph().arcs());
  while (!open.empty() && count_of(flows) < most) {
    const auto [layer, way] = open.back();
    open.pop_back();
    quota.spend(2);
    if (layer < stages) amounts[way.arc] = way.amount;
    for (const Transition& earlier : programme.layers()[layer].values[way.from].ways)
      open.push_back({layer - 1, earlier});
    if (layer > 0) continue;
    quota.stop.check();
    flows.push_back(near.kernel.lift(to_sparse(amounts)));
  }
  return flows;
}

}  // namespace flowfront
