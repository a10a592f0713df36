// The facets that a survey has left with open corners. They can be tens of thousands, and one worker
// schedules for all, so exact planes and lists of corners are made only for the few that get a listing.
#pragma once

#include "solver/fronts/survey_task.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

class OpenFacets {
 public:
  /// Keeps its references. `hull` is for a goal that names no facets.
  OpenFacets(const std::vector<CornerPart>& parts, const Goal& goal, const WeightSpace& hull,
             const Workbench& bench);

  /// By falling height.
  [[nodiscard]] const std::vector<FacetCorners>& all() const { return facets_; }
  /// With weights that the searches can use.
  [[nodiscard]] Support plane_of(int facet) const;
  /// An order in which neighbours follow each other.
  [[nodiscard]] std::vector<int> in_order_of_weights(std::vector<int> facets) const;
  /// The open corners of some facets, by facet.
  [[nodiscard]] std::map<int, std::vector<Point>> corners_of(const std::vector<int>& facets) const;

 private:
  [[nodiscard]] int facet_limit() const;

  const std::vector<CornerPart>& parts_;
  const Goal& goal_;
  const WeightSpace& hull_;
  const Workbench& bench_;
  std::vector<FacetCorners> facets_;
};

}  // namespace flowfront
