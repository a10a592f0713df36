// A cut that rules out the box has prices only for rows that conflict. Each of those is then minimised under
// the others. If the others conflict without it, it is dropped (Chinneck and Dravnieks, 1991).
#include "solver/plans/conflict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "solver/plans/slice_task.hpp"

namespace flowfront {
namespace {

/// Each row takes a linear programme, and nobody reads a longer list.
constexpr std::size_t most_rows_to_reduce = 12;

class Conflict {
 public:
  Conflict(const Workbench& bench, const Stop& stop)
      : bench_(bench),
        quota_{stop},
        box_(box_under(bench.request().budgets, bench.request())),
        start_{Pricer::first_optimum(bench, {}, 0, stop)},
        alone_(box_.size()) {
    Pricer pricer(bench, {}, start_.basis, stop);
    for (int row = 0; row < count_of(box_); ++row) {
      if (box_[row] == no_bound) continue;
      rows_.push_back(row);
      alone_[row] = pricer.minimise(unit_weight(count_of(box_), row)).totals[row];
    }
  }

  std::vector<std::string> lines() {
    std::vector<std::string> lines;
    for (const int row : rows_) {
      if (alone_[row] <= box_[row]) continue;
      lines.push_back(fmt::format("warning: no flow meets {}: the best that it can reach is {}",
                                  described(row), row_text(row, alone_[row], bench_)));
    }
    if (!lines.empty()) return lines;
    const Reach all = reach_of(rows_.front());
    const bool needs_no_fractions = all.bound > box_[rows_.front()];
    if (!needs_no_fractions && bench_.request().set != Set::nondominated) return lines;
    if (needs_no_fractions) std::erase_if(rows_, [&](int row) { return all.cut.prices[row] == 0; });
    const Totals together = needs_no_fractions && rows_.size() <= most_rows_to_reduce ? reduce() : Totals();
    lines.emplace_back(needs_no_fractions ? "warning: no flow meets these together:"
                                          : "warning: no flow in whole amounts meets these together, though "
                                            "fractions might; --lot allows smaller amounts:");
    for (const int row : rows_) {
      lines.push_back(
          fmt::format("  {}: alone it can reach {}", described(row), row_text(row, alone_[row], bench_)));
      if (!together.empty())
        lines.back() += ", and with the others at best " + row_text(row, together[row], bench_);
    }
    return lines;
  }

 private:
  struct Reach {
    Wide bound = 0;  ///< `no_bound` if the other rows conflict
    Cut cut{};
  };

  [[nodiscard]] std::string described(int row) const {
    const bool is_budget = row < objective_rows(bench_.request());
    return fmt::format("the {} of {} on {}", is_budget ? "budget" : "limit", row_text(row, box_[row], bench_),
                       row_name(row, bench_));
  }

  /// What the linear programme proves of one row under the others of `rows_`.
  Reach reach_of(int target) {
    Totals box(box_.size(), no_bound);
    for (const int row : rows_) box[row] = row != target ? box_[row] : no_bound;
    SliceOutcome outcome{.open = {SearchNode()}, .start = start_};
    do {
      outcome = search_slice(bench_, Target::least(target, box, 0), outcome.open.front(), &*outcome.start,
                             false, quota_);
    } while (!outcome.open.empty() && outcome.open.front().bound_changes.empty());
    const Wide bound = outcome.open.empty() ? outcome.closed_bound : outcome.open.front().bound;
    return {std::max(bound, alone_[target]), std::move(outcome.cut)};
  }

  Totals reduce() {
    Totals together(box_.size());
    for (std::size_t next = 0; next < rows_.size();) {
      const int row = rows_[next++];
      together[row] = reach_of(row).bound;
      if (together[row] != no_bound) continue;
      std::erase(rows_, row);
      next = 0;
    }
    return together;
  }

  const Workbench& bench_;
  Quota quota_;
  Totals box_;
  WarmStart start_;
  Totals alone_;
  std::vector<int> rows_;
};

}  // namespace

std::vector<std::string> explain_conflict(const Workbench& bench, const Stop& stop) {
  return Conflict(bench, stop).lines();
}

}  // namespace flowfront
