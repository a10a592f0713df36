#include "solver/simplex/warm_starts.hpp"

namespace flowfront {
namespace {

constexpr std::size_t most_starts = 256;
constexpr std::size_t most_bytes_of_starts = 16 << 20;

}  // namespace

double distance_from(const std::vector<double>& start, const std::vector<double>& shares) {
  double distance = start.empty() ? 4 : 0;
  for (std::size_t k = 0; k < start.size(); ++k) distance += std::abs(shares[k] - start[k]);
  return distance;
}

std::size_t WarmStarts::nearest(const std::vector<double>& shares) const {
  const auto distance = [&](const Start& each) { return distance_from(each.shares, shares); };
  return std::ranges::min_element(starts_, {}, distance) - starts_.begin();
}

void WarmStarts::add(Start start) {
  const std::size_t bytes =
      std::span(start.basis->up).size_bytes() + std::span(start.basis->flow).size_bytes();
  const std::lock_guard lock(mutex_);
  if (starts_.size() < most_starts && starts_.size() * bytes <= most_bytes_of_starts) {
    starts_.push_back(std::move(start));
  } else {
    const std::size_t place = nearest(start.shares);
    starts_[place] = std::move(start);
  }
}

std::optional<WarmStarts::Start> WarmStarts::better_than(double distance,
                                                         const std::vector<double>& shares) const {
  const std::lock_guard lock(mutex_);
  if (starts_.empty()) return std::nullopt;
  const Start& start = starts_[nearest(shares)];
  if (distance_from(start.shares, shares) + start.reach >= distance) return std::nullopt;
  return start;
}

}  // namespace flowfront
