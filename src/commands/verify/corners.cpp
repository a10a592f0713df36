#include "commands/verify/corners.hpp"

#include "commands/verify/box_tree.hpp"

namespace flowfront::io {
namespace {

/// A corner of the points so far, which later ones may still split. Its tag is the first objective of the
/// point that made it.
using Growing = BoxTree::Entry;

/// Adds what is left of the `covered` corners once one objective must be better than the point's.
void add_children(const std::vector<Growing>& covered, const WidePoint& point, std::size_t k,
                  BoxTree& growing) {
  std::vector<Growing> children;
  for (const Growing& parent : covered) {
    Growing child{parent.point, point[0]};
    child.point[k] = point[k] - 1;
    const auto holds_child = [&](const Growing& other) { return lies_under(child.point, other.point); };
    if (std::any_of(children.begin(), children.end(), holds_child)) continue;
    std::erase_if(children, [&](const Growing& other) { return lies_under(other.point, child.point); });
    children.push_back(std::move(child));
  }
  for (Growing& child : children) {
    if (growing.find(BoxTree::Side::above, child.point) == nullptr) growing.add(std::move(child));
  }
}

}  // namespace

/// Takes the points in rising order, so that what is better than one in the first objective is final.
std::vector<BigPoint> corners_of(const std::vector<const BigPoint*>& points, const BigPoint& steps,
                                 const BigPoint& bounds, Meter& meter) {
  constexpr Wide far = BoxTree::far;
  const std::size_t objectives = bounds.size();
  std::vector<WidePoint> sorted;
  for (const BigPoint* point : points) {
    WidePoint& reach = sorted.emplace_back(objectives);
    for (std::size_t k = 0; k < objectives; ++k) reach[k] = static_cast<Wide>((*point)[k] - steps[k]);
  }
  std::sort(sorted.begin(), sorted.end());

  std::vector<BigPoint> corners;
  const auto finish = [&](const WidePoint& corner) {
    BigPoint& done = corners.emplace_back(bounds);
    for (std::size_t k = 0; k < objectives; ++k) {
      if (magnitude(corner[k]) != far) done[k] = corner[k];
    }
  };
  BoxTree growing(objectives, meter);
  Growing whole{{}, -far};
  for (const Big& bound : bounds) whole.point.push_back(static_cast<Wide>(std::clamp<Big>(bound, -far, far)));
  growing.add(std::move(whole));
  for (const WidePoint& point : sorted) {
    std::vector<Growing> covered = growing.take(BoxTree::Side::above, point);
    meter.spend(covered.size() * covered.size() * objectives);
    for (std::size_t k = 1; k < objectives; ++k) add_children(covered, point, k, growing);
    for (Growing& parent : covered) {
      parent.point[0] = point[0] - 1;
      if (parent.tag < point[0]) finish(parent.point);  // or else the corner of its own parent holds it
    }
  }
  for (const Growing& rest : growing.take(BoxTree::Side::below, WidePoint(objectives, far)))
    finish(rest.point);
  return corners;
}

std::vector<BigPoint> corners_before(const BigPoint& point, int first, int objectives, BigPoint bounds) {
  std::vector<BigPoint> corners;
  for (int turn = -1; turn < objectives; ++turn) {
    const int k = turn < 0 ? first : turn;
    if (turn != first) corners.emplace_back(bounds)[k] = std::min(bounds[k], point[k] - 1);
    bounds[k] = std::min(bounds[k], point[k]);
  }
  return corners;
}

}  // namespace flowfront::io
