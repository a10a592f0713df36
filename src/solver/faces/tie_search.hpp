// Finds or counts the flows of a kernel that have one of some nondominated points.
//
// The walk meets every flow within the limit, and suits wide kernels with few ties. The branch and bound
// suits those whose dominated flows are far more than the points. The programme suits narrow ones, however
// many flows they have. The three take turns, in legs that double, until one of them ends. For a count, a
// block that costs nothing is counted apart, as a factor. The search reports nothing, so a later release may
// drop it and start again.
#pragma once

#include "solver/faces/count_task.hpp"
#include "solver/faces/tie_programme.hpp"
#include "solver/fronts/search_task.hpp"

namespace flowfront {

/// What a search has found. Its flows are lifted from the kernel.
struct Ties {
  bool are_all = true;  ///< or else there are too many to hold
  BigInt count = 0;     ///< for a count by blocks
  std::vector<SparseFlow> flows{};
};

class TieSearch final : public StoredTask<TieSearch> {
 public:
  static constexpr std::string_view name = "search for ties";

  TieSearch() = default;
  /// The kernel is at an optimum of the weights, and reaches up to the level.
  TieSearch(NearKernel near, const Support& ceiling, const PointList& points, const Workbench& bench);
  auto fields() {
    return std::tie(sought_, search_, ties, other_search_, other_ties_, is_helper_, leg_, programme_,
                    programme_steps_, is_too_wide_, costless_, factors_);
  }
  void suspend() { search_.suspend(); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;
  [[nodiscard]] Offer offer() const override { return is_full() ? Offer{} : search_.offer(); }
  void give_away(Turn& turn) override;

  Ties ties;  ///< of the present search, and at the end the answer

 private:
  struct Sought {
    StateTable points{};
    Point top{};  ///< none of them is above it
    int most_flows = 0;
  };
  class Sink;

  [[nodiscard]] bool is_full() const { return sought_ && count_of(ties.flows) >= sought_->most_flows; }
  void take_costless_blocks(Circulation& graph);
  /// Returns whether it has found all flows, or as many as it may hold.
  bool run_programme(Turn& turn);
  void begin_next_leg();
  Progress answer();

  Shared<Sought> sought_;
  RunningSearch search_;
  RunningSearch other_search_;  ///< which waits for its leg
  Ties other_ties_;
  bool is_helper_ = false;  ///< it has a part of another task's search
  Int leg_ = 0;
  std::optional<TieProgramme> programme_;
  Int programme_steps_ = 0;  ///< that it has left in this leg
  bool is_too_wide_ = false;
  std::vector<BlockCount> costless_;  ///< until they are forked
  std::map<BlockPlace, BigInt> factors_;
};

}  // namespace flowfront
