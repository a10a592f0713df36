#pragma once

#include "solve/phases/sweep_phase.hpp"
#include "solver/paper/epsilon_constraint.hpp"

namespace flowfront {

struct EpsilonResult {
  FoundPoints found{};
  std::vector<Point> undecided{};  ///< corners

  auto fields() { return std::tie(found, undecided); }
};

struct EpsilonState {
  bool started = false;
  EpsilonResult all{};

  auto fields() { return std::tie(started, all); }
};

/// The classic epsilon sequence of two objectives, from one end of the front to the other.
class EpsilonPhase final : public TypedPhase<Strip, EpsilonResult, EpsilonState> {
 public:
  EpsilonPhase(const Workbench& bench, SweepPhase& sweep) : TypedPhase(bench), sweep_(sweep) {}

  EpsilonState& own() { return state_; }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<Strip> work(Strip strip, EpsilonResult& result, const Slice& slice,
                          Effort& effort) const override;
  std::optional<Strip> next(const Stop& stop) override;
  void take(EpsilonResult result) override;

  SweepPhase& sweep_;
};

}  // namespace flowfront
