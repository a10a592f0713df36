#include "solver/points/mix_programme.hpp"

#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

namespace flowfront {
namespace {

// Entries are at most about 1. These are a few digits above the rounding errors of their sums.
constexpr double least_gain = 1e-13;
constexpr double least_pivot = 1e-10;
constexpr double least_amount = 1e-12;
/// A basis that is this far from feasible is lost.
constexpr double lost_amount = 1e-7;
constexpr Int multiplications_in_step = 10;

double product(const double* left, const std::vector<double>& right, int size) {
  return std::transform_reduce(left, left + size, right.begin(), 0.);
}

void subtract(std::vector<double>& from, double factor, const std::vector<double>& row) {
  for (std::size_t at = 0; factor != 0 && at < from.size(); ++at) from[at] -= factor * row[at];
}

}  // namespace

MixProgramme::MixProgramme(int soft_rows, int rows, double penalty)
    : soft_rows_(soft_rows), rows_(rows), penalty_(penalty), bounds_(rows + 1), place_(rows + 2, -1) {
  bounds_.back() = 1;
}

MixProgramme::MixProgramme(const std::vector<std::vector<double>>& columns)
    : MixProgramme(count_of(columns.front()), count_of(columns.front()), 0) {
  for (const std::vector<double>& column : columns) {
    for (const double entry : column) unit_ = std::max(unit_, std::abs(entry));
  }
  for (const std::vector<double>& column : columns) add_column(column);
}

void MixProgramme::add_column(const std::vector<double>& entries) {
  for (const double entry : entries) entries_.push_back(entry / unit_);
  place_.push_back(-1);
}

void MixProgramme::set_bound(int row, double bound) { bounds_[row] = bound; }

std::vector<double> MixProgramme::entries_of(int variable) const {
  std::vector<double> entries(rows_ + 1);
  if (variable < rows_) {
    entries[variable] = 1;
  } else if (variable < first_column()) {
    for (int row = 0; row < rows_; ++row) entries[row] = (row < soft_rows_) == (variable == rows_) ? -1 : 0;
  } else {
    std::copy_n(&entries_[static_cast<std::size_t>(variable - first_column()) * rows_], rows_,
                entries.begin());
    entries.back() = 1;
  }
  return entries;
}

double MixProgramme::amount_of(int variable) const {
  const double amount = place_[variable] < 0 ? 0 : amounts_[place_[variable]];
  return variable == rows_ || amount > least_amount ? amount : 0;
}

double MixProgramme::reduced(int variable) const {
  if (variable < rows_) return -duals_[variable];
  if (variable == rows_) return 0;
  if (variable == rows_ + 1) return std::accumulate(duals_.begin() + soft_rows_, duals_.end() - 1, penalty_);
  return -duals_.back() -
         product(&entries_[static_cast<std::size_t>(variable - first_column()) * rows_], duals_, rows_);
}

double MixProgramme::tolerance() const {
  return least_gain * std::accumulate(duals_.begin(), duals_.end(), 0.,
                                      [](double sum, double dual) { return sum + std::abs(dual); });
}

std::vector<double> MixProgramme::prices() const {
  std::vector<double> prices(rows_);
  for (int row = 0; row < rows_; ++row) prices[row] = place_[row] < 0 && duals_[row] < 0 ? -duals_[row] : 0;
  return prices;
}

void MixProgramme::restart() {
  double least = HUGE_VAL;
  for (int variable = first_column(); variable < variables(); ++variable) {
    std::vector<double> excess = entries_of(variable);
    subtract(excess, 1, bounds_);
    // The last entry is now 0, and wins if no hard row is broken.
    const auto soft = std::max_element(excess.begin(), excess.begin() + soft_rows_);
    const auto hard = std::max_element(excess.begin() + soft_rows_, excess.end());
    if (*soft + penalty_ * *hard >= least) continue;
    least = *soft + penalty_ * *hard;
    basic_ = indices_below(rows_);
    basic_.push_back(variable);
    basic_[soft - excess.begin()] = rows_;
    if (*hard > 0) basic_[hard - excess.begin()] = rows_ + 1;
  }
  invert();
  compute_amounts();
}

// Gauss and Jordan, with each variable at the place of its largest entry.
bool MixProgramme::invert() {
  std::vector<int> wanted = std::exchange(basic_, std::vector<int>(rows_ + 1, -1));
  std::ranges::sort(wanted);
  std::ranges::fill(place_, -1);
  inverse_.assign(rows_ + 1, std::vector<double>(rows_ + 1));
  for (int row = 0; row <= rows_; ++row) inverse_[row][row] = 1;
  for (const int variable : wanted) {
    if (variable < rows_) {
      basic_[variable] = place_[variable] = variable;
      continue;
    }
    const std::vector<double> direction = direction_of(variable);
    int best = -1;
    for (int place = 0; place <= rows_; ++place) {
      if (basic_[place] < 0 && (best < 0 || std::abs(direction[place]) > std::abs(direction[best])))
        best = place;
    }
    if (!(std::abs(direction[best]) > least_gain)) return false;
    exchange(best, variable, direction);
  }
  updates_ = 0;
  return true;
}

void MixProgramme::compute_amounts() {
  amounts_.resize(rows_ + 1);
  for (int place = 0; place <= rows_; ++place)
    amounts_[place] = product(inverse_[place].data(), bounds_, rows_ + 1);
}

void MixProgramme::compute_duals() {
  duals_ = inverse_[place_[rows_]];
  if (place_[rows_ + 1] >= 0) subtract(duals_, -penalty_, inverse_[place_[rows_ + 1]]);
}

std::vector<double> MixProgramme::direction_of(int variable) const {
  const std::vector<double> entries = entries_of(variable);
  std::vector<double> direction(rows_ + 1);
  for (int place = 0; place <= rows_; ++place)
    direction[place] = product(inverse_[place].data(), entries, rows_ + 1);
  return direction;
}

void MixProgramme::exchange(int place, int entering, const std::vector<double>& direction) {
  for (double& entry : inverse_[place]) entry /= direction[place];
  for (int other = 0; other <= rows_; ++other) {
    if (other != place) subtract(inverse_[other], direction[other], inverse_[place]);
  }
  if (basic_[place] >= 0) place_[basic_[place]] = -1;
  basic_[place] = entering;
  place_[entering] = place;
  ++updates_;
  work_ += Int{rows_} * (2 * rows_ + variables());
}

// Of the places that block at about the same amount, the one with the largest entry leaves (Harris, 1973).
bool MixProgramme::primal_pivot() {
  compute_duals();
  int entering = -1;
  double least = -tolerance();
  for (int variable = 0; variable < variables(); ++variable) {
    const double cost = place_[variable] < 0 ? reduced(variable) : 0;
    if (cost < least) std::tie(entering, least) = std::pair(variable, cost);
  }
  if (entering < 0) return false;
  const std::vector<double> direction = direction_of(entering);
  const auto blocks = [&](int place) { return basic_[place] != rows_ && direction[place] > least_pivot; };
  double most = HUGE_VAL;
  for (int place = 0; place <= rows_; ++place) {
    if (blocks(place))
      most = std::min(most, (std::max(amounts_[place], 0.) + least_amount) / direction[place]);
  }
  int leaving = -1;
  for (int place = 0; place <= rows_; ++place) {
    if (blocks(place) && amounts_[place] <= most * direction[place] &&
        (leaving < 0 || direction[place] > direction[leaving]))
      leaving = place;
  }
  if (leaving < 0) return false;
  const double amount = std::max(amounts_[leaving], 0.) / direction[leaving];
  subtract(amounts_, amount, direction);
  amounts_[leaving] = amount;
  exchange(leaving, entering, direction);
  return true;
}

bool MixProgramme::dual_pivot() {
  int leaving = -1;
  double least = -lost_amount;
  for (int place = 0; place <= rows_; ++place) {
    if (basic_[place] != rows_ && amounts_[place] < least)
      std::tie(leaving, least) = std::pair(place, amounts_[place]);
  }
  if (leaving < 0) return false;
  compute_duals();
  int entering = -1;
  least = HUGE_VAL;
  for (int variable = 0; variable < variables(); ++variable) {
    const double entry =
        place_[variable] < 0 ? product(inverse_[leaving].data(), entries_of(variable), rows_ + 1) : 0;
    if (entry > -least_pivot) continue;
    const double ratio = (std::max(reduced(variable), 0.) + least_gain) / -entry;
    if (ratio < least) std::tie(entering, least) = std::pair(variable, ratio);
  }
  if (entering < 0) {
    restart();
    return false;
  }
  exchange(leaving, entering, direction_of(entering));
  compute_amounts();
  return true;
}

Int MixProgramme::solve() {
  constexpr int pivots_per_row = 20;
  const int most_pivots = pivots_per_row * (rows_ + 2);
  const auto is_worn = [&] { return updates_ > 2 * rows_ + pivots_per_row; };
  if (basic_.empty() || (is_worn() && !invert())) restart();
  compute_amounts();
  int pivots = 0;
  while (pivots < most_pivots && dual_pivot()) ++pivots;
  if (pivots == most_pivots) restart();
  for (pivots = 0; pivots < most_pivots && primal_pivot();) ++pivots;
  if (!std::isfinite(std::accumulate(amounts_.begin(), amounts_.end(), 0.))) restart();
  compute_duals();
  return std::exchange(work_, 0) / multiplications_in_step;
}

}  // namespace flowfront
