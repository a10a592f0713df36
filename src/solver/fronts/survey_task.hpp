// Brings open corners up to date with a round's points, and gives each to the facet that leaves it the least
// margin. Corners need nothing of each other, so any parts of them can be surveyed apart.
//
// Corners are the local upper bounds of Klamroth, Lacour and Vanderpooten (2015). Each takes a query of the
// archive and a descent over the hull, and no known point lies under one that stays open.
#pragma once

#include <set>

#include "model/work_list.hpp"
#include "solver/fronts/goal.hpp"
#include "solver/points/corners.hpp"
#include "solver/points/planes.hpp"

namespace flowfront {

/// Some open corners of one facet. That is the index of a given facet, or a vertex of the hull, which may not
/// be confirmed yet.
struct FacetCorners {
  int facet = 0;
  int count = 0;
  double height = 0;  ///< of the highest, in typical costs of an arc
  std::array<Int, max_objectives> highest{};

  void add(const FacetCorners& more);
};

/// Neighbouring corners, `compressed`. A corner's hint is its facet.
struct CornerPart {
  std::vector<int> place{};  ///< orders the parts, however tasks have split them
  Bytes corners{};
  int count = 0;
  Int expected = 0;
  std::vector<FacetCorners> facets{};  ///< from a survey until the next

  [[nodiscard]] Int steps() const { return expected; }
};

/// What closes corners, besides the hull.
struct Closures {
  SharedPlanes planes{};
  std::shared_ptr<const PackedPoints> empty_boxes{};  ///< their corners, negated
  /// The survey tells which of these an open corner may still dominate.
  std::shared_ptr<const PackedPoints> candidates{};
};

struct Survey {
  std::vector<CornerPart> parts{};
  std::set<int> doubtful_candidates{};
  Point top{};  ///< no open corner is above this
  Int steps = 0;

  void append(Survey more);
};

struct SurveyInputs {
  Shared<Goal> goal{};
  Shared<Archive> archive{};
  Shared<WeightSpace> hull{};  ///< unless the goal names its facets
  Shared<Closures> closures{};
};

class SurveyTask final : public ListTask<SurveyTask, CornerPart, SurveyInputs> {
 public:
  static constexpr std::string_view name = "survey of corners";

  using ListTask::ListTask;
  auto fields() { return std::tie(inputs_, items_, present_, survey); }

  Progress advance(Turn& turn) override;

  Survey survey;

 private:
  struct Place {
    int facet = none;  ///< none if the corner lies under a facet
    double height = 0;
  };

  void survey_part(const CornerPart& part, int part_size, Int& steps);
  void mark_closed(const Corners& corners, std::vector<char>& marks, Int& steps) const;
  [[nodiscard]] Place locate(std::span<const Int> corner, int hint) const;
  void note_open(std::span<const Int> corner, const Place& place, std::vector<FacetCorners>& facets);

  std::vector<double> given_units_;
};

/// The search region before any point is known.
CornerPart first_part(const Point& corner);
/// Puts the parts of a survey in order.
WorkList<CornerPart> parts_for_next_survey(std::vector<CornerPart> parts, Int new_points, Int planes,
                                           int objectives);

}  // namespace flowfront
