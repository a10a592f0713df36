#include "solver/points/point_store.hpp"

#include <bit>

namespace flowfront {
namespace {

std::uint32_t hash_of(std::span<const Int> point) {
  std::uint64_t hash = 0;
  for (const Int cost : point) hash = (hash + static_cast<std::uint64_t>(cost)) * 0x9e3779b97f4a7c15;
  return static_cast<std::uint32_t>(((hash ^ hash >> 32) * 0x9e3779b97f4a7c15) >> 32);
}

}  // namespace

void PointStore::place(Slot slot) {
  std::size_t at = home(slot.hash);
  while (slots_[at].index != none) at = (at + 1) & (slots_.size() - 1);
  slots_[at] = slot;
}

void PointStore::make_room(std::size_t points) {
  if (4 * points <= 3 * slots_.size()) return;
  const std::size_t size = std::min(std::bit_ceil(2 * points), std::size_t{1} << 32);
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(size));
  for (const Slot slot : old) {
    if (slot.index != none) place(slot);
  }
  const PointList& resumed = points_.found.points;
  for (int index = 0; old.empty() && index < count_of(resumed); ++index)
    place({hash_of(resumed[index]), index});
}

std::vector<int> PointStore::add_new(const PointList& more) {
  constexpr int lookahead = 12;
  PointList& points = points_.found.points;
  make_room(points.size() + more.size());
  points.make_room_for(more);
  std::vector<int> added;
  added.reserve(more.size());
  for (int i = 0; i < count_of(more); ++i) {
    if (i + lookahead < count_of(more)) __builtin_prefetch(&slots_[home(hash_of(more[i + lookahead]))]);
    const std::uint32_t hash = hash_of(more[i]);
    const auto is_other = [&](Slot slot) {
      return slot.index != none && (slot.hash != hash || !std::ranges::equal(points[slot.index], more[i]));
    };
    std::size_t at = home(hash);
    while (is_other(slots_[at])) at = (at + 1) & (slots_.size() - 1);
    if (slots_[at].index != none) continue;
    slots_[at] = {hash, count_of(points)};
    points.push_back(more[i]);
    added.push_back(i);
  }
  return added;
}

}  // namespace flowfront
