#pragma once

#include <ClpEventHandler.hpp>

#include "model/stop.hpp"

namespace flowfront {

/// Ends a solve of Clp at the first pivot after a stop. It keeps the stop by reference.
class PivotStop final : public ClpEventHandler {
 public:
  explicit PivotStop(const Stop& stop) : stop_(&stop) {}

  /// Clp goes on after -1.
  int event(Event which) override { return which == endOfIteration && stop_->requested() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new PivotStop(*this); }

 private:
  const Stop* stop_;
};

}  // namespace flowfront
