// What a line of progress tells besides the stage: the points so far, and how much of the stage is left.
#pragma once

#include <unordered_set>

#include "solver/workbench/reports.hpp"

namespace flowfront {

/// Counts the distinct points of some batches in bounded memory, by adaptive sampling (Flajolet, 1990). It
/// keeps the hashes that start with some zero bits, and asks for one more whenever there are too many.
class PointCount {
 public:
  void add(std::string_view batch);
  /// Empty if there are no points.
  [[nodiscard]] std::string text() const;

 private:
  void add_point(std::span<const Int> cost);

  std::unordered_set<std::uint64_t> hashes_;
  int zero_bits_ = 0;
  double in_long_runs_ = 0;
};

class StageClock {
 public:
  void note(const Headway& headway, double now);
  /// Empty unless a stage is open. A resumed run has missed the start of its first stage.
  [[nodiscard]] std::string text(double now) const;

 private:
  Headway all_;
  Headway ended_;
  double started_ = 0;
};

}  // namespace flowfront
