#include "commands/verify/corners.hpp"

namespace flowfront::io {
namespace {

using WidePoint = std::vector<Wide>;

constexpr Wide far = Wide{1} << 120;

/// A corner of the points so far, which later ones may still split.
struct Growing {
  WidePoint corner;
  Wide since = -far;  ///< the first objective of the point that made it
};

/// Adds what is left of the `covered` corners once one objective must be better than the point's.
void add_children(const std::vector<Growing>& covered, const WidePoint& point, std::size_t k,
                  std::vector<Growing>& growing) {
  const std::size_t older = growing.size();
  for (const Growing& parent : covered) {
    Growing child{parent.corner, point[0]};
    child.corner[k] = point[k] - 1;
    const auto holds_child = [&](const Growing& other) {
      return other.corner[k] == child.corner[k] && lies_under(child.corner, other.corner);
    };
    const auto in_child = [&](const Growing& other) { return lies_under(other.corner, child.corner); };
    if (std::any_of(growing.begin(), growing.end(), holds_child)) continue;
    growing.erase(std::remove_if(growing.begin() + older, growing.end(), in_child), growing.end());
    growing.push_back(std::move(child));
  }
}

}  // namespace

/// Takes the points in rising order, so that what is better than one in the first objective is final.
std::vector<BigPoint> corners_of(const std::vector<const BigPoint*>& points, const BigPoint& steps,
                                 const BigPoint& bounds, Meter& meter) {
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
  std::vector<Growing> growing(1);
  for (const Big& bound : bounds)
    growing[0].corner.push_back(static_cast<Wide>(std::clamp<Big>(bound, -far, far)));
  for (const WidePoint& point : sorted) {
    const auto kept = std::partition(growing.begin(), growing.end(),
                                     [&](const Growing& each) { return !lies_under(point, each.corner); });
    std::vector<Growing> covered(std::make_move_iterator(kept), std::make_move_iterator(growing.end()));
    growing.erase(kept, growing.end());
    meter.spend(2 * (growing.size() + 1) * (1 + covered.size() * objectives));
    for (std::size_t k = 1; k < objectives; ++k) add_children(covered, point, k, growing);
    for (Growing& parent : covered) {
      parent.corner[0] = point[0] - 1;
      if (parent.since < point[0]) finish(parent.corner);  // or else the corner of its own parent holds it
    }
  }
  for (const Growing& rest : growing) finish(rest.corner);
  return corners;
}

}  // namespace flowfront::io
