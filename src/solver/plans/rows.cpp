#include "solver/plans/rows.hpp"

#include "model/long_decimal.hpp"
#include "solver/points/percentages.hpp"

namespace flowfront {

bool Plan::is_in(const Totals& box) const { return std::ranges::equal(totals, box, std::less_equal()); }

Point Plan::point(const Request& request) const {
  Point cost(request.budgets.size());
  for (int k = 0; k < objective_rows(request); ++k) cost[k] = static_cast<Int>(totals[k]);
  return cost;
}

Wide Cut::slack_in(const Totals& box, int ignored_row) const {
  Wide room = -level;
  for (int row = 0; row < count_of(prices); ++row) {
    if (prices[row] == 0 || row == ignored_row) continue;
    if (box[row] == no_bound) return no_bound;
    room += prices[row] * box[row];
  }
  return room;
}

std::optional<Support> Cut::support(const Request& request) const {
  if (prices.empty() || prices.back() != 0) return std::nullopt;
  const int objectives = objective_rows(request);
  return Support{Point(prices.begin(), prices.begin() + objectives),
                 -slack_in(box_under(Point(objectives), request))};
}

Totals box_under(const Point& corner, const Request& request) {
  Totals box;
  for (int k = 0; k < objective_rows(request); ++k)
    box.push_back(is_unbounded(corner[k]) ? no_bound : corner[k]);
  for (const SideLimit& limit : request.limits) box.push_back(limit.bound);
  box.push_back(no_bound);
  return box;
}

namespace {

/// The user's objective that a row stands for.
int shown_objective(int row, const Request& request) {
  return request.best == row ? *request.shown_best : request.first_shown(row);
}

std::string with_decimals_of(int row, const BigInt& units, const Workbench& bench) {
  const Request& request = bench.request();
  const int objectives = objective_rows(request);
  const int decimals = row == sum_row(request) ? request.sum_decimals
                       : row < objectives
                           ? bench.problem().network().objectives()[shown_objective(row, request)].decimals
                           : request.limits[row - objectives].decimals;
  return with_decimal_point(units.str(), decimals);
}

}  // namespace

Scale scale_of(int row, const Request& request) {
  if (row == sum_row(request)) return request.sum_scale;
  if (row < objective_rows(request)) return request.scales[shown_objective(row, request)];
  return {.unit = request.limits[row - objective_rows(request)].unit};
}

// Any flow is the best in a constant objective.
Wide percent_of(double percent, int row, Wide total, const Request& request) {
  const Scale scale = scale_of(row, request);
  if (scale.unit == 0) return percent > 0 ? far_cost : 0;
  return percent_of(percent, scale.given(total)) / magnitude(scale.unit);
}

std::optional<double> gap_between(int row, Wide total, Wide bound, const Request& request) {
  const Scale scale = scale_of(row, request);
  const Wide sign = scale.unit < 0 ? -1 : 1;
  return gap_between(sign * scale.given(total), sign * scale.given(bound));
}

std::string row_text(int row, Wide total, const Workbench& bench) {
  const Scale scale = scale_of(row, bench.request());
  return with_decimals_of(row, BigInt(total) * scale.unit + BigInt(scale.offset), bench);
}

std::string difference_text(int row, Wide difference, const Workbench& bench) {
  return with_decimals_of(row, abs(BigInt(difference) * scale_of(row, bench.request()).unit), bench);
}

std::string row_name(int row, const Workbench& bench) {
  const Request& request = bench.request();
  if (row == sum_row(request)) return "the weighted sum";
  const int objectives = objective_rows(request);
  std::string name = row < objectives
                         ? bench.problem().network().objectives()[shown_objective(row, request)].name
                         : request.limits[row - objectives].name;
  // It goes into one line of the log.
  std::ranges::replace_if(
      name, [](unsigned char letter) { return letter < ' '; }, ' ');
  return '"' + name + '"';
}

}  // namespace flowfront
