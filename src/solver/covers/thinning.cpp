#include "solver/covers/thinning.hpp"

#include <queue>

#include "solver/points/coverage.hpp"
#include "solver/points/packed_points.hpp"

namespace flowfront {
namespace {

/// Where a point covers more than about this many others, a sample of the points is tried as picks.
constexpr Int most_gain_for_all_picks = 32;
constexpr int gains_sampled = 16;

}  // namespace

// A gain can only fall, so it is counted again only when it is the greatest (Minoux, 1978).
std::vector<int> greedy_cover(const PointList& points, std::vector<char> is_open, const Point& tolerances,
                              const Stop& stop) {
  const std::vector<int> order = sorted_order(points, Point(tolerances.size(), 1));
  std::vector<int> open;
  PointList negated;
  for (const int index : order) {
    if (is_open[index] == 0) continue;
    open.push_back(index);
    negated.push_back(negative_of(to_point(points[index])));
  }
  if (open.empty()) return {};
  const std::vector<int> packing = packing_order(negated, range_bits(tolerances));
  const PackedPoints packed(negated, packing, usable_instruction_sets().back());
  const auto for_covered = [&](int index, auto visit) {
    packed.find_under(negative_of(shadow_of(points[index], tolerances)).data(), [&](int place) {
      visit(is_open[open[packing[place]]]);
      return false;
    });
  };
  const auto gain_of = [&](int index) {
    stop.check();
    Int gain = 0;
    for_covered(index, [&](char mark) { gain += mark; });
    return gain;
  };
  Int sampled = 0;
  for (std::size_t i = 0; i < gains_sampled; ++i)
    sampled += gain_of(open[(2 * i + 1) * open.size() / (2 * gains_sampled)]);
  const int stride = 1 + static_cast<int>(sampled / gains_sampled / most_gain_for_all_picks);

  std::vector<int> picks;
  const auto pick = [&](int index) {
    picks.push_back(index);
    for_covered(index, [](char& mark) { mark = 0; });
  };
  std::priority_queue<std::pair<Int, int>> greatest;  // of gains, with negated places in the order
  for (int place = 0; place < count_of(order); place += stride)
    greatest.emplace(gain_of(order[place]), -place);
  while (!greatest.empty() && greatest.top().first > 0) {
    const auto [promised, place] = greatest.top();
    greatest.pop();
    if (const Int gain = gain_of(order[-place]); gain < promised) {
      greatest.emplace(gain, place);
    } else {
      pick(order[-place]);
    }
  }
  for (const int index : open) {
    if (is_open[index] != 0) pick(index);
  }
  return picks;
}

// All that is not covered yet lies below `covered_from`, and so right of the last point that does not.
std::vector<int> staircase_cover(const PointList& points, const Point& tolerances) {
  const std::vector<int> order = sorted_order(points, Point{1, 1});
  std::vector<int> picks;
  Int covered_from = far_cost;
  for (std::size_t next = 0; next < order.size(); ++next) {
    if (points[order[next]][1] >= covered_from) continue;
    const Wide reach = next > 0 ? Wide{points[order[next - 1]][0]} + 1 + tolerances[0] : -far_cost;
    while (next + 1 < order.size() && points[order[next + 1]][0] <= reach) ++next;
    picks.push_back(order[next]);
    covered_from = shadow_of(points[order[next]], tolerances)[1];
  }
  return picks;
}

}  // namespace flowfront
