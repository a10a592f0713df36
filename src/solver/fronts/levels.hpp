// How far to list the flows near a facet next.
//
// The work grows steeply with the gap, and the points that a listing finds lower the corners that the next
// has to reach. So the gap rises in steps that each multiply the work by about four, and a listing that
// takes far longer than that gives way to a lower one.
#pragma once

#include "solver/fronts/region.hpp"

namespace flowfront {

class Levels {
 public:
  /// `least` is the facet's own level, and `unit` the gap of one typical arc. Work below `small_work` is
  /// not worth saving.
  Levels(FacetRecord& record, Habits& habits, Wide least, double unit, double small_work)
      : record_(record), habits_(habits), least_(least), unit_(unit), small_work_(small_work) {}

  /// `needed` closes all of the facet's corners.
  [[nodiscard]] Wide next(Wide needed) const;
  /// A lower level for the visit, if one is better by now.
  std::optional<Wide> retreat(Visit& visit, Wide needed);
  void note_listing(Wide level, double work, bool reached_all);

 private:
  [[nodiscard]] double gap_of(Wide level) const { return static_cast<double>(level - least_); }
  [[nodiscard]] Wide lowest_new() const { return record_.listed ? *record_.listed + 1 : least_; }

  FacetRecord& record_;
  Habits& habits_;
  Wide least_;
  double unit_;
  double small_work_;
};

}  // namespace flowfront
