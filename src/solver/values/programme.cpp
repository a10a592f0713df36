#include "solver/values/programme.hpp"

#include <algorithm>
#include <stdexcept>

#include "solver/points/state_table.hpp"
#include "solver/searches/arc_order.hpp"

namespace flowfront {
namespace {

constexpr int max_slots = 24;
constexpr Int max_bytes = Int{1} << 29;

/// The states after some step, each with a value.
template <class Value>
class Layer {
 public:
  explicit Layer(int slots) : slots_(slots), states_(slots) {}

  [[nodiscard]] int size() const { return count_of(values_); }
  [[nodiscard]] std::span<const Int> state(int index) const { return states_.state(index); }
  [[nodiscard]] const Value& value(int index) const { return values_[index]; }
  [[nodiscard]] int find(std::span<const Int> outflow) const { return states_.find(outflow); }
  [[nodiscard]] Int bytes() const { return size() * static_cast<Int>(8 * slots_ + sizeof(Value) + 16); }

  Value& operator[](std::span<const Int> outflow) {
    const int index = states_.add(outflow);
    return index < size() ? values_[index] : values_.emplace_back();
  }

 private:
  std::size_t slots_;
  StateTable states_;
  std::vector<Value> values_;
};

/// `extend(into, from, arc, amount)` adds one way into a state, and returns the bytes that this took.
/// The result ends with the last layer, whose one state is the balanced one. It is empty on giving up.
template <class Value, class Extend>
std::vector<Layer<Value>> run_programme(const Circulation& graph, const ArcOrder& order, Value start,
                                        Extend extend, bool keep_layers, Int max_steps, const Stop& stop) {
  std::vector<Int> outflow(order.slots);
  std::vector<Layer<Value>> layers(1, Layer<Value>(order.slots));
  layers.back()[outflow] = std::move(start);
  Int bytes = 0;
  Int next_check = 0;
  for (const ArcOrder::Step& step : order.steps) {
    const Layer<Value>& layer = layers.back();
    Layer<Value> next(order.slots);
    for (int index = 0; index < layer.size(); ++index) {
      const Run amounts = allowed_amounts(graph, step, layer.state(index));
      if (amounts.size() <= 0) continue;
      max_steps -= amounts.size();
      if (max_steps < 0) return {};
      std::copy_n(layer.state(index).begin(), order.slots, outflow.begin());
      step.send(amounts.first, outflow);
      for (Int amount = amounts.first; amount <= amounts.last; ++amount, step.send(1, outflow)) {
        bytes += extend(next[outflow], layer.value(index), step.arc, amount);
        if (bytes + next.bytes() > max_bytes) return {};
        if (++next_check % 256 == 0 || bytes > (1 << 22)) stop.check();
      }
    }
    bytes = keep_layers ? bytes + next.bytes() : 0;
    if (!keep_layers) layers.clear();
    layers.push_back(std::move(next));
  }
  return layers;
}

SparseFlow trace_back(const Circulation& graph, const ArcOrder& order, const std::vector<Layer<Runs>>& layers,
                      Int value) {
  Amounts flow(graph.arcs());
  std::vector<Int> outflow(order.slots);
  for (int position = count_of(order.steps) - 1; position >= 0; --position) {
    const ArcOrder::Step& step = order.steps[position];
    const Int cost = graph.cost(step.arc, 0);
    Int& amount = flow[step.arc] = -graph.room[backward_dart(step.arc)];
    for (step.send(-amount, outflow);; ++amount, step.send(-1, outflow)) {
      if (amount > graph.room[forward_dart(step.arc)]) throw std::logic_error("a value has no flow");
      const int index = layers[position].find(outflow);
      if (index != none && contains(layers[position].value(index), value - cost * amount)) break;
    }
    value -= cost * amount;
  }
  return to_sparse(flow);
}

}  // namespace

bool find_values_by_programme(const Circulation& graph, Int max_steps, ValueLog& log, const Stop& stop) {
  const std::optional<ArcOrder> order = narrow_order(graph, 1, max_slots / 2, stop);
  // The estimate is far too high when few flows exist, so a doubtful block still gets a short try.
  if (!order || !sums_fit(graph)) return false;
  if (order->effort > 100 * static_cast<double>(max_steps)) max_steps /= 16;
  const auto extend = [&](Runs& into, const Runs& from, int arc, Int amount) {
    const Int before = count_of(into);
    into = unite(into, from, graph.cost(arc, 0) * amount);
    return (count_of(into) - before) * Int{sizeof(Run)};
  };
  const auto layers = run_programme(graph, *order, Runs{{0, 0}}, extend, log.with_flows(), max_steps, stop);
  if (layers.empty()) return false;
  for (const Run& run : layers.back().value(0)) {
    for (Int value = run.first; log.with_flows() && value <= run.last; ++value) {
      stop.check();
      log.add(value, [&] { return trace_back(graph, *order, layers, value); });
    }
    log.add_run(run);
  }
  return true;
}

std::optional<BigInt> count_by_programme(const Circulation& graph, Int max_steps, const Stop& stop) {
  const std::optional<ArcOrder> order = narrow_order(graph, max_steps > 1'000'000 ? 64 : 2, max_slots, stop);
  if (!order) return std::nullopt;
  const auto extend = [](BigInt& into, const BigInt& from, int /*arc*/, Int /*amount*/) {
    into += from;
    return Int{0};
  };
  const auto layers = run_programme(graph, *order, BigInt(1), extend, false, max_steps, stop);
  return layers.empty() ? std::nullopt : std::optional(layers.back().value(0));
}

}  // namespace flowfront
