// The ways in which a flow may move on from the base of a subnetwork.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "commands/verify/subnetwork.hpp"

namespace flowfront::io {

inline bool is_open(const Subnetwork::Link& link) { return link.lower < link.upper; }
inline bool may_leave(const Subnetwork::Link& link, int node) {
  return link.tail == node ? link.upper > 0 : link.lower < 0;
}
inline int far_end(const Subnetwork::Link& link, int node) {
  return link.tail == node ? link.head : link.tail;
}

/// The open links at each node, without loops.
class Incidence {
 public:
  explicit Incidence(const Subnetwork& part) : starts_(part.nodes + 2) {
    const auto for_each_end = [&](auto visit) {
      for (int index = 0; index < count_of(part.links); ++index) {
        const Subnetwork::Link& link = part.links[index];
        if (!is_open(link) || link.tail == link.head) continue;
        visit(link.tail, index);
        visit(link.head, index);
      }
    };
    for_each_end([&](int node, int) { ++starts_[node + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    links_.resize(starts_.back());
    for_each_end([&](int node, int index) { links_[starts_[node + 1]++] = index; });
  }

  [[nodiscard]] std::span<const int> at(int node) const {
    return {links_.data() + starts_[node], links_.data() + starts_[node + 1]};
  }

 private:
  std::vector<int> starts_;
  std::vector<int> links_;
};

}  // namespace flowfront::io
