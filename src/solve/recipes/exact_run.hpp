// The exact form of a question with a gap, on one thread and in counted steps. It runs its tree of tasks
// depth first on a workbench of its own, so after so many steps it is at the same place in every run.
#pragma once

#include "solver/workbench/reports.hpp"

namespace flowfront {

class ExactRun {
 public:
  /// Whether the question has an exact form that takes other searches.
  static bool exists_for(const Request& request);

  /// Keeps the workbench's network and memory by reference. Throws `Error` if the numbers are too large.
  explicit ExactRun(const Workbench& with_gap);

  /// Gives one task one turn. Throws `Interrupted`, and can go on afterwards.
  void advance(Quota& quota);
  [[nodiscard]] bool has_ended() const { return stack_.empty(); }
  [[nodiscard]] Int steps() const { return steps_; }
  /// At the end: reports its answer as that of the question with the gap.
  void publish(Turn& turn);

 private:
  struct Frame {
    TaskPointer task;
    int parent = none;  ///< its place on the stack
  };

  void take_turn(Turn& turn, Progress progress);

  std::optional<Network> network_;  ///< if its limits are objectives
  std::unique_ptr<Workbench> bench_;
  std::vector<Frame> stack_;
  Int steps_ = 0;
  std::vector<Bytes> batches_;
  std::optional<double> within_;
};

}  // namespace flowfront
