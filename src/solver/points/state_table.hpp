#pragma once

#include <cstdint>
#include <tuple>

#include "model/circulation.hpp"
#include "model/memory_share.hpp"

namespace flowfront {

/// Numbers rows of one length, such as the states of a dynamic programme, and keeps them in one flat array.
/// A table of the standard library would allocate for each.
class StateTable {
 public:
  StateTable() = default;
  explicit StateTable(int width) : width_(width), buckets_(16, none) {}

  auto fields() { return std::tie(width_, buckets_, states_); }

  [[nodiscard]] int size() const { return static_cast<int>(states_.size() / width_); }
  [[nodiscard]] std::span<const Int> state(int index) const {
    return {states_.data() + index * width_, width_};
  }
  [[nodiscard]] Int bytes() const { return bytes_of(buckets_) + bytes_of(states_); }
  [[nodiscard]] int find(std::span<const Int> row) const { return buckets_[bucket(row)]; }

  /// Returns whether the row is new.
  bool insert(std::span<const Int> row) {
    const std::size_t before = states_.size();
    add(row);
    return states_.size() > before;
  }
  /// Returns the row's number. A new one gets the next.
  int add(std::span<const Int> row) {
    if (2 * states_.size() >= buckets_.size() * width_) {
      buckets_.assign(4 * buckets_.size(), none);
      for (int index = 0, count = size(); index < count; ++index) buckets_[bucket(state(index))] = index;
    }
    int& index = buckets_[bucket(row)];
    if (index == none) {
      index = size();
      states_.insert(states_.end(), row.begin(), row.end());
    }
    return index;
  }

 private:
  [[nodiscard]] std::size_t bucket(std::span<const Int> row) const {
    for (std::size_t at = hash_of(row) >> 32;; ++at) {
      at &= buckets_.size() - 1;
      if (buckets_[at] == none || std::equal(row.begin(), row.end(), state(buckets_[at]).begin())) return at;
    }
  }

  std::size_t width_ = 1;
  std::vector<int> buckets_;
  std::vector<Int> states_;
};

}  // namespace flowfront
