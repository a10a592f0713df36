#include "solver/points/prism.hpp"

namespace flowfront {
namespace {

constexpr Wide no_wall = Wide{1} << 66;

}  // namespace

bool Prism::holds(const Int* point) const {
  const int size = count_of(bits_);
  for (int pair = 0; !is_all() && pair < size * size; ++pair) {
    if (difference(point, pair / size, pair % size) > bounds_[pair]) return false;
  }
  return true;
}

void Prism::clip(const Int* corner, Int* clipped) const {
  const int size = count_of(bits_);
  for (int k = 0; k < size; ++k) {
    Wide least = corner[k] >> bits_[k];
    for (int j = 0; !is_all() && j < size; ++j) {
      least = std::min(least, (corner[j] >> bits_[j]) + bounds_[(size + k) * size + j]);
    }
    least = std::max<Wide>(least, -far_cost);
    clipped[k] =
        static_cast<Int>(std::clamp<Wide>((least + 1) * (Wide{1} << bits_[k]) - 1, -far_cost - 1, corner[k]));
  }
}

Prism Prism::with_wall(int first, int second, Wide bound) const {
  const int size = count_of(bits_);
  Prism part = *this;
  part.bounds_.resize(2 * size * size, no_wall);
  Wide& wall = part.bounds_[first * size + second];
  wall = std::min(wall, bound);
  Wide* const margins = &part.bounds_[size * size];
  for (int pair = 0; pair < size * size; ++pair) margins[pair] = part.bounds_[pair] + 1;
  for (int via = 0; via < size; ++via) {
    for (int pair = 0; pair < size * size; ++pair) {
      const Wide sum = margins[pair - pair % size + via] + margins[via * size + pair % size];
      margins[pair] = std::min(margins[pair], sum);
    }
  }
  return part;
}

}  // namespace flowfront
