#pragma once

#include "solver/workbench/batch.hpp"

namespace flowfront {

/// Evenly spaced points of some batches, and the least and greatest in each objective. Their number is
/// bounded, so what is computed from them takes a fixed time.
class PointSample {
 public:
  explicit PointSample(std::size_t most_points) : most_points_(most_points) {}

  void add(std::string_view batch);
  /// As the answer shows them.
  [[nodiscard]] const std::vector<Point>& spaced() const { return spaced_; }
  [[nodiscard]] const std::vector<Point>& outermost() const { return outermost_; }

 private:
  void note_if_outermost(const Point& cost);

  std::size_t most_points_;
  std::vector<Point> spaced_;
  std::vector<Point> outermost_;
  Int stride_ = 1;
  Int until_next_ = 0;
};

}  // namespace flowfront
