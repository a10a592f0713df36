// The K best distinct costs of one objective, or one exact cost. It looks only at the flows within a window's
// distance of the optimum, and takes whole windows in rising order, so a partial answer is a true start.
#pragma once

#include "solver/faces/block_values.hpp"
#include "solver/points/found_points.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

class CostsTask final : public StoredTask<CostsTask> {
 public:
  static constexpr std::string_view name = "best costs";

  CostsTask() = default;
  explicit CostsTask(const Request& request);
  auto fields() {
    return std::tie(stage_, first_, last_, wanted_, optimum_, kernel_, range_, unwalked_, walked_, values_);
  }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;

 private:
  enum class Stage : std::uint8_t { opening, walking, closing };

  void open_window(Turn& turn);
  void walk(Turn& turn);
  void search_holes(Turn& turn);
  /// Returns whether another window follows.
  bool close_window(Turn& turn);

  Stage stage_ = Stage::opening;
  std::optional<Int> first_;  ///< the window's least cost; none before the optimum is known
  Int last_ = 0;
  Int wanted_ = 0;
  Int optimum_ = 0;
  /// The window's values are its costs above the optimum, in the unit of `walked_`.
  Kernel kernel_;
  Run range_;
  Run unwalked_;
  BlockValues walked_;
  FoundPoints values_;
};

}  // namespace flowfront
