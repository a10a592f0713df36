// The networks and the questions of a soak. Each follows from its random numbers alone.
#pragma once

#include <cstdint>
#include <random>
#include <string>

#include "flowfront/solve.hpp"

namespace flowfront::soak {

class Dice {
 public:
  explicit Dice(std::seed_seq&& seeds) : random(seeds) {}

  Int between(Int low, Int high) {
    return low + static_cast<Int>(random() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool one_in(Int count) { return between(1, count) == 1; }
  template <class Item>
  Item any_of(std::initializer_list<Item> items) {
    return items.begin()[random() % items.size()];
  }

  std::mt19937_64 random;
};

/// Brute force takes well under a millisecond on most. A few have no flow.
Network small_network(Dice& dice);
/// Of the generators' families, with 2 to 8 objectives and up to some hundred points.
Network medium_network(Dice& dice);

/// The paper's methods come only with `small`, since they may take very long.
SolveOptions whole_set_question(Dice& dice, int objectives, bool small);
/// As options of the command, but with the objectives' own units.
std::string described(const SolveOptions& options);

}  // namespace flowfront::soak
