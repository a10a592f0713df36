// At most so many points of a set, with no limits and no gap. Ever finer covers give a pool of proven points,
// until it has several for each that is wanted, or is the whole set. The best in each objective are listed,
// and then those that cover the pool with the least tolerances. Those are shares of the ranges that the
// budgets leave, while the proven percentage is one of the whole ranges.
#pragma once

#include "solver/covers/cover.hpp"

namespace flowfront {

class ShortListTask final : public StoredTask<ShortListTask> {
 public:
  static constexpr std::string_view name = "short list";

  auto fields() {
    return std::tie(stage_, percent_, ranges_, spread_, pool_, last_size_, optima_, planes_, ends_, chosen_);
  }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;
  void report_early(Turn& turn) override;

 private:
  enum class Stage : std::uint8_t { starting, covering, kinds };

  /// Each returns whether it has forked a task.
  bool cover_again(Turn& turn);
  bool seek_ends(Turn& turn);
  /// Those of the last cover.
  [[nodiscard]] Point tolerances() const;
  /// Throws `Interrupted`, and has then changed nothing.
  void choose(Turn& turn);

  Stage stage_ = Stage::starting;
  double percent_ = 0;  ///< of the last cover
  Point ranges_;        ///< of which the last cover took that percentage; empty for the whole ones
  Point spread_;        ///< the ranges that the budgets leave, as far as is known
  ProvenPoints pool_;
  int last_size_ = 0;
  std::vector<Point> optima_;
  std::vector<Support> planes_;
  std::map<Int, FoundPoints> ends_;  ///< by objective, where the budgets rule out its optimum
  ProvenPoints chosen_;
};

}  // namespace flowfront
