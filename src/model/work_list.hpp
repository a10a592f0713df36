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

}  // namespace flowfront
