#include "commands/verify/box_tree.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace flowfront::io {

void BoxTree::add(Entry entry) {
  if (slots_.size() == leaves_) rebuild();
  slots_.emplace_back(std::move(entry));
  renew_boxes_above(slots_.size() - 1);
}

template <class Visit>
void BoxTree::search(Side side, const WidePoint& point, Visit visit) const {
  std::size_t looks = 0;
  for (std::size_t node = 1; node != 0; ++looks) {
    const bool may_hold =
        side == Side::below
            ? std::equal(point.begin(), point.end(), &lowest_[node * dimensions_], std::greater_equal<>())
            : std::equal(point.begin(), point.end(), &highest_[node * dimensions_], std::less_equal<>());
    if (may_hold && node < leaves_) {
      node *= 2;
      continue;
    }
    if (may_hold && !visit(node - leaves_)) break;
    // Up to the nearest left child, and on to its sibling. Past the root that gives 0.
    node >>= std::countr_one(node);
    if (node != 0) ++node;
  }
  meter_.spend(2 * looks);
}

const BoxTree::Entry* BoxTree::find(Side side, const WidePoint& point) const {
  const Entry* found = nullptr;
  search(side, point, [&](std::size_t slot) {
    found = &*slots_[slot];
    return false;
  });
  return found;
}

std::vector<BoxTree::Entry> BoxTree::take(Side side, const WidePoint& point) {
  std::vector<std::size_t> found;
  search(side, point, [&](std::size_t slot) {
    found.push_back(slot);
    return true;
  });
  std::vector<Entry> taken;
  for (const std::size_t slot : found) {
    taken.push_back(std::move(*slots_[slot]));
    slots_[slot].reset();
    renew_boxes_above(slot);
  }
  return taken;
}

/// The box of an empty slot is inside out, so that no search enters it.
void BoxTree::set_leaf(std::size_t slot) {
  const bool is_filled = slot < slots_.size() && slots_[slot];
  for (std::size_t k = 0, at = (leaves_ + slot) * dimensions_; k < dimensions_; ++k, ++at) {
    lowest_[at] = is_filled ? slots_[slot]->point[k] : far + 1;
    highest_[at] = is_filled ? slots_[slot]->point[k] : -far - 1;
  }
}

void BoxTree::join_children(std::size_t node) {
  for (std::size_t k = 0, left = 2 * node * dimensions_; k < dimensions_; ++k, ++left) {
    lowest_[node * dimensions_ + k] = std::min(lowest_[left], lowest_[left + dimensions_]);
    highest_[node * dimensions_ + k] = std::max(highest_[left], highest_[left + dimensions_]);
  }
}

void BoxTree::renew_boxes_above(std::size_t slot) {
  set_leaf(slot);
  for (std::size_t node = (leaves_ + slot) / 2; node > 0; node /= 2) join_children(node);
}

void BoxTree::rebuild() {
  std::erase(slots_, std::nullopt);
  leaves_ = std::bit_ceil(2 * slots_.size() + 2);
  lowest_.resize(2 * leaves_ * dimensions_);
  highest_.resize(lowest_.size());
  for (std::size_t slot = 0; slot < leaves_; ++slot) set_leaf(slot);
  for (std::size_t node = leaves_ - 1; node > 0; --node) join_children(node);
}

}  // namespace flowfront::io
