#include "solver/fronts/caps.hpp"

namespace flowfront {
namespace {

constexpr int caps_in_block = 32;

#ifdef __x86_64__
[[gnu::target_clones("avx512f", "avx2", "default")]]
#endif
int highest_cap(const float* rows, int blocks, int objectives, const float* target) {
  float most[caps_in_block];
  int best[caps_in_block] = {};
  std::ranges::fill(most, -1.F);
  for (int block = 0; block < blocks; ++block, rows += (objectives + 1) * caps_in_block) {
    float excess[caps_in_block];
#pragma omp simd
    for (int cap = 0; cap < caps_in_block; ++cap)
      excess[cap] = rows[cap] - rows[caps_in_block + cap] * target[0];
    for (int k = 1; k < objectives; ++k) {
#pragma omp simd
      for (int cap = 0; cap < caps_in_block; ++cap)
        excess[cap] -= rows[(k + 1) * caps_in_block + cap] * target[k];
    }
#pragma omp simd
    for (int cap = 0; cap < caps_in_block; ++cap) {
      best[cap] = excess[cap] > most[cap] ? block : best[cap];
      most[cap] = excess[cap] > most[cap] ? excess[cap] : most[cap];
    }
  }
  const auto cap = static_cast<int>(std::ranges::max_element(most) - most);
  return most[cap] < 0 ? none : best[cap] * caps_in_block + cap;
}

}  // namespace

void Caps::add(const Support& plane, double unit) {
  const std::size_t block_size = (origin_.size() + 1) * caps_in_block;
  if (count_ % caps_in_block == 0) {
    blocks_.insert(blocks_.end(), caps_in_block, -1);  // a place that is not used reaches nothing
    blocks_.insert(blocks_.end(), block_size - caps_in_block, 0);
  }
  float* const column = &blocks_[blocks_.size() - block_size + count_++ % caps_in_block];
  column[0] = static_cast<float>(to_double(plane.level - dot(plane.weights, origin_)) / unit);
  for (std::size_t k = 0; k < origin_.size(); ++k)
    column[(k + 1) * caps_in_block] = static_cast<float>(static_cast<double>(plane.weights[k]) / unit);
}

int Caps::highest_over(const Target& target) const {
  return highest_cap(blocks_.data(), ceil_div(count_, caps_in_block), count_of(origin_), target.data());
}

}  // namespace flowfront
