#pragma once

#include <memory>
#include <numeric>
#include <span>
#include <vector>

namespace flowfront {

/// A list of entries for each node, all in one array (compressed sparse rows). Copies share the entries.
template <class Entry>
class NodeLists {
 public:
  NodeLists() = default;
  /// `list(add)` calls `add(node, entry)` for each entry, in the order in which they are to stand. It is
  /// called twice, first to count them.
  template <class List>
  NodeLists(int nodes, List list) : first_(nodes + 2) {
    list([&](int node, const Entry&) { ++first_[node + 2]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    entries_ = std::make_unique_for_overwrite<Entry[]>(first_.back());
    list([&](int node, const Entry& entry) { entries_[first_[node + 1]++] = entry; });
  }

  [[nodiscard]] std::span<const Entry> at(int node) const {
    return {entries_.get() + first_[node], entries_.get() + first_[node + 1]};
  }
  [[nodiscard]] std::span<const Entry> all() const {
    return {entries_.get(), entries_.get() + first_.back()};
  }
  /// Where the node's list starts in `all()`.
  [[nodiscard]] int start(int node) const { return first_[node]; }

 private:
  std::vector<int> first_;
  std::shared_ptr<Entry[]> entries_;
};

}  // namespace flowfront
