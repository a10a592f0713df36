// Hands the points of a run's batches to a visitor, each once.
//
// Neighbouring faces and listings report some of the same points, so the stream remembers those that may come
// again. Those of a run or of a sole batch cannot, and those of a stretch are forgotten at its end. An
// extreme point is reported before the faces that hold it, so the first kind of a point is the right one.
#pragma once

#include <set>

#include "solve/questions.hpp"
#include "solver/points/state_table.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

class PointStream {
 public:
  /// Keeps its arguments by reference.
  PointStream(const RunContext& context, const Request& request, const Stop& stop)
      : context_(context), request_(request), stop_(stop), seen_(count_of(request.shown)) {}

  /// Returns false once the visitor has had enough, or a stop has come.
  bool take(std::string_view batch, bool is_sole);
  void forget(const Settled& range);

  [[nodiscard]] bool is_cut_short() const { return is_cut_short_; }
  [[nodiscard]] std::size_t points() const { return points_; }

 private:
  bool is_new(const Point& shown_cost, bool may_come_again);

  const RunContext& context_;
  const Request& request_;
  const Stop& stop_;
  StateTable seen_;
  std::set<Point>
      seen_pairs_;  ///< in its place if the problem has two objectives, and in the problem's terms
  std::size_t points_ = 0;
  bool is_cut_short_ = false;
};

}  // namespace flowfront
