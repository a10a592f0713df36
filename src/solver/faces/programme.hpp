// A dynamic programme over the arcs of a narrow block. It gives the block's values, its number of flows or
// its ties, and gives up once it has taken too many transitions or too much memory.
//
// After each arc, a state is the outflow of the open nodes, and holds a value that sums up the partial flows
// that lead to it. The states can grow exponentially with the open nodes.
#pragma once

#include "model/big_integer.hpp"
#include "model/memory_share.hpp"
#include "model/quota.hpp"
#include "solver/points/state_table.hpp"
#include "solver/points/value_log.hpp"
#include "solver/searches/arc_order.hpp"

namespace flowfront {

/// The states after some stage, each with a value.
template <class Value>
struct Layer {
  StateTable states{};
  std::vector<Value> values{};

  Value& operator[](std::span<const Int> outflow) {
    const int index = states.add(outflow);
    return index < count_of(values) ? values[index] : values.emplace_back();
  }
};

/// From a state of the last layer, with this amount on the next arc.
struct Transition {
  int from = 0;
  int arc = 0;
  Int amount = 0;
};

/// What tells one programme from another. Each recurrence derives from this, and adds
/// `extend(into, from, transition)`, which takes one way into a state and returns the bytes that this added.
struct Recurrence {
  /// Two layers of 512 MiB, if the rank's share has room for them.
  Int most_bytes = Int{1} << 30;
  Int most_states_in_layer = unlimited;

  /// How many units, in either direction, the arc may carry after a state.
  static Int most_units(const auto& /*from*/, int /*arc*/) { return unlimited; }
  /// Drops needless states from a complete layer, and returns the bytes that their values had added.
  static Int thin(auto& /*layer*/) { return 0; }
};

template <class Value>
class Programme {
 public:
  Programme() = default;
  /// A state holds the outflows of the open nodes, and then the cost so far in the first `objectives`.
  Programme(ArcOrder order, int objectives, Value start, Int most_transitions, bool keeps_layers)
      : order_(std::move(order)),
        width_(order_.slots + objectives),
        transitions_left_(most_transitions),
        keeps_layers_(keeps_layers),
        next_{StateTable(width_)} {
    layers_.emplace_back(next_)[Point(width_)] = std::move(start);
  }
  auto fields() {
    return std::tie(order_, width_, transitions_left_, keeps_layers_, stage_, cursor_, sent_, layers_, next_,
                    bytes_);
  }

  /// The graph and the recurrence must be the same in each call.
  ProgrammeStatus advance(const Circulation& graph, auto recurrence, Quota& quota, const MemoryShare* memory);

  [[nodiscard]] bool keeps_layers() const { return keeps_layers_; }
  [[nodiscard]] const ArcOrder& order() const { return order_; }
  /// Once it is done, the last one has only states in which all nodes balance.
  [[nodiscard]] const std::vector<Layer<Value>>& layers() const { return layers_; }

 private:
  ArcOrder order_;
  int width_ = 1;  ///< of a state
  Int transitions_left_ = 0;
  bool keeps_layers_ = false;
  int stage_ = 0;
  int cursor_ = 0;  ///< the next state of the last layer
  Int sent_ = 0;    ///< how many of its amounts have been tried
  std::vector<Layer<Value>> layers_;
  Layer<Value> next_;
  Int bytes_ = 0;
  std::optional<Reservation> memory_;
};

template <class Value>
ProgrammeStatus Programme<Value>::advance(const Circulation& graph, auto recurrence, Quota& quota,
                                          const MemoryShare* memory) {
  if (!memory_) memory_.emplace(memory);
  const Int bytes_per_state = static_cast<Int>(sizeof(Int) * (width_ + 2) + sizeof(Value));
  Point state(width_);
  for (; stage_ < count_of(order_.stages); ++stage_, cursor_ = 0) {
    const ArcOrder::Stage& stage = order_.stages[stage_];
    const Layer<Value>& layer = layers_.back();
    const auto send = [&](Int amount) {
      stage.send(amount, state);
      for (int k = 0; order_.slots + k < width_; ++k)
        state[order_.slots + k] += amount * graph.cost(stage.arc, k);
    };
    for (; cursor_ < count_of(layer.values); ++cursor_, sent_ = 0) {
      const Run amounts = allowed_amounts(graph, stage, layer.states.state(cursor_),
                                          recurrence.most_units(layer.values[cursor_], stage.arc));
      if (amounts.size() <= 0) continue;
      if (amounts.size() - sent_ > transitions_left_) return ProgrammeStatus::too_wide;
      std::ranges::copy(layer.states.state(cursor_), state.begin());
      for (send(amounts.first + sent_); sent_ < amounts.size(); ++sent_, --transitions_left_, send(1)) {
        if (quota.spent()) return ProgrammeStatus::running;
        const Int grown = recurrence.extend(next_[state], layer.values[cursor_],
                                            {cursor_, stage.arc, amounts.first + sent_});
        quota.spend(2 + width_ / 2 + grown / 64);
        bytes_ += grown;
        const Int states = count_of(next_.values);
        const Int bytes = bytes_ + bytes_per_state * (states + (keeps_layers_ ? 0 : count_of(layer.values)));
        if (states > recurrence.most_states_in_layer || bytes > recurrence.most_bytes ||
            !memory_->resize(bytes))
          return ProgrammeStatus::too_wide;
      }
    }
    bytes_ -= recurrence.thin(next_);
    bytes_ = keeps_layers_ ? bytes_ + bytes_per_state * count_of(next_.values) : 0;
    if (!keeps_layers_) layers_.clear();
    layers_.push_back(std::exchange(next_, {StateTable(width_)}));
  }
  return ProgrammeStatus::done;
}

/// What a programme of values may spend. Each transition merges two lists of runs.
struct ProgrammeAllowance {
  Int transitions = 0;
  Int merged_runs = unlimited;
};

/// Logs every value of the first objective, or nothing and returns false.
bool find_values_by_programme(const Circulation& graph, ProgrammeAllowance allowance, ValueLog& log,
                              const MemoryShare* memory, const Stop& stop);

using CountProgramme = Programme<BigInt>;
/// None if the block is too wide.
std::optional<CountProgramme> count_programme(const Circulation& graph, Int most_transitions,
                                              const Stop& stop);
ProgrammeStatus advance_count(CountProgramme& programme, const Circulation& graph, Quota& quota,
                              const MemoryShare* memory);

}  // namespace flowfront
