#include "solver/points/planes.hpp"

namespace flowfront {
namespace {

class PlaneSieve {
 public:
  PlaneSieve(const SharedPlanes& planes, const Corners& corners, std::vector<char>& marks, Int& steps)
      : corners_(corners), marks_(marks), steps_(steps) {
    for (const auto& part : planes) {
      for (const Support& plane : *part) planes_.push_back(&plane);
    }
  }

  /// Only the planes from `first_plane` on can reach these corners.
  void sift(std::span<const int> members, std::size_t first_plane) {
    const std::size_t end = planes_.size();
    Point ideal = to_point(corners_[members.front()]);
    for (const int member : members) lower_to(ideal, corners_[member]);
    for (std::size_t at = first_plane; at < end; ++at) {
      if (planes_[at]->rules_out(ideal)) planes_.push_back(planes_[at]);
    }
    steps_ += static_cast<Int>(members.size() + end - first_plane) / 2;
    if (members.size() <= few || planes_.size() - end <= few) {
      for (const int member : members) test(member, end);
    } else {
      const std::size_t share = ceil_div(members.size(), parts);
      for (std::size_t at = 0; at < members.size(); at += share)
        sift(members.subspan(at, std::min(share, members.size() - at)), end);
    }
    planes_.resize(end);
  }

 private:
  /// So few corners, or planes, are not worth another sieve.
  static constexpr std::size_t few = 8;
  static constexpr std::size_t parts = 4;

  // The plane that has closed one corner is tried first for the next.
  void test(int member, std::size_t first_plane) {
    for (std::size_t at = first_plane; at < planes_.size(); ++at) {
      if (!planes_[at]->rules_out(corners_[member])) continue;
      marks_[member] = 1;
      std::swap(planes_[at], planes_[first_plane]);
      return;
    }
    steps_ += static_cast<Int>(planes_.size() - first_plane) / 2;
  }

  const Corners& corners_;
  std::vector<char>& marks_;
  Int& steps_;
  std::vector<const Support*> planes_;
};

}  // namespace

void mark_corners_under(const SharedPlanes& planes, const Corners& corners, std::vector<char>& marks,
                        Int& steps) {
  std::vector<int> members;
  for (int index = 0; index < corners.size(); ++index) {
    if (marks[index] == 0) members.push_back(index);
  }
  if (!members.empty() && !planes.empty()) PlaneSieve(planes, corners, marks, steps).sift(members, 0);
}

}  // namespace flowfront
