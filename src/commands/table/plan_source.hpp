// A result beside its problem, and a flow for any of its points, whether or not the result holds flows.
#pragma once

#include <optional>

#include "commands/table/today.hpp"
#include "files/results/result_reader.hpp"
#include "files/statement/reduced.hpp"
#include "solve/weights/weights.hpp"

namespace flowfront::io {

/// Keeps each flow as its difference from the last, since a result may hold far more than fits in memory.
Result read_plans(TextInput& input, const Reduced& problem, const Log& log);

class PlanSource {
 public:
  /// Keeps both by reference. Throws `Error` unless the result has points, and the problem's objectives.
  /// Without flows, it must have the problem's limits too.
  PlanSource(const Reduced& problem, const Result& result, RunOptions run);

  [[nodiscard]] const Reduced& problem() const { return problem_; }
  /// As it was given.
  [[nodiscard]] const Front& result() const { return result_; }
  [[nodiscard]] bool lacks_question() const { return lacks_question_; }
  /// The result's points, in the directions and with the decimals of the problem's objectives.
  [[nodiscard]] const Front& points() const { return points_; }
  void log(std::string_view line) const;
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] const std::optional<Today>& today() const { return today_; }

  /// The amount on each row, checked to be feasible, within the limits and of the point's cost. Throws
  /// `Error` if there is no such flow, and `Interrupted` on a stop.
  Flow amounts_of(std::size_t point);

 private:
  [[nodiscard]] Flow stored_flow(std::size_t point) const;
  Flow found_flow(std::size_t point);
  std::optional<Flow> flow_on_face(std::size_t point);
  [[nodiscard]] Front ask(Set set, Selection selection, bool kinds) const;
  [[nodiscard]] RunOptions quiet_run() const { return {.threads = run_.threads, .stop = run_.stop}; }

  const Reduced& problem_;
  const Front& result_;
  bool lacks_question_;
  RunOptions run_;
  Stop stop_;
  std::optional<Today> today_;
  Front points_;
  std::optional<Front> asked_again_;
  std::optional<PointWeights> faces_;
};

}  // namespace flowfront::io
