#include "solver/points/exact_plane.hpp"

#include <bit>
#include <numeric>

namespace flowfront {
namespace {

/// With costs and their differences below 2^63, eight products of these add up within 128 bits.
constexpr Int most_small_weight = Int{1} << 60;

int bits_of(Wide value) {
  const auto high = static_cast<std::uint64_t>(value >> 64);
  return static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                    : std::bit_width(static_cast<std::uint64_t>(value)));
}

/// For numbers that are not negative.
Wide wide_gcd(Wide first, Wide second) {
  if (first < second) std::swap(first, second);
  while (second != 0 && first > unlimited) first = std::exchange(second, first % second);
  return second == 0 ? first
                     : std::gcd(static_cast<Int>(first) % static_cast<Int>(second), static_cast<Int>(second));
}

}  // namespace

ExactPlane::ExactPlane(const Hyperplane& plane) {
  const auto is_small = [](const BigInt& weight) { return weight < most_small_weight; };
  if (!std::ranges::all_of(plane.weights, is_small)) {
    big_ = std::make_shared<const Hyperplane>(plane);
    return;
  }
  for (std::size_t k = 0; k < plane.weights.size(); ++k) weights_[k] = plane.weights[k].convert_to<Int>();
  level_ = static_cast<Wide>(plane.level);
}

BigInt ExactPlane::big_height(std::span<const Int> row) const {
  return big_ ? big_->height_of(row) : BigInt(small_height(row));
}

Hyperplane ExactPlane::full(int objectives) const {
  if (big_) return *big_;
  return {{weights_.begin(), weights_.begin() + objectives}, level_};
}

ExactPlane ExactPlane::between(const ExactPlane& below, const ExactPlane& above, std::span<const Int> row) {
  const int size = count_of(row);
  if (!below.big_ && !above.big_) {
    const Wide depth = -below.small_height(row);
    const Wide height = above.small_height(row);
    Int any_weight = 0;
    for (int k = 0; k < size; ++k) any_weight |= below.weights_[k] | above.weights_[k];
    if (bits_of(depth | height) + bits_of(any_weight) <= 125) {
      std::array<Wide, max_objectives> mix{};
      Wide unit = 0;
      for (int k = 0; k < size; ++k) {
        mix[k] = below.weights_[k] * height + above.weights_[k] * depth;
        if (unit != 1) unit = wide_gcd(unit, mix[k]);
      }
      ExactPlane plane;
      bool fits = true;
      for (int k = 0; k < size; ++k) {
        mix[k] /= unit;
        fits = fits && mix[k] < most_small_weight;
        plane.weights_[k] = fits ? static_cast<Int>(mix[k]) : 0;
      }
      plane.level_ = dot(row, plane.weights_);
      if (fits) return plane;
    }
  }
  const BigInt depth = -below.big_height(row);
  const BigInt height = above.big_height(row);
  Hyperplane plane = below.full(size);
  const Hyperplane other = above.full(size);
  for (int k = 0; k < size; ++k) plane.weights[k] = plane.weights[k] * height + other.weights[k] * depth;
  plane.weights = in_lowest_terms(std::move(plane.weights));
  plane.level += plane.height_of(row);
  return ExactPlane(plane);
}

void ExactPlane::approximate(const std::vector<double>& units, double* numbers) const {
  const int size = count_of(units);
  // A long double holds the largest weights that eight objectives can have.
  std::array<long double, max_objectives + 1> values{};
  long double sum = 0;
  for (int k = 0; k < size; ++k) {
    values[k] = big_ ? big_->weights[k].convert_to<long double>() : static_cast<long double>(weights_[k]);
    sum += values[k] * units[k];
  }
  values[size] = big_ ? big_->level.convert_to<long double>() : static_cast<long double>(level_);
  for (int k = 0; k <= size; ++k) numbers[k] = sum > 0 ? static_cast<double>(values[k] / sum) : 0;
}

}  // namespace flowfront
