#include "solver/points/hyperplane.hpp"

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

}  // namespace flowfront
