#include "solver/points/planes.hpp"

namespace flowfront {
namespace {

/// So few corners, or planes, are not worth another sieve.
constexpr std::size_t few_to_sift = 8;
constexpr std::size_t parts_of_sieve = 4;

void sift(const std::vector<const Support*>& planes, const Corners& corners, std::span<const int> members,
          std::vector<char>& marks, Int& steps) {
  Point ideal = to_point(corners[members.front()]);
  for (const int member : members) lower_to(ideal, corners[member]);
  std::vector<const Support*> reaching;
  std::ranges::copy_if(planes, std::back_inserter(reaching),
                       [&](const Support* plane) { return plane->rules_out(ideal); });
  steps += static_cast<Int>(members.size() + planes.size()) / 2;
  if (members.size() > few_to_sift && reaching.size() > few_to_sift) {
    const std::size_t share = ceil_div(members.size(), parts_of_sieve);
    for (std::size_t at = 0; at < members.size(); at += share)
      sift(reaching, corners, members.subspan(at, std::min(share, members.size() - at)), marks, steps);
    return;
  }
  for (const int member : members) {
    const auto closing = std::ranges::find_if(
        reaching, [&](const Support* plane) { return plane->rules_out(corners[member]); });
    marks[member] = closing != reaching.end() ? 1 : 0;
    // The plane that has closed one corner is tried first for the next.
    if (marks[member] != 0) std::swap(*closing, reaching.front());
    if (marks[member] == 0) steps += std::ssize(reaching) / 2;
  }
}

}  // namespace

void mark_corners_under(const SharedPlanes& planes, const Corners& corners, std::vector<char>& marks,
                        Int& steps) {
  std::vector<int> members;
  for (int index = 0; index < corners.size(); ++index) {
    if (marks[index] == 0) members.push_back(index);
  }
  if (members.empty() || planes.empty()) return;
  std::vector<const Support*> all;
  for (const auto& part : planes) {
    for (const Support& plane : *part) all.push_back(&plane);
  }
  sift(all, corners, members, marks, steps);
}

}  // namespace flowfront
