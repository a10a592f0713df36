#include "solver/faces/tie_programme.hpp"

#include "solver/points/packed_points.hpp"

namespace flowfront {

TieProgramme::TieProgramme(ArcOrder order, int objectives, bool keeps_layers)
    : order_(std::move(order)), keeps_layers_(keeps_layers), next_{StateTable(order_.slots + objectives)} {
  layers_.assign(1, next_);
  layers_.back().states.add(Point(order_.slots + objectives));
  layers_.back().tallies.push_back({0, 1});
}

Run TieProgramme::amounts_after(int state, const NearKernel& near) const {
  const ArcOrder::Stage& stage = order_.stages[stage_];
  const Run allowed = allowed_amounts(near.graph(), stage, layers_.back().states.state(state));
  const Int most =
      units_within(near.limit - layers_.back().tallies[state].slack, near.slack[stage.arc], far_cost);
  return {std::max(allowed.first, -most), std::min(allowed.last, most)};
}

void TieProgramme::extend(const Way& way, const NearKernel& near, Point& state) {
  const ArcOrder::Stage& stage = order_.stages[stage_];
  const Tallies& layer = layers_.back();
  state.assign(layer.states.state(way.from).begin(), layer.states.state(way.from).end());
  stage.send(way.amount, state);
  for (int k = 0; k < near.graph().objectives; ++k)
    state[order_.slots + k] += way.amount * near.graph().cost(stage.arc, k);
  const Int slack = layer.tallies[way.from].slack + near.slack[stage.arc] * magnitude(way.amount);
  const int index = next_.states.add(state);
  Tally& tally =
      index < count_of(next_.tallies) ? next_.tallies[index] : next_.tallies.emplace_back(Tally{slack});
  tally.slack = std::min(tally.slack, slack);  // they differ only by rounding
  tally.flows += layer.tallies[way.from].flows;
  if (!keeps_layers_) return;
  tally.ways.push_back(way);
  ++next_.ways;
}

TieProgramme::Status TieProgramme::advance(const NearKernel& near, Quota& quota, const MemoryShare& memory) {
  // A layer is thinned within one turn, which this keeps well under a second.
  constexpr int most_states_in_layer = 1 << 19;
  constexpr Int most_bytes = Int{1} << 28;
  if (!memory_) memory_.emplace(&memory);
  Int kept_bytes = 0;
  for (const Tallies& layer : layers_) kept_bytes += layer.bytes();
  Point state;
  for (; stage_ < count_of(order_.stages); ++stage_, cursor_ = 0) {
    const Tallies& layer = layers_.back();
    for (; cursor_ < layer.states.size(); ++cursor_, sent_ = 0) {
      for (const Run amounts = amounts_after(cursor_, near); sent_ < amounts.size(); ++sent_) {
        if (quota.spent()) return Status::running;
        extend({cursor_, amounts.first + sent_}, near, state);
        quota.spend(8 + count_of(state));
        const Int bytes = kept_bytes + next_.bytes();
        if (count_of(next_.tallies) > most_states_in_layer || bytes > most_bytes || !memory_->resize(bytes))
          return Status::too_wide;
      }
    }
    Tallies thinned = undominated(near.graph().objectives, quota);
    kept_bytes = (keeps_layers_ ? kept_bytes : 0) + thinned.bytes();
    if (!keeps_layers_) layers_.clear();
    layers_.push_back(std::move(thinned));
    next_ = {StateTable(order_.slots + near.graph().objectives)};
  }
  return Status::done;
}

TieProgramme::Tallies TieProgramme::undominated(int objectives, Quota& quota) const {
  const Tallies& layer = next_;
  StateTable outflows(order_.slots);
  std::vector<std::vector<int>> groups;
  for (int index = 0; index < layer.states.size(); ++index) {
    const int group = outflows.add(layer.states.state(index).first(order_.slots));
    (group < count_of(groups) ? groups[group] : groups.emplace_back()).push_back(index);
  }
  Tallies kept{StateTable(order_.slots + objectives)};
  const std::vector<int> bits(objectives);
  for (const std::vector<int>& group : groups) {
    PointList costs;
    for (const int index : group) costs.push_back(layer.states.state(index).last(objectives));
    for (const int place :
         group.size() > 1 ? nondominated_among(costs, bits, quota.stop) : std::vector<int>{0}) {
      kept.states.add(layer.states.state(group[place]));
      kept.ways += count_of(kept.tallies.emplace_back(layer.tallies[group[place]]).ways);
    }
  }
  quota.spend(Int{30} * layer.states.size());
  return kept;
}

std::vector<int> TieProgramme::ends_at(const NearKernel& near, const StateTable& points) const {
  const StateTable& states = layers_.back().states;
  std::vector<int> ends = indices_below(states.size());
  std::erase_if(ends, [&](int end) {
    return points.find(plus(near.kernel.origin, states.state(end).subspan(order_.slots))) == none;
  });
  return ends;
}

BigInt TieProgramme::count(const NearKernel& near, const StateTable& points) const {
  BigInt sum = 0;
  for (const int end : ends_at(near, points)) sum += layers_.back().tallies[end].flows;
  return sum;
}

// Each state has a way back, so this depth-first search has no dead ends.
std::vector<SparseFlow> TieProgramme::flows(const NearKernel& near, const StateTable& points, int most,
                                            Quota& quota) const {
  struct Visit {
    int layer = 0;
    Way way{};  ///< to a state of that layer, from the next
  };
  const int stages = count_of(order_.stages);
  std::vector<Visit> open;
  for (const int end : ends_at(near, points)) open.push_back({stages, {end}});
  std::vector<SparseFlow> flows;
  Amounts amounts(near.graph().arcs());
  while (!open.empty() && count_of(flows) < most) {
    const auto [layer, way] = open.back();
    open.pop_back();
    quota.spend(2);
    if (layer < stages) amounts[order_.stages[layer].arc] = way.amount;
    for (const Way& earlier : layers_[layer].tallies[way.from].ways) open.push_back({layer - 1, earlier});
    if (layer > 0) continue;
    quota.stop.check();
    flows.push_back(near.kernel.lift(to_sparse(amounts)));
  }
  return flows;
}

}  // namespace flowfront
