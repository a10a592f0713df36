#include "phases/weight_range.hpp"

#include <algorithm>
#include <utility>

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
  std::swap(ranges[0].position, ranges[0].end);
  return ranges;
}

}  // namespace flowfront
