#include "solver/searches/front_programme.hpp"

#include <utility>

namespace flowfront {
namespace {

constexpr int widest_order = 28;
/// A larger programme is seldom the quickest search.
constexpr Int most_programme_bytes = 48 << 20;
constexpr Int most_transitions = most_programme_bytes / sizeof(FrontProgramme::Progress::Transition);

/// In a dense block, the work of one order grows with the square of the arcs.
int orders_to_try(int arcs) { return std::clamp(std::min(arcs / 8, 1000 / (arcs + 1)), 1, 12); }

}  // namespace

FrontProgramme::FrontProgramme(const Circulation& kernel, const std::vector<int>& arcs,
                               const std::vector<Int>& slack, Int limit, Labels& labels, Progress& progress,
                               const Stop& stop)
    : kernel_(kernel),
      arcs_(arcs),
      slack_(slack),
      limit_(limit),
      labels_(labels),
      at_(progress),
      block_(SubgraphBuilder(kernel.nodes).build(kernel, arcs, kernel.room)),
      order_(progress.order) {
  if (!order_) order_ = narrow_order(block_, orders_to_try(block_.arcs()), widest_order, stop);
  if (!order_) return;
  outflow_.resize(order_->slots);
  if (at_.labelling || at_.layer.size() > 0) return;
  at_.layer = at_.next_layer = StateTable(order_->slots);
  at_.layer.add(outflow_);
}

void FrontProgramme::expand_state(Int& steps) {
  const ArcOrder::Stage& stage = order_->stages[at_.stage];
  const int state = at_.first_state[at_.stage] + at_.cursor;
  const Int so_far = at_.slack[state];
  const Int slack = slack_at(at_.stage);
  const std::span<const Int> outflow = at_.layer.state(at_.cursor++);
  const Run amounts =
      allowed_amounts(block_, stage, outflow, slack > 0 ? (limit_ - so_far) / slack : unlimited);
  if (amounts.size() > most_transitions) order_.reset();
  for (Int amount = amounts.first; order_ && amount <= amounts.last; ++amount) {
    steps += 8 + order_->slots / 3;
    std::copy(outflow.begin(), outflow.end(), outflow_.begin());
    stage.send(amount, outflow_);
    const Int after = so_far + magnitude(amount) * slack;
    const int to = at_.first_state[at_.stage + 1] + at_.next_layer.add(outflow_);
    if (to == count_of(at_.slack)) at_.slack.push_back(static_cast<int>(after));
    at_.slack[to] = std::min(at_.slack[to], static_cast<int>(after));
    at_.transitions.push_back({state, to, amount});
  }
}

void FrontProgramme::start_labelling(Int& steps) {
  using Transition = Progress::Transition;
  steps += 3 * count_of(at_.transitions);
  std::vector<int> to_come(at_.slack.size(), static_cast<int>(limit_) + 1);
  to_come.back() = 0;
  for (int stage = at_.stage - 1; stage >= 0; --stage) {
    for (int index = at_.first_transition[stage]; index < at_.first_transition[stage + 1]; ++index) {
      Transition& each = at_.transitions[index];
      const Int rest = to_come[each.to] + magnitude(each.amount) * slack_at(stage);
      if (at_.slack[each.from] + rest > limit_) {
        each.from = none;
      } else {
        to_come[each.from] = std::min(to_come[each.from], static_cast<int>(rest));
      }
    }
  }
  std::vector<Transition> kept;
  for (int stage = 0; stage < at_.stage; ++stage) {
    const int start = count_of(kept);
    std::copy_if(at_.transitions.begin() + at_.first_transition[stage],
                 at_.transitions.begin() + at_.first_transition[stage + 1], std::back_inserter(kept),
                 [](const Transition& each) { return each.from != none; });
    std::sort(kept.begin() + start, kept.end(),
              [](const Transition& a, const Transition& b) { return a.to < b.to; });
    at_.first_transition[stage] = start;
  }
  at_.first_transition.back() = count_of(kept);
  at_.transitions = std::move(kept);
  at_.slack = std::move(to_come);
  at_.layer = at_.next_layer = {};
  at_.labelling = true;
  at_.stage = at_.cursor = 0;
  at_.lists = {LabelList(labels_.width())};
}

void FrontProgramme::label_state(Int& steps) {
  const int arc = arcs_[order_->stages[at_.stage].arc];
  const int state = at_.transitions[at_.cursor].to;
  ways_in_.clear();
  for (; at_.cursor < at_.first_transition[at_.stage + 1] && at_.transitions[at_.cursor].to == state;
       ++at_.cursor) {
    const Progress::Transition& each = at_.transitions[at_.cursor];
    ways_in_.push_back({&at_.lists[each.from - at_.first_state[at_.stage]],
                        labels_.row_of(kernel_, arc, each.amount, slack_[arc])});
    steps += 4;
  }
  at_.next_lists.resize(state - at_.first_state[at_.stage + 1]);
  numbers_held_ +=
      count_of(at_.next_lists.emplace_back(labels_.merge(ways_in_, limit_ - at_.slack[state], steps)));
}

void FrontProgramme::finish_layer() {
  ++at_.stage;
  if (!at_.labelling) {
    at_.first_state.push_back(count_of(at_.slack));
    at_.first_transition.push_back(count_of(at_.transitions));
    at_.layer = std::exchange(at_.next_layer, StateTable(order_->slots));
    at_.cursor = 0;
    return;
  }
  at_.lists = std::exchange(at_.next_lists, {});
  numbers_held_ = 0;
  for (const LabelList& list : at_.lists) numbers_held_ += count_of(list);
}

ProgrammeStatus FrontProgramme::advance(Int& steps, Int until, std::uint64_t& nodes) {
  while (order_) {
    if (at_.stage == count_of(order_->stages)) {
      if (at_.labelling) return ProgrammeStatus::done;
      start_labelling(steps);
    } else if (at_.cursor == (at_.labelling ? at_.first_transition[at_.stage + 1] : at_.layer.size())) {
      steps += 20;
      finish_layer();
    } else if (at_.labelling) {
      label_state(steps);
    } else {
      ++nodes;
      expand_state(steps);
    }
    if (bytes() > most_programme_bytes) order_.reset();
    if (order_ && steps >= until) return ProgrammeStatus::running;
  }
  return ProgrammeStatus::too_wide;
}

Int FrontProgramme::bytes() const {
  return at_.layer.bytes() + at_.next_layer.bytes() + bytes_of(at_.slack) + bytes_of(at_.transitions) +
         numbers_held_ * Int{sizeof(Int)};
}

}  // namespace flowfront
