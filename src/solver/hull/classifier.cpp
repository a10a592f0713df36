#include "solver/hull/classifier.hpp"

#include <cmath>
#include <numeric>

#include "solver/hull/exact_cone.hpp"

namespace flowfront {
namespace {

/// The columns that a game starts with, per objective. More would settle more points at once, but more
/// slowly.
constexpr int kept_columns_per_objective = 4;
/// A point's *game* is the linear programme that seeks the mix of extreme points farthest below it. A value
/// within this many units of zero may be zero.
constexpr double doubtful_value = 1e-7;
/// Proposed weights and mixes are rounded to so many bits.
constexpr int proposal_bits = 30;

}  // namespace

PointCloud::PointCloud(const std::vector<int>& bits, const PointList& points)
    : points_(count_of(bits)), columns_(bits.size()) {
  for (const int each : bits) scales_.push_back(std::ldexp(1, -each));
  for (std::size_t index = 0; index < points.size(); ++index) add(points[index]);
}

int PointCloud::add(std::span<const Int> point) {
  const int index = points_.add(point);
  for (int k = 0; k < count_of(columns_) && index == count_of(columns_[k]); ++k)
    extent_ = std::max(extent_, std::abs(columns_[k].emplace_back(scaled(point, k))));
  return index;
}

void PointCloud::weigh(const std::vector<double>& shares, Quota& quota) {
  const int count = size();
  sums_.assign(count, 0);
  double* const sums = sums_.data();
  for (std::size_t k = 0; k < shares.size(); ++k) {
    const double* const costs = columns_[k].data();
    const double share = shares[k];
#pragma omp simd
    for (int index = 0; index < count; ++index) sums[index] += share * costs[index];
  }
  quota.spend(Int{count} * count_of(shares) / 30);
}

int PointCloud::lowest(const std::vector<double>& shares, Quota& quota) {
  weigh(shares, quota);
  return static_cast<int>(std::ranges::min_element(sums_) - sums_.begin());
}

Point PointCloud::least_optimum(const std::vector<BigInt>& weights, Quota& quota) {
  constexpr double rounding_error = 1e-13;
  std::vector<long double> large(weights.size());
  for (std::size_t k = 0; k < weights.size(); ++k)
    large[k] = weights[k].convert_to<long double>() / scales_[k];
  const long double total = std::max(std::accumulate(large.begin(), large.end(), 0.0L), 1.0L);
  std::vector<double> shares(weights.size());
  for (std::size_t k = 0; k < weights.size(); ++k) shares[k] = static_cast<double>(large[k] / total);
  int best = lowest(shares, quota);
  const double reach = sums_[best] + rounding_error * extent_;
  for (int index = 0; index < size(); ++index) {
    if (sums_[index] > reach || index == best) continue;
    BigInt more = 0;
    for (std::size_t k = 0; k < weights.size(); ++k)
      more += weights[k] * ((*this)[index][k] - (*this)[best][k]);
    if (more < 0 || (more == 0 && std::ranges::lexicographical_compare((*this)[index], (*this)[best])))
      best = index;
  }
  return to_point((*this)[best]);
}

Kind Classifier::kind_of(std::span<const Int> point, const Oracle& optimum_of, Quota& quota) {
  if (pool_.size() == 0) pool_.add(optimum_of(std::vector<BigInt>(point.size(), 1)));
  if (pool_.find(point) != none) return Kind::extreme;
  const int surplus = count_of(columns_) - kept_columns_per_objective * count_of(point);
  columns_.erase(columns_.begin(), columns_.begin() + std::max(surplus, 0));
  if (columns_.empty()) add_column(0);
  const std::optional<Kind> kind = propose(point, optimum_of, quota);
  return kind ? *kind : decide(point, optimum_of, quota);
}

bool Classifier::add_column(int index) {
  if (std::ranges::find(columns_, index) != columns_.end()) return false;
  columns_.push_back(index);
  return true;
}

std::optional<Kind> Classifier::propose(std::span<const Int> point, const Oracle& optimum_of, Quota& quota) {
  const int objectives = count_of(point);
  const auto column_of = [&](int index) {
    std::vector<double> column(objectives);
    for (int k = 0; k < objectives; ++k) column[k] = pool_.scaled(pool_[index], k) - pool_.scaled(point, k);
    return column;
  };
  std::vector<std::vector<double>> first_columns(columns_.size());
  std::ranges::transform(columns_, first_columns.begin(), column_of);
  for (MixProgramme game(first_columns);; game.add_column(column_of(columns_.back()))) {
    quota.spend(game.solve() + 1);
    if (game.value() < -doubtful_value) {
      if (!mix_beats(point, game)) return std::nullopt;
      const auto is_unused = [&, all = columns_](int column) {
        return game.share(static_cast<int>(std::ranges::find(all, column) - all.begin())) == 0;
      };
      std::ranges::stable_partition(columns_, is_unused);
      return Kind::unsupported;
    }
    const std::vector<double> shares = game.prices();
    const int lowest = pool_.lowest(shares, quota);
    const double height = std::inner_product(shares.begin(), shares.end(), column_of(lowest).begin(), 0.);
    // Any weights under which the point beats all others will do, so the game need not be played to its end.
    if (height <= doubtful_value && add_column(lowest)) continue;

    const int most_bits = *std::ranges::max_element(bits_);
    std::vector<BigInt> weights(objectives);
    for (int k = 0; k < objectives; ++k)
      weights[k] = BigInt(std::llround(std::ldexp(shares[k], proposal_bits))) << (most_bits - bits_[k]);
    const Point optimum = optimum_of(weights);
    const int index = pool_.add(optimum);
    if (std::ranges::equal(optimum, point)) return Kind::extreme;
    if (!add_column(index)) return std::nullopt;
  }
}

bool Classifier::mix_beats(std::span<const Int> point, const MixProgramme& game) const {
  for (std::size_t k = 0; k < point.size(); ++k) {
    Wide excess = 0;
    for (int i = 0; i < count_of(columns_); ++i)
      excess +=
          Wide{std::llround(std::ldexp(game.share(i), proposal_bits))} * (pool_[columns_[i]][k] - point[k]);
    if (excess >= 0) return false;
  }
  return true;
}

Kind Classifier::decide(std::span<const Int> point, const Oracle& optimum_of, Quota& quota) {
  const int objectives = count_of(point);
  std::vector<Point> differences;
  differences.reserve(columns_.size());
  for (const int column : columns_) differences.push_back(relative_to(to_point(pool_[column]), point));
  // The weights hold for the columns only. Returns whether they do for all flows, and else adds a column.
  const auto hold_for_all = [&](const std::vector<BigInt>& weights, bool strictly) {
    const Point optimum = optimum_of(weights);
    add_column(pool_.add(optimum));
    Point difference = relative_to(optimum, point);
    const bool holds =
        strictly ? std::ranges::equal(optimum, point)
                 : std::inner_product(weights.begin(), weights.end(), difference.begin(), BigInt(0)) == 0;
    if (!holds) differences.push_back(std::move(difference));
    return holds;
  };
  for (const auto& [question, if_refuted] : {std::pair{ConeQuestion::reaches, Kind::extreme},
                                             {ConeQuestion::dominates, Kind::supported},
                                             {ConeQuestion::dominates_strictly, Kind::weakly_supported}}) {
    while (true) {
      quota.stop.check();
      quota.spend(10 * Int{objectives} * objectives * count_of(differences));
      const std::optional<std::vector<BigInt>> weights = refute(question, differences, objectives);
      if (!weights) break;
      if (hold_for_all(*weights, question == ConeQuestion::reaches)) return if_refuted;
    }
  }
  return Kind::unsupported;
}

}  // namespace flowfront
