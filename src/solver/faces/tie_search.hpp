// Finds or counts the flows of a kernel that have one of some nondominated points.
//
// The walk meets every flow within the limit, and suits wide kernels with few ties. The programme suits
// narrow ones, however many flows they have. The two take turns, in legs that double, until one of them ends.
// For a count, a block that costs nothing is counted apart, as a factor. The search reports nothing, so a
// later release may drop it and start again.
#pragma once

#include "solver/faces/count_task.hpp"
#include "solver/faces/tie_programme.hpp"
#include "solver/fronts/search_task.hpp"

namespace flowfront {

/// What a search has found. Its flows are lifted from the kernel.
struct Ties {
  bool are_all = true;  ///< or else there are too many to hold, or neither method can take the kernel
  BigInt count = 0;     ///< for a count by blocks
  std::vector<SparseFlow> flows{};
};

class TieSearch final : public StoredTask<TieSearch> {
 public:
  static constexpr std::string_view name = "search for ties";

  TieSearch() = default;
  TieSearch(NearKernel near, const PointList& points, const Workbench& bench);
  auto fields() {
    return std::tie(sought_, walk_, is_helper_, leg_, programme_, programme_steps_, is_too_wide_, costless_,
                    factors_, ties);
  }
  void suspend() { walk_.suspend(); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;
  [[nodiscard]] Offer offer() const override { return is_full() ? Offer{} : walk_.offer(); }
  void give_away(Turn& turn) override;

  Ties ties;

 private:
  struct Sought {
    StateTable points{};
    Point top{};  ///< none of them is above it
    int most_flows = 0;
  };
  class Sink;

  [[nodiscard]] bool is_full() const { return sought_ && count_of(ties.flows) >= sought_->most_flows; }
  /// Returns whether it has found all flows, or as many as it may hold.
  bool run_programme(Turn& turn);
  Progress answer(bool has_ended);

  Shared<Sought> sought_;
  RunningSearch walk_;
  bool is_helper_ = false;  ///< it has a part of another task's walk
  Int leg_ = 0;
  std::optional<TieProgramme> programme_;
  Int programme_steps_ = 0;  ///< that it has left in this leg
  bool is_too_wide_ = false;
  std::vector<BlockCount> costless_;  ///< until they are forked
  std::map<BlockPlace, BigInt> factors_;
};

}  // namespace flowfront
