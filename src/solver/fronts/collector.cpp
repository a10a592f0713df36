#include "solver/fronts/collector.hpp"

namespace flowfront {
namespace {

/// Fewer points are not worth thinning before the end.
constexpr int least_points_to_thin = 2048;
/// A helper meets much the same points as its giver has, so even a few of those spare it many offers.
constexpr int least_points_to_pass_on = 64;
constexpr Int steps_to_thin_a_point = 15;

}  // namespace

void Collector::bind(const Goal& goal, const Round& round, bool with_flows) {
  if (archive_ != &*round.archive) finger_ = {};
  goal_ = &goal;
  archive_ = &*round.archive;
  with_flows_ = with_flows;
  top_ = round.top;
  if (!seen_) {
    seen_.emplace(goal.objectives());
    best_ = none;
    for (int index = 0; index < found_.size(); ++index) {
      seen_->add(found_.points[index]);
      if (goal.best && (best_ == none || goal.is_before(found_.points[index], found_.points[best_])))
        best_ = index;
    }
  }
  if (best_ != none) top_[*goal.best] = std::min(top_[*goal.best], found_.points[best_][*goal.best]);
}

bool Collector::wants(std::span<const Int> cost) const {
  if (!is_within(cost, top_) || archive_->covers(cost.data(), finger_)) return false;
  if (ceiling_ && dot(ceiling_->weights, cost) > ceiling_->level) return false;
  if (best_ != none) return goal_->is_before(cost, found_.points[best_]);
  return !(thinned_ && thinned_->covers(cost.data(), thinned_leaf_)) && seen_->find(cost) == none;
}

bool Collector::knows_better_than(const Int* cost) const {
  Archive::Finger finger;
  return archive_->covers(cost, finger);
}

void Collector::add(std::span<const Int> cost, SparseFlow flow) {
  if (goal_->best) {
    best_ = found_.size();
    top_[*goal_->best] = cost[*goal_->best];
  }
  seen_->add(cost);
  found_.add(cost, std::move(flow), with_flows_);
}

void Collector::thin_if_due(Quota& quota) { thin_if_grown(least_points_to_thin, quota); }

Collector Collector::for_helper(Quota& quota) {
  thin_if_grown(least_points_to_pass_on, quota);
  Collector helper(ceiling_);
  helper.thinned_ = thinned_;
  helper.has_inherited_ = thinned_ != nullptr;
  return helper;
}

void Collector::thin_if_grown(int least_growth, Quota& quota) {
  const int known = thinned_ ? thinned_->size() : 0;
  if (goal_->is_antichain || found_.size() < count_when_thinned_ + known + least_growth) return;
  thin(quota);
  FoundPoints all{found_.points};
  if (has_inherited_) {
    thinned_->append_to(all.points);
    quota.spend(steps_to_thin_a_point * all.size());
    all = all.subset(nondominated_among(all.points, goal_->bits, quota.stop));
  }
  thinned_ = std::make_shared<const PackedPoints>(all.points, goal_->bits);
  thinned_leaf_ = 0;
  count_when_thinned_ = found_.size();
}

void Collector::thin(Quota& quota, bool against_round) {
  std::vector<int> kept;
  if (best_ != none) {
    kept = {best_};
  } else if (goal_->is_antichain) {
    kept = distinct_among(found_.points);
  } else {
    kept = nondominated_among(found_.points, goal_->bits, quota.stop);
  }
  if (against_round)
    std::erase_if(kept, [&](int index) { return archive_->covers(found_.points[index].data(), finger_); });
  quota.spend(steps_to_thin_a_point * found_.size());
  if (count_of(kept) == found_.size()) return;
  found_ = found_.subset(kept);
  seen_.reset();
}

FoundPoints Collector::take() {
  FoundPoints taken = std::move(found_);
  *this = Collector(std::move(ceiling_));
  return taken;
}

}  // namespace flowfront
