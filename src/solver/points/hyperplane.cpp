#include "solver/points/hyperplane.hpp"

#include <algorithm>

namespace flowfront {

BigInt Hyperplane::height_of(std::span<const Int> point) const {
  BigInt height = -level;
  for (std::size_t k = 0; k < weights.size(); ++k) height += weights[k] * point[k];
  return height;
}

std::vector<std::string> Hyperplane::store() const {
  std::vector<std::string> stored;
  stored.reserve(weights.size() + 1);
  for (const BigInt& weight : weights) stored.push_back(weight.str());
  stored.push_back(level.str());
  return stored;
}

Hyperplane Hyperplane::restore(const std::vector<std::string>& stored) {
  Hyperplane plane{{}, BigInt(stored.back())};
  for (std::size_t k = 0; k + 1 < stored.size(); ++k) plane.weights.emplace_back(stored[k]);
  return plane;
}

SideTest::SideTest(Hyperplane plane) : plane_(std::move(plane)) {
  const auto is_small = [](const BigInt& value) { return abs(value) < (Int{1} << 60); };
  if (!is_small(plane_.level) || !std::all_of(plane_.weights.begin(), plane_.weights.end(), is_small)) return;
  for (const BigInt& weight : plane_.weights) small_.push_back(weight.convert_to<Int>());
  small_.push_back(plane_.level.convert_to<Int>());
}

int SideTest::operator()(std::span<const Int> point) const {
  if (small_.empty()) return plane_.height_of(point).sign();
  const Wide height = dot(point, small_) - small_.back();
  return height < 0 ? -1 : static_cast<int>(height > 0);
}

}  // namespace flowfront
