#include "solve/phases/weight_range.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "model/slice.hpp"

namespace flowfront {

std::vector<WeightRange> split(const WeightRange& range, Int parts, double lead) {
  const Int steps = range.steps();
  const Int ahead = std::min(static_cast<Int>(lead * static_cast<double>(steps)), steps - parts);
  std::vector<WeightRange> ranges(parts, range);
  for (Int part = 1; part < parts; ++part) {
    const Int distance = ahead + (steps - ahead) * part / parts;
    ranges[part - 1].end = ranges[part].position =
        range.position + (range.leftwards() ? -distance : distance);
    ranges[part].optimal = false;
  }
  return ranges;
}

std::vector<WeightRange> opening_ranges(Int steps, Int workers) {
  std::vector<WeightRange> ranges = split({0, steps}, std::min(workers, steps), 0);
  // Near the ends, faces lie closer and a cold solve is slower, which tells once a share is as quick as that.
  for (Int part = 1; is_a_crowd(static_cast<int>(workers)) && steps >= 8 * workers && part < workers;
       ++part) {
    const double turn = 2 * std::numbers::pi * static_cast<double>(part) / static_cast<double>(workers);
    ranges[part].position -= std::llround(0.1 * std::sin(turn) * static_cast<double>(steps));
    ranges[part - 1].end = ranges[part].position;
  }
  std::swap(ranges[0].position, ranges[0].end);
  return ranges;
}

}  // namespace flowfront
