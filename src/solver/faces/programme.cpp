#include "solver/faces/programme.hpp"

#include <algorithm>
#include <stdexcept>

namespace flowfront {
namespace {

/// The most nodes that may be open at once. A programme of values has a set at each state, and takes half.
constexpr int most_slots = 24;

/// A state holds the values of the first objective.
struct UniteValues : Recurrence {
  const Circulation& graph;
  ProgrammeAllowance& allowance;
  const Stop& stop;

  Int extend(Runs& into, const Runs& from, const Transition& step) const {
    const Int before = count_of(into);
    into = unite(into, from, graph.cost(step.arc, 0) * step.amount);
    allowance.merged_runs -= count_of(into);
    if (into.size() > long_list_of_runs) stop.check();
    // It gives up by claiming more than the layers may have.
    return allowance.merged_runs < 0 ? most_bytes + 1 : (count_of(into) - before) * Int{sizeof(Run)};
  }
};

struct AddCounts : Recurrence {
  static Int extend(BigInt& into, const BigInt& from, const Transition& /*step*/) {
    into += from;
    return 0;
  }
};

SparseFlow trace_back(const Circulation& graph, const ArcOrder& order, const std::vector<Layer<Runs>>& layers,
                      Int value) {
  Amounts flow(graph.arcs());
  std::vector<Int> outflow(order.slots);
  for (int position = count_of(order.stages) - 1; position >= 0; --position) {
    const ArcOrder::Stage& stage = order.stages[position];
    const Int cost = graph.cost(stage.arc, 0);
    Int& amount = flow[stage.arc] = -graph.room[backward_dart(stage.arc)];
    for (stage.send(-amount, outflow);; ++amount, stage.send(-1, outflow)) {
      if (amount > graph.room[forward_dart(stage.arc)]) throw std::logic_error("a value has no flow");
      const int index = layers[position].states.find(outflow);
      if (index != none && contains(layers[position].values[index], value - cost * amount)) break;
    }
    value -= cost * amount;
  }
  return to_sparse(flow);
}

}  // namespace

bool find_values_by_programme(const Circulation& graph, ProgrammeAllowance allowance, ValueLog& log,
                              const MemoryShare* memory, const Stop& stop) {
  std::optional<ArcOrder> order = narrow_order(graph, 1, most_slots / 2, stop);
  if (!order || !sums_fit(graph)) return false;
  // The estimate is far too high when few flows exist, so a doubtful block still gets a short try.
  constexpr double doubtful_excess = 100;
  constexpr Int short_try = 16;
  if (order->effort > doubtful_excess * static_cast<double>(allowance.transitions))
    allowance.transitions /= short_try;
  Programme<Runs> programme(std::move(*order), 0, {{0, 0}}, allowance.transitions, log.with_flows());
  for (auto status = ProgrammeStatus::running; status != ProgrammeStatus::done; stop.check()) {
    Quota quota{stop, steps_between_stops};
    status = programme.advance(graph, UniteValues{{}, graph, allowance, stop}, quota, memory);
    if (status == ProgrammeStatus::too_wide) return false;
  }
  for (const Run& run : programme.layers().back().values[0]) {
    for (Int value = run.first; log.with_flows() && value <= run.last; ++value) {
      stop.check();
      log.add(value, [&] { return trace_back(graph, programme.order(), programme.layers(), value); });
    }
    log.add_run(run);
  }
  return true;
}

// A long programme is worth the search for a better order.
std::optional<CountProgramme> count_programme(const Circulation& graph, Int most_transitions,
                                              const Stop& stop) {
  constexpr Int long_programme = 1'000'000;
  constexpr int many_starts = 64;
  std::optional<ArcOrder> order =
      narrow_order(graph, most_transitions > long_programme ? many_starts : 2, most_slots, stop);
  if (!order) return std::nullopt;
  return CountProgramme(std::move(*order), 0, 1, most_transitions, false);
}

ProgrammeStatus advance_count(CountProgramme& programme, const Circulation& graph, Quota& quota,
                              const MemoryShare* memory) {
  return programme.advance(graph, AddCounts(), quota, memory);
}

}  // namespace flowfront
