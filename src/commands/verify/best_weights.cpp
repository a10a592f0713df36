#include "commands/verify/best_weights.hpp"

#include <cmath>

#include "commands/verify/closest_mix.hpp"

namespace flowfront::io {
namespace {

/// For each objective that the corner bounds, a factor that makes its costs alike in size to the others'.
std::vector<std::pair<int, double>> scales_of(const BigPoint& corner, const Subnetwork& part) {
  std::vector<std::pair<int, double>> scales;
  for (int k = 0; k < part.objectives(); ++k) {
    if (corner[k] == beyond_any_cost) continue;
    double largest = 1;
    for (std::size_t link = 0; link < part.links.size(); ++link)
      largest = std::max(largest, std::abs(static_cast<double>(part.cost(link, k))));
    scales.emplace_back(k, 1 / largest);
  }
  return scales;
}

}  // namespace

Floor floor_near(const BigPoint& corner, const BigPoint& start, const Subnetwork& part, PlainSimplex& simplex,
                 Meter& meter) {
  // A bound at real volumes can be true by one part in 10^10.
  constexpr int weight_bits = 44;
  constexpr std::size_t solves_per_objective = 200;
  // Weights that stay near the best so far need several times fewer solves.
  constexpr double kept_share = 0.7;
  const std::vector<std::pair<int, double>> scales = scales_of(corner, part);
  meter.spend(part.costs.size());
  std::vector<double> shares(scales.size(), 1);
  for (std::size_t at = 0; at < scales.size() && !start.empty(); ++at)
    shares[at] += static_cast<double>(start[scales[at].first]) / scales[at].second;
  Floor best;
  std::vector<double> best_shares;
  double best_excess = -HUGE_VAL;
  std::vector<std::vector<double>> excesses;
  for (bool was_smoothed = true;;) {
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.);
    double largest = 0;
    for (std::size_t at = 0; at < scales.size(); ++at)
      largest = std::max(largest, (shares[at] /= sum) * scales[at].second);
    BigPoint weights(part.objectives());
    for (std::size_t at = 0; at < scales.size(); ++at)
      weights[scales[at].first] =
          std::llround(std::ldexp(shares[at] * scales[at].second / largest, weight_bits));
    const BigPoint cost = simplex.minimize(weights);
    Floor floor{weights, weighted(weights, cost)};
    if (floor.least > weighted(weights, corner) || scales.empty()) return floor;

    std::vector<double> excess;
    excess.reserve(scales.size());
    for (const auto& [k, scale] : scales) excess.push_back(static_cast<double>(cost[k] - corner[k]) * scale);
    if (const double priced = std::inner_product(shares.begin(), shares.end(), excess.begin(), 0.);
        priced > best_excess)
      std::tie(best, best_shares, best_excess) = std::tuple(std::move(floor), shares, priced);
    const bool is_new = std::ranges::count(excesses, excess) == 0;
    if ((!is_new && !was_smoothed) || excesses.size() == solves_per_objective * scales.size()) return best;
    if (is_new) excesses.push_back(std::move(excess));
    meter.spend(excesses.size() * scales.size() * scales.size());
    shares = closest_mix(excesses).weights;
    was_smoothed = is_new;
    for (std::size_t at = 0; at < scales.size() && was_smoothed; ++at)
      shares[at] += kept_share * (best_shares[at] - shares[at]);
  }
}

}  // namespace flowfront::io
