// What the families of networks share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <random>
#include <string_view>
#include <utility>
#include <vector>

#include "commands/generate/generate.hpp"
#include "flowfront/error.hpp"
#include "model/integers.hpp"
#include "model/messages.hpp"

namespace flowfront::io {

/// The standard fixes the engine's numbers, but not what its distributions and its shuffle make of them.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// Both ends are included.
  template <class Integer>
  Integer between(Integer low, Integer high) {
    const std::uint64_t span = static_cast<std::uint64_t>(high - low) + 1;
    const std::uint64_t surplus = -span % span;
    std::uint64_t drawn = engine_();
    while (drawn < surplus) drawn = engine_();
    return low + static_cast<Integer>(drawn % span);
  }

  bool percent(Int chance) { return between(1, 100) <= chance; }

  /// The `count` numbers from `first` on, in random order.
  std::vector<int> permutation(int first, int count) {
    std::vector<int> items(count);
    std::iota(items.begin(), items.end(), first);
    for (int last = count - 1; last > 0; --last) std::swap(items[last], items[between(0, last)]);
    return items;
  }

  Point several(int count, Int low, Int high) {
    Point drawn(count);
    for (Int& value : drawn) value = between(low, high);
    return drawn;
  }

 private:
  std::mt19937_64 engine_;
};

/// The most for a cost, a capacity or a supply. It keeps the generators' own sums within 64 bits.
inline constexpr Int largest_parameter = 10'000'000'000'000'000;

inline void require_range(std::string_view what, Int value, Int low, Int high = largest_parameter) {
  if (value < low || value > high) {
    refuse_input("{} must be from {} to {} here, but is {}", what, low, high, value);
  }
}

inline Network empty_network(Int nodes, const Draw& draw) {
  require_range("--objectives", draw.objectives, 1, 100);
  return {static_cast<int>(nodes), draw.objectives};
}

/// Sorts by the ends, and keeps parallel arcs in their order so that no library's sort shows.
template <class Item>
void sort_by_ends(std::vector<Item>& arcs) {
  std::ranges::stable_sort(
      arcs, [](const Arc& a, const Arc& b) { return std::pair(a.tail, a.head) < std::pair(b.tail, b.head); });
}

}  // namespace flowfront::io
