#include "solver/presolve/lift.hpp"

#include <algorithm>

namespace flowfront {

void Lift::adopt(const Lift& other, int route) {
  const auto copy = [&](int part) { return add(other.joints_[arc_of(part)]) + (part & 1); };
  std::size_t next = joints_.size();
  routes_.push_back(copy(route));
  for (; next < joints_.size(); ++next) {
    if (joints_[next].second == none) continue;
    const int first = copy(joints_[next].first);
    const int second = copy(joints_[next].second);
    joints_[next].first = first;
    joints_[next].second = second;
  }
}

void Lift::append(const Lift& other) {
  for (const int route : other.routes_) adopt(other, route);
}

void Lift::expand(int arc, Int amount, SparseFlow& entries) const {
  // Entries from `next` on name routes until they are replaced by what they stand for.
  std::size_t next = entries.size();
  if (amount != 0) entries.push_back({routes_[arc], amount});
  while (next < entries.size()) {
    const Joint& joint = joints_[arc_of(entries[next].arc)];
    const Int total = along(entries[next].arc, entries[next].amount);
    if (joint.second == none) {
      entries[next++] = {arc_of(joint.first), along(joint.first, total)};
      continue;
    }
    const Int first = joint.parallel ? std::clamp(total, -joint.backward_room, joint.forward_room) : total;
    entries[next] = {joint.first, first};
    entries.push_back({joint.second, joint.parallel ? total - first : total});
  }
}

SparseFlow Lift::operator()(const SparseFlow& amounts) const {
  SparseFlow entries;
  for (const ArcAmount& entry : amounts) expand(entry.arc, entry.amount, entries);
  return tidy(std::move(entries));
}

}  // namespace flowfront
