#include "flowfront/front.hpp"

#include <array>

#include "model/messages.hpp"

namespace flowfront {

std::string_view name(Set set) {
  constexpr std::array names{"extreme", "supported", "nondominated", "costs", "weakly-supported"};
  return names.at(static_cast<std::size_t>(set));
}

std::string_view name(Kind kind) {
  constexpr std::array names{"extreme",     "supported",    "weakly-supported",
                             "unsupported", "nondominated", "near"};
  return names.at(static_cast<std::size_t>(kind));
}

Front::Front(std::vector<Objective> objectives, Set set) : objectives_(std::move(objectives)), set_(set) {}

Flow Front::flow(std::size_t point) const {
  require_input(flows_ != nullptr, "this front has no flows: solve with with_flows");
  require_input(point < size(), "the point is not in the front");
  return flows_(point);
}

void Front::reserve(std::size_t points) {
  kinds_.reserve(points);
  costs_.reserve(points * objectives_.size());
}

void Front::add(std::span<const Int> cost, Kind kind) {
  require_input(cost.size() == objectives_.size(), "a point needs one cost per objective");
  for (const Int value : cost) costs_.push_back(value);
  kinds_.push_back(kind);
}

}  // namespace flowfront
