// With many objectives the hull has far more facets than the network has flows, and one listing of every flow
// ends long before the rounds would. So that listing is a contender. It starts once the rounds have taken a
// share of what it is estimated to take, and never gets more than a few times their steps.
#pragma once

#include "solver/fronts/listing_task.hpp"

namespace flowfront {

class WholeListing {
 public:
  auto fields() { return std::tie(listing_, steps_, is_out_); }

  /// The listing, if it is due now that the rounds have come to so many steps.
  std::optional<Listing> take_if_due(double rival_steps, const Workbench& bench);
  void take_back(Listing outcome);

  [[nodiscard]] bool has_ended() const { return listing_ && listing_->listed; }
  /// Those that were not in the archive.
  FoundPoints take_points() { return listing_->collector.take(); }

 private:
  std::optional<Listing> listing_;  ///< once it has been estimated
  Int steps_ = 0;
  bool is_out_ = false;
};

/// About as many weighted solves as one listing of every flow would take, by a rule that gives the same on
/// every run. Infinite if that listing is no rival of the hull.
double solves_worth_trying(const Workbench& bench, const Stop& stop);

}  // namespace flowfront
