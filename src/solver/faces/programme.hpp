// A dynamic programme over the arcs of a narrow block. It gives the block's values or its number of flows,
// and gives up once it has taken too many transitions or too much memory.
//
// After each arc, a state is the outflow of the open nodes, and holds the values, or the number, of the
// partial flows that lead to it. The states can grow exponentially with the open nodes.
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

template <class Value>
class Programme {
 public:
  enum class Status : std::uint8_t { running, done, too_wide };

  Programme() = default;
  Programme(ArcOrder order, Value start, Int most_transitions, bool keeps_layers);
  auto fields() {
    return std::tie(order_, transitions_left_, keeps_layers_, stage_, cursor_, layers_, next_, bytes_);
  }

  /// `extend(into, from, arc, amount)` adds one way into a state, and returns the bytes that this took. It
  /// gives up by returning more than the layers may have.
  template <class Extend>
  Status advance(const Circulation& graph, Extend extend, Quota& quota, const MemoryShare* memory);

  [[nodiscard]] const ArcOrder& order() const { return order_; }
  /// Once it is done, the last one has one state, the balanced one.
  [[nodiscard]] const std::vector<Layer<Value>>& layers() const { return layers_; }

 private:
  ArcOrder order_;
  Int transitions_left_ = 0;
  bool keeps_layers_ = false;
  int stage_ = 0;
  int cursor_ = 0;  ///< the next state of the last layer
  std::vector<Layer<Value>> layers_;
  Layer<Value> next_;
  Int bytes_ = 0;
  std::optional<Reservation> memory_;
};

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
CountProgramme::Status advance_count(CountProgramme& programme, const Circulation& graph, Quota& quota,
                                     const MemoryShare* memory);

}  // namespace flowfront
