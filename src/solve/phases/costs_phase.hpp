#pragma once

#include "solve/phases/regions_phase.hpp"

namespace flowfront {

/// The costs from `first` to `last`, and then windows of doubling width until `wanted` are found.
struct CostWindow {
  std::optional<Int> first{};  ///< none before the optimum is known
  Int last = 0;
  Int wanted = 0;

  auto fields() { return std::tie(first, last, wanted); }
};

/// A window whose search has begun. Its values are costs above the optimum, in units.
struct OpenWindow {
  CostWindow window{};
  Int optimum = 0;
  Int unit = 1;
  FoundPoints values{};
  std::optional<Region> gaps{};

  auto fields() { return std::tie(window, optimum, unit, values, gaps); }
};

struct CostsState {
  bool started = false;
  FoundPoints found{};
  std::optional<CostWindow> next{};
  std::optional<OpenWindow> open{};

  auto fields() { return std::tie(started, found, next, open); }
};

/// The K best distinct costs, or one exact cost. It looks only at the flows within the window's
/// distance of the optimum, and takes whole windows in rising order, so a partial answer is a true start.
class CostsPhase final : public RegionsPhaseWith<CostsState> {
 public:
  using RegionsPhaseWith::RegionsPhaseWith;

  [[nodiscard]] std::string progress() const override;

 private:
  void plan_more(const Stop& stop) override;
  void take_points(Int tag, ProvenPoints points, std::vector<Support> supports) override;
  [[nodiscard]] Bytes work_on_own(std::string_view body, const Slice& slice) const override;
  void take_own(std::string_view result) override;

  void begin_search(OpenWindow& open, Kernel kernel, const Slice& slice) const;
  void close_window();
};

}  // namespace flowfront
