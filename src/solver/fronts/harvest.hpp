// The points that the searches of one region meet, and which of them are proven.
//
// Whatever dominates a point under a corner lies under that corner too, so a region needs no other's points.
// A point that no known one dominates is proven once no open corner is left just under it, or once a
// listing has passed its weighted cost.
#pragma once

#include <functional>
#include <queue>

#include "solver/fronts/region.hpp"
#include "solver/points/dominance.hpp"
#include "solver/points/point_store.hpp"

namespace flowfront {

class Harvest final : public PointSink {
 public:
  /// Takes the region's corners and candidates.
  Harvest(Region& region, bool with_flows);

  [[nodiscard]] SearchRegion& corners() { return corners_; }
  [[nodiscard]] Int count() const { return count_; }

  [[nodiscard]] bool needs_flows() const override { return with_flows_; }
  [[nodiscard]] bool wants(std::span<const Int> cost) const override;
  [[nodiscard]] const Int* top() const override {
    return corners_.corner_count() > 0 ? corners_.top() : nullptr;
  }
  void add(std::span<const Int> cost, SparseFlow flow) override;
  void offer_extreme(const Point& cost, const SparseFlow& flow);
  void offer_all(const FoundPoints& found);

  /// While set, points leave the corners as they are, until `catch_up`. That saves splitting corners which
  /// are about to close, and suits a search that offers few dominated points.
  void defer(bool deferring) { deferring_ = deferring; }
  void catch_up();
  /// Each point up to the level has been offered, or one that dominates it.
  void note_listing(const Point& weights, Wide level);

  /// Sorts the points into those that are proven and the candidates. `kind_of` may throw `Interrupted`, which
  /// leaves the point a candidate.
  void settle(const std::function<Kind(std::span<const Int>)>& kind_of, ProvenPoints& proven,
              FoundPoints& candidates);

 private:
  enum class Standing : std::uint8_t { open, listed, extreme };

  [[nodiscard]] std::span<const Int> cost(int index) const { return {&costs_[index * size_], size_}; }
  void keep(std::span<const Int> cost, SparseFlow flow);
  void rule_out_after(std::span<const Int> cost);
  [[nodiscard]] std::vector<int> undominated() const;
  [[nodiscard]] bool is_proven(int index) const;

  SearchRegion corners_;
  std::size_t size_;
  /// With many objectives, corners far outnumber points, and this turns most offers down sooner.
  std::optional<DominanceIndex> known_;
  /// Ties make a walk offer one point many times. This holds the last that was refused, for each hash.
  mutable std::vector<Int> refused_;
  bool with_flows_;
  bool antichain_;
  bool one_pass_;
  std::optional<int> best_;
  std::optional<Int> wanted_;
  std::priority_queue<Int> least_;  ///< the wanted first costs so far
  std::vector<Int> costs_;
  std::vector<Standing> standing_;
  FlowList flows_;
  std::vector<int> unlisted_;
  std::vector<int> deferred_;
  bool deferring_ = false;
  Int count_ = 0;
};

}  // namespace flowfront
