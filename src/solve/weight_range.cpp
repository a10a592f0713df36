#include "solve/weight_range.hpp"

#include <algorithm>

namespace flowfront {

std::vector<WeightRange> split(const WeightRange& range, Int parts, double lead) {
  const Int steps = range.steps();
  const Int ahead = std::min(static_cast<Int>(lead * static_cast<double>(steps)), steps - parts);
  std::vector<WeightRange> ranges(parts, range);
  for (Int part = 1; part < parts; ++part) {
    const Int distance = ahead + (steps - ahead) * part / parts;
    ranges[part - 1].end = ranges[part].position =
        range.position + (range.leftwards() ? -distance : distance);
    ranges[part].start = WeightRange::Start::unsolved;
  }
  return ranges;
}

std::vector<WeightRange> opening_ranges(Int steps, Int workers) {
  const Int shares = std::min(workers, steps);
  std::vector<WeightRange> ranges;
  for (Int first = 0; first < shares; first += 2) {
    const Int end = std::min(first + 2, shares);
    ranges.push_back({steps * first / shares, steps * end / shares});
    if (end - first == 2) ranges.back().start = WeightRange::Start::from_middle;
  }
  return ranges;
}

}  // namespace flowfront
