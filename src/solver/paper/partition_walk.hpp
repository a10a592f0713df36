#pragma once

#include <memory>
#include <utility>

#include "solver/paper/partition.hpp"

namespace flowfront {

/// A binary partition as a task holds it: live between turns, and as subtrees when it is stored or split.
class PartitionWalk {
 public:
  /// The default is all flows.
  explicit PartitionWalk(std::vector<Subtree> subtrees = std::vector<Subtree>(1))
      : subtrees_(std::move(subtrees)) {}
  /// Needs `suspend`.
  auto fields() { return std::tie(subtrees_, since_gift_); }

  /// Calls `visit(partition)`, and returns whether flows are left. `graph` must stay in place until
  /// `suspend`.
  template <class Visit>
  bool advance(const Circulation& graph, Quota& quota, Visit visit) {
    if (!live_) live_ = std::make_unique<Partition>(graph, std::exchange(subtrees_, {}));
    const Int before = quota.steps;
    visit(*live_);
    since_gift_ += before - quota.steps;
    return !live_->is_exhausted();
  }
  void suspend() {
    if (live_) subtrees_ = std::exchange(live_, nullptr)->take_rest();
  }

  /// Nothing tells the size of a subtree, so the rest is taken to be as long as the work so far.
  [[nodiscard]] Offer offer(const Circulation& graph) const { return {since_gift_, 10 * Int{graph.arcs()}}; }
  /// Half of the largest subtree. With `keeps_cheapest` it is all of it, since a half would not start at its
  /// cheapest flow.
  std::optional<PartitionWalk> give_away(const Circulation& graph, bool keeps_cheapest = false) {
    suspend();
    std::optional<Subtree> given;
    if (!keeps_cheapest && !subtrees_.empty()) given = Partition(graph, {}).halve(subtrees_.back());
    if (!given && subtrees_.size() > 1) {
      given = std::move(subtrees_.back());
      subtrees_.pop_back();
    }
    since_gift_ = given ? since_gift_ / 2 : 0;
    if (!given) return std::nullopt;
    PartitionWalk gift({std::move(*given)});
    gift.since_gift_ = since_gift_;
    return gift;
  }

 private:
  std::vector<Subtree> subtrees_;  ///< smallest first
  Int since_gift_ = 0;
  std::unique_ptr<Partition> live_;
};

}  // namespace flowfront
