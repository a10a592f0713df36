#include "solver/fronts/harvest.hpp"

#include <numeric>

namespace flowfront {
namespace {

constexpr int refused_bits = 11;

}  // namespace

Harvest::Harvest(Region& region, bool with_flows)
    : corners_(std::move(region.open)),
      size_(corners_.objectives()),
      refused_(size_ << refused_bits, unlimited),
      with_flows_(with_flows),
      antichain_(region.antichain),
      one_pass_(region.is_one_pass()),
      best_(region.best),
      wanted_(region.wanted) {
  if (size_ > 3 && !best_ && !antichain_) known_.emplace(corners_.prism().bits());
  for (int index = 0; known_ && index < corners_.point_count(); ++index)
    known_->add(corners_.point(index).data());
  const FoundPoints candidates = std::move(region.candidates);
  region.candidates = {};
  for (int i = 0; i < count_of(candidates.points); ++i) {
    keep(candidates.points[i], with_flows ? candidates.flows.at(i) : SparseFlow{});
  }
}

bool Harvest::wants(std::span<const Int> point) const {
  std::uint64_t hash = 0;
  for (const Int cost : point) hash = (hash + static_cast<std::uint64_t>(cost)) * 0x9e3779b97f4a7c15;
  Int* const refused = &refused_[(hash >> (64 - refused_bits)) * size_];
  if (std::equal(point.begin(), point.end(), refused, std::equal_to<>())) return false;
  if (!(known_ && known_->covers(point.data())) && corners_.holds(point)) return true;
  std::copy(point.begin(), point.end(), refused);
  return false;
}

void Harvest::keep(std::span<const Int> point, SparseFlow flow) {
  if (best_) {  // each point that is wanted beats the last
    costs_.clear();
    standing_.clear();
    flows_ = {};
  } else {
    unlisted_.push_back(count_of(standing_));
  }
  costs_.insert(costs_.end(), point.begin(), point.end());
  standing_.push_back(Standing::open);
  if (with_flows_) flows_.add(std::move(flow));
}

void Harvest::add(std::span<const Int> point, SparseFlow flow) {
  ++count_;
  keep(point, std::move(flow));
  if (best_) return rule_out_after(point);
  if (known_) known_->add(point.data());
  if (one_pass_) return;
  if (deferring_ && !wanted_) return deferred_.push_back(count_of(standing_) - 1);
  corners_.add_point(point);
  if (!wanted_) return;
  least_.push(point[0]);
  if (std::ssize(least_) > *wanted_) least_.pop();
  if (std::ssize(least_) == *wanted_) corners_.add_point(point_above(corners_.objectives(), 0, least_.top()));
}

// What comes later in the order is worse in one objective, and no better in those before it.
void Harvest::rule_out_after(std::span<const Int> point) {
  Point later(size_, -far_cost);
  for (int turn = -1; turn < count_of(point); ++turn) {
    if (turn == *best_) continue;
    const int k = turn < 0 ? *best_ : turn;
    later[k] = point[k] + 1;
    corners_.add_point(later);
    later[k] = point[k];
  }
  corners_.add_point(point);
}

void Harvest::offer_extreme(const Point& point, const SparseFlow& flow) {
  if (!wants(point)) return;
  add(point, flow);
  standing_.back() = Standing::extreme;
}

void Harvest::offer_all(const FoundPoints& found) {
  for (int i = 0; i < count_of(found.points); ++i) offer(found.points[i], [&] { return found.flows.at(i); });
}

void Harvest::catch_up() {
  for (const int index : deferred_) {
    if (corners_.holds(cost(index))) corners_.add_point(cost(index));
  }
  deferred_.clear();
}

void Harvest::note_listing(const Point& weights, Wide level) {
  corners_.close_below(weights, level);
  catch_up();
  corners_.close_below(weights, level);
  // Older points were passed over by other listings, and will be proven by their corners.
  for (const int index : unlisted_) {
    if (standing_[index] == Standing::open && dot(weights, cost(index)) <= level)
      standing_[index] = Standing::listed;
  }
  unlisted_.clear();
}

std::vector<int> Harvest::undominated() const {
  std::vector<int> order(standing_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto before = [&](int a, int b) { return std::ranges::lexicographical_compare(cost(a), cost(b)); };
  if (!std::is_sorted(order.begin(), order.end(), before)) std::sort(order.begin(), order.end(), before);
  const std::vector<int>& bits = corners_.prism().bits();
  DominanceIndex earlier({bits.begin() + 1, bits.end()});
  std::vector<int> kept;
  for (const int index : order) {
    const std::span<const Int> point = cost(index);
    if (!kept.empty() && is_within(cost(kept.back()), point)) continue;
    if (size_ > 2 && !antichain_) {
      if (earlier.covers(&point[1])) continue;
      earlier.add(&point[1]);
    }
    kept.push_back(index);
  }
  std::sort(kept.begin(), kept.end());  // flows are stored as differences in this order
  return kept;
}

bool Harvest::is_proven(int index) const {
  if (corners_.corner_count() == 0) return true;
  if (best_) return false;
  if (antichain_ || standing_[index] != Standing::open) return true;
  Point under = to_point(cost(index));
  for (Int& value : under) {
    --value;
    if (corners_.holds(under)) return false;
    ++value;
  }
  return true;
}

void Harvest::settle(const std::function<Kind(std::span<const Int>)>& kind_of, ProvenPoints& proven,
                     FoundPoints& candidates) {
  catch_up();
  for (const int index : undominated()) {
    if (!corners_.prism().holds(cost(index).data())) continue;
    std::optional<Kind> kind;
    try {
      if (is_proven(index))
        kind = standing_[index] == Standing::extreme ? Kind::extreme : kind_of(cost(index));
    } catch (const Interrupted&) {
      kind.reset();
    }
    FoundPoints& list = kind ? proven.found : candidates;
    if (kind) proven.kinds.push_back(*kind);
    list.points.push_back(cost(index));
    if (with_flows_) list.flows.add(flows_.at(index));
  }
}

}  // namespace flowfront
