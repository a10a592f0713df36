#include "commands/table/plan_choice.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>

#include "model/integers.hpp"
#include "solve/weights/weights.hpp"

namespace flowfront::io {
namespace {

/// The best value of an objective is 0, and the worst 1.
double regret(const Front& front, const std::vector<CostRange>& ranges, std::size_t point, std::size_t k) {
  const auto [low, high] = ranges[k];
  const Int cost = front.cost(point)[k];
  const Int behind = front.objectives()[k].maximize ? high - cost : cost - low;
  return low == high ? 0 : static_cast<double>(behind) / static_cast<double>(high - low);
}

}  // namespace

std::vector<CostRange> cost_ranges(const Front& front) {
  std::vector<CostRange> ranges(front.objectives().size(), {unlimited, -unlimited});
  for (std::size_t point = 0; point < front.size(); ++point) {
    for (std::size_t k = 0; k < ranges.size(); ++k) {
      const Int cost = front.cost(point)[k];
      ranges[k] = {std::min(ranges[k].low, cost), std::max(ranges[k].high, cost)};
    }
  }
  return ranges;
}

std::vector<std::size_t> best_points(const Front& front) {
  const std::vector<Objective>& objectives = front.objectives();
  std::vector<std::size_t> best;
  for (std::size_t first = 0; first < objectives.size(); ++first) {
    best.push_back(std::ranges::min(indices_below(count_of(front)), {}, [&](int point) {
      Point key = minimised_point(front.cost(point), objectives);
      key.insert(key.begin(), Int{key[first]});
      return key;
    }));
  }
  return best;
}

std::size_t balanced_point(const Front& front) {
  const std::vector<CostRange> ranges = cost_ranges(front);
  return std::ranges::min(indices_below(count_of(front)), {}, [&](int point) {
    std::pair<double, double> greatest_and_sum;
    for (std::size_t k = 0; k < ranges.size(); ++k) {
      const double behind = regret(front, ranges, point, k);
      greatest_and_sum = {std::max(greatest_and_sum.first, behind), greatest_and_sum.second + behind};
    }
    return greatest_and_sum;
  });
}

std::vector<std::size_t> spread_points(const Front& front, std::size_t count) {
  const std::size_t size = front.size();
  if (size <= count) {
    std::vector<std::size_t> all(size);
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  const std::vector<CostRange> ranges = cost_ranges(front);
  const std::size_t width = ranges.size();
  std::vector<float> places(size * width);
  for (std::size_t index = 0; index < places.size(); ++index)
    places[index] = static_cast<float>(regret(front, ranges, index / width, index % width));

  std::vector<std::size_t> named = best_points(front);
  named.push_back(balanced_point(front));
  std::set<std::size_t> chosen;
  std::vector<float> distances(size, std::numeric_limits<float>::max());  // squared, to the nearest chosen
  for (std::size_t turn = 0; chosen.size() < count; ++turn) {
    const std::size_t next =
        turn < named.size() ? named[turn] : std::ranges::max_element(distances) - distances.begin();
    chosen.insert(next);
    distances[next] = -1;
    for (std::size_t point = 0; point < size; ++point) {
      float distance = 0;
      for (std::size_t k = 0; k < width; ++k) {
        const float step = places[point * width + k] - places[next * width + k];
        distance += step * step;
      }
      distances[point] = std::min(distances[point], distance);
    }
  }
  return {chosen.begin(), chosen.end()};
}

}  // namespace flowfront::io
