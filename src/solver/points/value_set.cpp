#include "solver/points/value_set.hpp"

#include <algorithm>

namespace flowfront {

Runs::const_iterator run_reaching(const Runs& runs, Int value) {
  return std::partition_point(runs.begin(), runs.end(), [&](const Run& run) { return run.last < value; });
}

bool contains(const Runs& runs, Int value) {
  const auto run = run_reaching(runs, value);
  return run != runs.end() && run->first <= value;
}

Runs unite(const Runs& left, const Runs& right, Int shift) {
  Runs all;
  all.reserve(std::max(left.size(), right.size()));
  const auto add = [&](Run run) {
    if (all.empty() || all.back().last + 1 < run.first) {
      all.push_back(run);
    } else {
      all.back().last = std::max(all.back().last, run.last);
    }
  };
  auto next = left.begin();
  for (const Run& run : right) {
    while (next != left.end() && next->first < run.first + shift) add(*next++);
    add({run.first + shift, run.last + shift});
  }
  while (next != left.end()) add(*next++);
  return all;
}

Runs subtract(const Runs& left, const Runs& right) {
  Runs rest;
  for (Run run : left) {
    for (auto cut = run_reaching(right, run.first); cut != right.end() && cut->first <= run.last; ++cut) {
      if (cut->first > run.first) rest.push_back({run.first, cut->first - 1});
      run.first = cut->last + 1;
    }
    if (run.size() > 0) rest.push_back(run);
  }
  return rest;
}

bool ValueSet::insert(Run run) {
  auto at = first_by_last_.lower_bound(run.first - 1);
  if (at != first_by_last_.end() && at->second <= run.first && run.last <= at->first) return false;
  for (; at != first_by_last_.end() && at->second <= run.last + 1; at = first_by_last_.erase(at)) {
    run = {std::min(run.first, at->second), std::max(run.last, at->first)};
  }
  first_by_last_.emplace_hint(at, run.last, run.first);
  return true;
}

Runs ValueSet::missing(const Runs& ranges) const {
  Runs holes;
  for (Run range : ranges) {
    for (auto at = first_by_last_.lower_bound(range.first);
         at != first_by_last_.end() && at->second <= range.last; ++at) {
      if (at->second > range.first) holes.push_back({range.first, at->second - 1});
      range.first = at->first + 1;
    }
    if (range.size() > 0) holes.push_back(range);
  }
  return holes;
}

Runs ValueSet::runs() const {
  Runs all;
  all.reserve(first_by_last_.size());
  for (const auto& [last, first] : first_by_last_) all.push_back({first, last});
  return all;
}

}  // namespace flowfront
