// Dijkstra's algorithm for lengths that are whole and not negative, in time O(m + n log C) for a greatest
// distance C.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "model/circulation.hpp"

namespace flowfront {

/// A queue in which no key may be below the last one taken (Ahuja, Mehlhorn, Orlin and Tarjan, 1990). An
/// entry waits in the bucket of the highest bit in which it differs from that key.
class RadixHeap {
 public:
  using Entry = std::pair<Int, int>;

  [[nodiscard]] bool empty() const { return filled_ == 0; }
  void clear() {
    for (; filled_ != 0; filled_ &= filled_ - 1) buckets_[std::countr_zero(filled_)].clear();
    last_ = 0;
  }
  void push(Int key, int item) {
    const auto bucket = std::bit_width(static_cast<std::uint64_t>(key ^ last_));
    buckets_[bucket].emplace_back(key, item);
    filled_ |= std::uint64_t{1} << bucket;
  }
  /// The entry of least key. Later keys may not be below it, even if it stays.
  const Entry& top() {
    if (buckets_[0].empty()) {
      std::vector<Entry>& nearest = buckets_[std::countr_zero(filled_)];
      filled_ &= filled_ - 1;
      last_ = nearest.front().first;
      for (const Entry& entry : nearest) last_ = std::min(last_, entry.first);
      for (const Entry& entry : nearest) push(entry.first, entry.second);
      nearest.clear();
    }
    return buckets_[0].back();
  }
  Entry pop() {
    const Entry entry = top();
    buckets_[0].pop_back();
    if (buckets_[0].empty()) filled_ &= ~std::uint64_t{1};
    return entry;
  }

 private:
  std::array<std::vector<Entry>, 64> buckets_;
  std::uint64_t filled_ = 0;
  Int last_ = 0;
};

/// The distances and the queue of one search. The caller knows the arcs: it takes each nearest node in turn,
/// and offers its neighbours. Each restart but the first costs only as much as the last search has reached.
class Dijkstra {
 public:
  /// A node that has not been reached has the distance `far`, and no offer of that or more is taken.
  explicit Dijkstra(int nodes = 0, Int far = unlimited) : far_(far), distance_(nodes, far) {}

  void restart() {
    if (!std::exchange(notes_reached_, true)) std::ranges::fill(distance_, far_);
    for (const int node : reached_) distance_[node] = far_;
    reached_.clear();
    queue_.clear();
  }
  /// Returns whether that is nearer than before.
  bool offer(int node, Int distance) {
    if (distance >= distance_[node]) return false;
    if (notes_reached_ && distance_[node] == far_) reached_.push_back(node);
    queue_.push(distance_[node] = distance, node);
    return true;
  }
  /// No offer for the node is taken any more.
  void bar(int node) {
    if (notes_reached_) reached_.push_back(node);
    distance_[node] = -1;
  }
  /// The nearest node that has not been taken yet, whose distance is then final, or `none`.
  int take_nearest() {
    while (!queue_.empty()) {
      if (const auto [key, node] = queue_.pop(); key == distance_[node]) return node;
    }
    return none;
  }

  [[nodiscard]] Int distance(int node) const { return distance_[node]; }
  [[nodiscard]] const std::vector<Int>& distances() const { return distance_; }
  [[nodiscard]] std::vector<Int> take_distances() && { return std::move(distance_); }

 private:
  Int far_;
  std::vector<Int> distance_;
  bool notes_reached_ = false;  ///< a search that is never restarted has no use for them
  std::vector<int> reached_;
  RadixHeap queue_;
};

}  // namespace flowfront
