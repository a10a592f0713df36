#include "solver/plans/rows.hpp"

#include "solver/plans/numbers.hpp"

namespace flowfront {

bool Plan::is_in(const Totals& box) const { return std::ranges::equal(totals, box, std::less_equal()); }

Point Plan::point(const Request& request) const {
  Point cost(request.weights.size());
  for (int k = 0; k < objective_rows(request); ++k) cost[k] = static_cast<Int>(totals[k]);
  return cost;
}

Wide Cut::room_in(const Totals& box, int ignored_row) const {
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
                 -room_in(box_under(Point(objectives), request))};
}

Totals box_under(const Point& corner, const Request& request) {
  Totals box;
  for (int k = 0; k < objective_rows(request); ++k)
    box.push_back(is_unbounded(corner[k]) ? no_bound : corner[k]);
  for (const SideLimit& limit : request.limits) box.push_back(limit.bound);
  box.push_back(no_bound);
  return box;
}

std::string row_text(int row, Wide total, const Workbench& bench) {
  const Request& request = bench.request();
  if (row == sum_row(request)) return total_text(BigInt(total), request.sum_decimals);
  if (row < objective_rows(request)) {
    const Objective& objective = bench.problem().network().objectives()[row];
    return total_text(BigInt(objective.maximize ? -total : total), objective.decimals);
  }
  const SideLimit& limit = request.limits[row - objective_rows(request)];
  return total_text(BigInt(total) * limit.unit, limit.decimals);
}

std::string row_name(int row, const Workbench& bench) {
  const Request& request = bench.request();
  if (row == sum_row(request)) return "the weighted sum";
  const int objectives = objective_rows(request);
  std::string name = row < objectives ? bench.problem().network().objectives()[row].name
                                      : request.limits[row - objectives].name;
  // It goes into one line of the log.
  std::ranges::replace_if(
      name, [](unsigned char letter) { return letter < ' '; }, ' ');
  return '"' + name + '"';
}

}  // namespace flowfront
