#pragma once

#include "solve/phases/epsilon_phase.hpp"
#include "solve/phases/regions_phase.hpp"

namespace flowfront {

/// Gives the exact search what is left of the strips at which Cbc failed.
class UndecidedPhase final : public RegionsPhase {
 public:
  UndecidedPhase(const Workbench& bench, EpsilonPhase& epsilon) : RegionsPhase(bench), epsilon_(epsilon) {}

  [[nodiscard]] std::string progress() const override { return epsilon_.progress(); }

 private:
  // The corners of strips lie one inside another, so they go into one region.
  void plan_more(const Stop& /*stop*/) override {
    const std::vector<Point> corners = std::exchange(epsilon_.own().all.undecided, {});
    if (corners.empty()) return;
    Point highest = corners.front();
    for (const Point& corner : corners)
      highest = {std::max(highest[0], corner[0]), std::max(highest[1], corner[1])};
    add_region(Region::under(highest, bench_.cost_bits()));
  }
  void take_points(Int /*tag*/, ProvenPoints points, std::vector<Support> /*supports*/) override {
    epsilon_.own().all.found.append(std::move(points.found));
  }

  EpsilonPhase& epsilon_;
};

}  // namespace flowfront
