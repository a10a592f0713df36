// The points that one search meets and that were not known at the start of its round.
#pragma once

#include "solver/fronts/goal.hpp"
#include "solver/points/state_table.hpp"
#include "solver/searches/search.hpp"

namespace flowfront {

class Collector final : public PointSink {
 public:
  Collector() = default;
  /// Takes no point above the plane. Rounded slacks let a listing meet a few, which it does not prove.
  explicit Collector(std::optional<Support> ceiling) : ceiling_(std::move(ceiling)) {}
  auto fields() { return std::tie(ceiling_, found_); }

  /// Must come before each turn's use. Keeps its references.
  void bind(const Goal& goal, const Round& round, bool with_flows);

  [[nodiscard]] const FoundPoints& found() const { return found_; }
  /// Takes the points of another collector of the same search.
  void absorb(FoundPoints more) {
    found_.append(std::move(more));
    seen_.reset();
  }
  /// Drops the dominated points once there are many new ones. The others then turn more offers down.
  void thin_if_due(Quota& quota);
  /// A collector for a part of the same search. While it stays on this rank, it turns down the points that
  /// this one dominates.
  Collector for_helper(Quota& quota);
  /// Leaves only the points that no other one dominates. `round` may be newer than some of them.
  void thin(Quota& quota, bool against_round = false);
  FoundPoints take();

  [[nodiscard]] bool needs_flows() const override { return with_flows_; }
  [[nodiscard]] bool wants(std::span<const Int> cost) const override;
  [[nodiscard]] bool knows_better_than(const Int* cost) const override;
  [[nodiscard]] const Int* top() const override { return top_.data(); }
  void add(std::span<const Int> cost, SparseFlow flow) override;
  void add_ruled_out(std::span<const Int> cost, PointList& covering) const override {
    goal_->add_ruled_out(cost, covering);
  }

 private:
  void thin_if_grown(int least_growth, Quota& quota);

  std::optional<Support> ceiling_;
  FoundPoints found_;

  const Goal* goal_ = nullptr;
  const Archive* archive_ = nullptr;
  bool with_flows_ = false;
  Point top_;
  std::optional<StateTable> seen_;               ///< the points of `found_`
  int best_ = none;                              ///< among them, if the goal has an order
  std::shared_ptr<const PackedPoints> thinned_;  ///< of this collector, and of those that it helps
  bool has_inherited_ = false;
  int count_when_thinned_ = 0;
  mutable Archive::Finger finger_;
  mutable int thinned_leaf_ = 0;
};

}  // namespace flowfront
