// A cut that rules out the box has prices only for rows that conflict. Each of those is then minimised under
// the others. If the others conflict without it, it is dropped (Chinneck and Dravnieks, 1991). Of many rows,
// the cut alone tells how far each would have to give way.
#include "solver/plans/conflict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "solver/plans/slice_task.hpp"

namespace flowfront {
namespace {

/// Each row takes a linear programme, and nobody reads a longer list.
constexpr std::size_t most_shown_rows = 12;

class Conflict {
 public:
  Conflict(const Workbench& bench, const Stop& stop)
      : bench_(bench),
        quota_{stop},
        box_(box_under(bench.request().budgets, bench.request())),
        start_{Pricer::first_optimum(bench, {}, 0, stop)},
        pricer_(bench, {}, start_.basis, stop) {
    for (int row = 0; row < count_of(box_); ++row) {
      if (box_[row] != no_bound) rows_.push_back(row);
    }
  }

  std::vector<std::string> lines() {
    if (std::vector<std::string> lines = lines_of_single_rows(); !lines.empty()) return lines;
    const Cut cut = reach_of(rows_.front()).cut;
    const Wide room = cut.prices.empty() ? 0 : cut.slack_in(box_);
    if (room >= 0 && bench_.request().set != Set::nondominated) return {};
    if (room >= 0) {
      return lines_of_rows(
          "no flow in whole amounts meets these together, though fractions might; --lot allows smaller "
          "amounts",
          {});
    }
    std::erase_if(rows_, [&](int row) { return cut.prices[row] == 0; });
    if (std::vector<std::string> lines = lines_of_single_rows(); !lines.empty()) return lines;
    Totals together(box_.size());
    for (const int row : rows_) together[row] = box_[row] + ceil_div<Wide>(-room, cut.prices[row]);
    return lines_of_rows("no flow meets these together",
                         rows_.size() <= most_shown_rows ? reduce() : together);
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

  [[nodiscard]] std::span<const int> shown_rows() const {
    return std::span(rows_).first(std::min(rows_.size(), most_shown_rows));
  }

  Wide least_alone(int row) { return pricer_.minimise(unit_price(count_of(box_), row)).totals[row]; }

  [[nodiscard]] std::string shortfall(int row, Wide reached) const {
    return fmt::format("{}, which misses it by {}", row_text(row, reached, bench_),
                       difference_text(row, reached - box_[row], bench_));
  }

  /// Of the shown rows that no flow meets even without the others.
  std::vector<std::string> lines_of_single_rows() {
    std::vector<std::string> lines;
    for (const int row : shown_rows()) {
      if (const Wide least = least_alone(row); least > box_[row])
        lines.push_back(fmt::format("warning: no flow meets {}: the best that it can reach is {}",
                                    described(row), shortfall(row, least)));
    }
    return lines;
  }

  /// `together` is empty, or tells what each row can reach under the others.
  std::vector<std::string> lines_of_rows(std::string_view title, const Totals& together) {
    std::vector<std::string> lines{fmt::format("warning: {}:", title)};
    for (const int row : shown_rows()) {
      lines.push_back(fmt::format("  {}: alone it can reach {}", described(row),
                                  row_text(row, least_alone(row), bench_)));
      if (!together.empty()) lines.back() += ", and with the others at best " + shortfall(row, together[row]);
    }
    if (rows_.size() > most_shown_rows)
      lines.push_back(fmt::format("  and {} more", rows_.size() - most_shown_rows));
    return lines;
  }

  /// What the linear programme proves of one row under the others of `rows_`.
  Reach reach_of(int target) {
    Totals box(box_.size(), no_bound);
    for (const int row : rows_) box[row] = row != target ? box_[row] : no_bound;
    SliceOutcome outcome{.open = {SearchNode()}, .start = start_};
    do {
      outcome = search_slice(bench_, Target::least(target, box, 0), outcome.open.front(), &*outcome.start,
                             false, quota_);
    } while (!outcome.open.empty() && outcome.open.front().is_root());
    const Wide bound = outcome.open.empty() ? outcome.closed_bound : outcome.open.front().bound;
    return {std::max(bound, least_alone(target)), std::move(outcome.cut)};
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
  RootState start_;
  Pricer pricer_;
  std::vector<int> rows_;
};

}  // namespace

std::vector<std::string> explain_conflict(const Workbench& bench, const Stop& stop) {
  return Conflict(bench, stop).lines();
}

}  // namespace flowfront
