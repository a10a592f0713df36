#pragma once

#include "phases/phase.hpp"
#include "points/found_points.hpp"

namespace flowfront {

/// The costs from `first` to `last`, and then windows of doubling width until `wanted` are found.
struct CostWindow {
  std::optional<Int> first{};  ///< none before the optimum is known
  Int last = 0;
  Int wanted = 0;

  auto fields() { return std::tie(first, last, wanted); }
};

struct CostsState {
  bool started = false;
  FoundPoints found{};

  auto fields() { return std::tie(started, found); }
};

/// The K best distinct costs, or one exact cost. It looks only at the flows within the window's
/// distance of the optimum, and finds costs in rising order, so a partial answer is a true start.
class CostsPhase final : public TypedPhase<CostWindow, FoundPoints, CostsState> {
 public:
  using TypedPhase::TypedPhase;

  FoundPoints& found() { return state_.found; }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<CostWindow> work(CostWindow window, FoundPoints& found, const Slice& slice,
                               Effort& effort) const override;
  std::optional<CostWindow> next(const Stop& stop) override;
  void take(FoundPoints found) override { state_.found.append(std::move(found)); }

  void search(const Kernel& kernel, CostWindow& window, FoundPoints& found, const Slice& slice,
              Effort& effort) const;
};

}  // namespace flowfront
