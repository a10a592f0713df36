// The queue of Dijkstra's algorithm (Ahuja, Mehlhorn, Orlin and Tarjan, 1990). No key may be below the last
// one taken. An entry waits in the bucket of the highest bit in which it differs from that key.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "model/integers.hpp"

namespace flowfront {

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

}  // namespace flowfront
