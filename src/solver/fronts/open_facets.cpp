#include "solver/fronts/open_facets.hpp"

#include "solver/hull/hull_growth.hpp"

namespace flowfront {

OpenFacets::OpenFacets(const std::vector<CornerPart>& parts, const Goal& goal, const WeightSpace& hull,
                       const Workbench& bench)
    : parts_(parts), goal_(goal), hull_(hull), bench_(bench) {
  std::vector<int> index_of(facet_limit(), none);
  for (const CornerPart& part : parts) {
    for (const FacetCorners& some : part.facets) {
      int& index = index_of[some.facet];
      if (index == none) index = count_of(facets_);
      index < count_of(facets_) ? facets_[index].add(some) : facets_.push_back(some);
    }
  }
  std::ranges::sort(facets_, {},
                    [](const FacetCorners& each) { return std::pair(-each.height, each.facet); });
}

int OpenFacets::facet_limit() const {
  return goal_.facets.empty() ? hull_.vertex_limit() : count_of(goal_.facets);
}

Support OpenFacets::plane_of(int facet) const {
  if (!goal_.facets.empty()) return goal_.facets[facet];
  std::optional<Point> small = hull_.small_weights(facet);
  Point weights =
      small && bench_.can_use(*small) ? std::move(*small) : bench_.rounded(hull_.plane(facet).weights);
  const Wide level = dot(weights, hull_.point_at(facet));
  return {std::move(weights), level};
}

std::vector<int> OpenFacets::in_order_of_weights(std::vector<int> facets) const {
  std::ranges::sort(facets);
  return goal_.facets.empty() ? flowfront::in_order_of_weights(hull_, facets, goal_.bits) : facets;
}

std::map<int, std::vector<Point>> OpenFacets::corners_of(const std::vector<int>& facets) const {
  std::vector<char> is_wanted(facet_limit());
  for (const int facet : facets) is_wanted[facet] = 1;
  std::map<int, std::vector<Point>> corners;
  for (const CornerPart& part : parts_) {
    if (std::ranges::none_of(part.facets, [&](const FacetCorners& some) { return is_wanted[some.facet]; }))
      continue;
    const Corners all(goal_.objectives(), part.corners);
    for (int index = 0; index < all.size(); ++index) {
      if (is_wanted[all.hint(index)] != 0) corners[all.hint(index)].push_back(to_point(all[index]));
    }
  }
  return corners;
}

}  // namespace flowfront
