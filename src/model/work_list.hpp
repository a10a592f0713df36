// Tasks that work through a list of independent items, and share it by halves.
#pragma once

#include "model/task.hpp"

namespace flowfront {

/// The items that a task has yet to start. Neighbours are alike, so the task gives away the later half.
/// `Item::steps()` estimates an item's work.
template <class Item>
class WorkList {
 public:
  WorkList() = default;
  explicit WorkList(std::vector<Item> items) { put_first(std::move(items)); }

  auto fields() { return std::tie(items_, steps_); }

  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] const Item& next() const { return items_.back(); }
  void put_first(std::vector<Item> items) {
    for (auto item = items.rbegin(); item != items.rend(); ++item)
      steps_ += items_.emplace_back(std::move(*item)).steps();
  }
  Item take_next() {
    Item item = std::move(items_.back());
    items_.pop_back();
    steps_ -= item.steps();
    return item;
  }

  /// The steps of what `take_half` would return. `busy` is whether the task has other work in hand.
  [[nodiscard]] Int spare_steps(bool busy) const {
    if (items_.size() < 2) return items_.empty() || !busy ? 0 : next().steps();
    return static_cast<Int>(std::min<Wide>({steps_ / 2, steps_ - (busy ? 0 : next().steps()), far_cost}));
  }
  WorkList take_half() {
    WorkList half;
    auto end = items_.begin();
    do {
      half.steps_ += end++->steps();
    } while (items_.end() - end > 1 && 2 * half.steps_ + end->steps() <= steps_);
    half.items_.assign(std::make_move_iterator(items_.begin()), std::make_move_iterator(end));
    items_.erase(items_.begin(), end);
    steps_ -= half.steps_;
    return half;
  }

 private:
  std::vector<Item> items_;  ///< the next one last
  Wide steps_ = 0;
};

/// The base of such a task. `Inputs` are what all its items read, and each gift gets a copy.
template <class Self, class Item, class Inputs = std::tuple<>>
class ListTask : public StoredTask<Self> {
 public:
  ListTask() = default;
  ListTask(Inputs inputs, WorkList<Item> items) : inputs_(std::move(inputs)), items_(std::move(items)) {}

  [[nodiscard]] Offer offer() const override { return {items_.spare_steps(present_.has_value())}; }
  void give_away(Turn& turn) override { turn.spawn(Self(inputs_, items_.take_half())); }

 protected:
  /// Calls `work_on(item)` until the turn is spent, and goes on to the next item whenever that returns true.
  template <class Work>
  Progress work_through(const Turn& turn, Work work_on) {
    while (present_ || !items_.empty()) {
      if (turn.spent()) return Progress::working;
      if (!present_) present_ = items_.take_next();
      if (work_on(*present_)) present_.reset();
    }
    return Progress::answered;
  }

  Inputs inputs_{};
  WorkList<Item> items_;
  std::optional<Item> present_;
};

}  // namespace flowfront
