#include "solver/faces/programme.hpp"

#include <algorithm>
#include <stdexcept>

namespace flowfront {
namespace {

/// The most nodes that may be open at once. A programme of values has a set at each state, and takes half.
constexpr int most_slots = 24;
/// Two layers of 512 MiB, if the rank's share has room for them.
constexpr Int most_bytes_of_layers = Int{1} << 30;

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

template <class Value>
Programme<Value>::Programme(ArcOrder order, Value start, Int most_transitions, bool keeps_layers)
    : order_(std::move(order)),
      transitions_left_(most_transitions),
      keeps_layers_(keeps_layers),
      next_{StateTable(order_.slots)} {
  layers_.assign(1, next_);
  layers_.back()[Point(order_.slots)] = std::move(start);
}

template <class Value>
template <class Extend>
typename Programme<Value>::Status Programme<Value>::advance(const Circulation& graph, Extend extend,
                                                            Quota& quota, const MemoryShare* memory) {
  if (!memory_) memory_.emplace(memory);
  const Int bytes_per_state = static_cast<Int>(sizeof(Int) * (order_.slots + 2) + sizeof(Value));
  std::vector<Int> outflow(order_.slots);
  while (stage_ < count_of(order_.stages)) {
    const ArcOrder::Stage& stage = order_.stages[stage_];
    const Layer<Value>& layer = layers_.back();
    for (; cursor_ < count_of(layer.values); ++cursor_) {
      if (quota.spent()) return Status::running;
      const Run amounts = allowed_amounts(graph, stage, layer.states.state(cursor_));
      if (amounts.size() <= 0) continue;
      transitions_left_ -= amounts.size();
      if (transitions_left_ < 0) return Status::too_wide;
      std::ranges::copy(layer.states.state(cursor_), outflow.begin());
      stage.send(amounts.first, outflow);
      for (Int amount = amounts.first; amount <= amounts.last; ++amount, stage.send(1, outflow)) {
        const Int grown = extend(next_[outflow], layer.values[cursor_], stage.arc, amount);
        quota.spend(2 + order_.slots / 2 + grown / 64);
        bytes_ += grown;
        const Int bytes = bytes_ + bytes_per_state * (count_of(next_.values) +
                                                      (keeps_layers_ ? 0 : count_of(layer.values)));
        if (bytes > most_bytes_of_layers || !memory_->resize(bytes)) return Status::too_wide;
      }
    }
    bytes_ = keeps_layers_ ? bytes_ + bytes_per_state * count_of(next_.values) : 0;
    if (!keeps_layers_) layers_.clear();
    layers_.push_back(std::exchange(next_, {StateTable(order_.slots)}));
    ++stage_;
    cursor_ = 0;
  }
  return Status::done;
}

bool find_values_by_programme(const Circulation& graph, ProgrammeAllowance allowance, ValueLog& log,
                              const MemoryShare* memory, const Stop& stop) {
  std::optional<ArcOrder> order = narrow_order(graph, 1, most_slots / 2, stop);
  if (!order || !sums_fit(graph)) return false;
  // The estimate is far too high when few flows exist, so a doubtful block still gets a short try.
  constexpr double doubtful_excess = 100;
  constexpr Int short_try = 16;
  if (order->effort > doubtful_excess * static_cast<double>(allowance.transitions))
    allowance.transitions /= short_try;
  const auto extend = [&](Runs& into, const Runs& from, int arc, Int amount) {
    const Int before = count_of(into);
    into = unite(into, from, graph.cost(arc, 0) * amount);
    allowance.merged_runs -= count_of(into);
    if (into.size() > long_list_of_runs) stop.check();
    if (allowance.merged_runs < 0) return most_bytes_of_layers + 1;
    return (count_of(into) - before) * Int{sizeof(Run)};
  };
  Programme<Runs> programme(std::move(*order), {{0, 0}}, allowance.transitions, log.with_flows());
  using Outcome = Programme<Runs>::Status;
  for (Outcome status = Outcome::running; status != Outcome::done; stop.check()) {
    Quota quota{stop, steps_between_stops};
    status = programme.advance(graph, extend, quota, memory);
    if (status == Outcome::too_wide) return false;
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
  return CountProgramme(std::move(*order), 1, most_transitions, false);
}

CountProgramme::Status advance_count(CountProgramme& programme, const Circulation& graph, Quota& quota,
                                     const MemoryShare* memory) {
  const auto extend = [](BigInt& into, const BigInt& from, int /*arc*/, Int /*amount*/) {
    into += from;
    return Int{0};
  };
  return programme.advance(graph, extend, quota, memory);
}

}  // namespace flowfront
