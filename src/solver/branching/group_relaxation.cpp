#include "solver/branching/group_relaxation.hpp"

#include <numeric>

namespace flowfront {
namespace {

/// More than any margin, and the sum of two still fits 16 bits.
constexpr int unreached = (1 << 14) - 1;
/// The product of two residues fits 64 bits.
constexpr Int largest_modulus = Int{1} << 31;

Int modulo(Wide value, Int modulus) {
  const auto rest = static_cast<Int>(value == static_cast<Int>(value) ? static_cast<Int>(value) % modulus
                                                                      : value % modulus);
  return rest < 0 ? rest + modulus : rest;
}

}  // namespace

// The order of the group is the weight of the objective whose slack is basic, so the least weight is taken.
// Each row of the inverse gives a congruence. A few of their sums are tried, of which one nearly always tells
// all residues apart.
void GroupRelaxation::choose_congruence() {
  constexpr int tries_per_row = 4;
  const int rows = node_->tableau().rows();
  const Row<Int>& weights = node_->weights();
  int lightest = 0;
  for (int k = 0; k < node_->tableau().graph().objectives; ++k) {
    if (weights[k] > 0 && (weights[lightest] == 0 || weights[k] < weights[lightest])) lightest = k;
  }
  modulus_ = weights[lightest] > 0 && weights[lightest] < largest_modulus ? weights[lightest] : 1;
  multipliers_ = {};
  Int divisor = modulus_;
  const Adjugate& adjugate = node_->adjugate();
  const Row<double>& prices = adjugate[node_->basics()];
  for (int column = 0; column < node_->basics(); ++column) {
    const double share = adjugate[column][lightest] / prices[lightest];
    for (int k = 0; k < rows; ++k)
      inverse_[column][k] = (adjugate[column][k] - share * prices[k]) / adjugate.determinant();
    inverse_[column][lightest] = 0;
    if (divisor == 1 || !node_->tableau().is_bounded(column)) continue;

    Row<Int> row{};
    for (int k = 0; k < rows; ++k) {
      const double whole = inverse_[column][k] * static_cast<double>(modulus_);
      row[k] = std::abs(whole) < 0x1p52 ? modulo(std::llround(whole), modulus_) : 0;
    }
    Row<Int> sum = multipliers_;
    for (int tried = 0; tried < tries_per_row && divisor > 1; ++tried) {
      Int common = modulus_;
      for (int k = 0; k < rows; ++k) {
        sum[k] += row[k] - (sum[k] + row[k] >= modulus_ ? modulus_ : 0);
        if (common > 1) common = std::gcd(common, sum[k]);
      }
      if (common < divisor) std::tie(divisor, multipliers_) = std::pair(common, sum);
    }
  }
  modulus_ /= divisor;
  for (int k = 0; k < rows; ++k) multipliers_[k] /= divisor;
}

void GroupRelaxation::list_columns(Wide margin) {
  const Tableau& tableau = node_->tableau();
  columns_.clear();
  stride_ = modulus_;
  for (int column = 0; column < tableau.columns() && modulus_ > 1; ++column) {
    const Wide slack = std::max<Wide>(node_->slack(column), 0);
    if (slack > margin || tableau.room(column) == 0) continue;
    const Int residue = modulo(dot(tableau.entries(column), multipliers_), modulus_);
    if (residue == 0) continue;
    if (stride_ > 1) stride_ = std::gcd(stride_, residue);
    const Int units = units_within(margin, slack, std::min(tableau.room(column), modulus_));
    columns_.push_back({{column, units}, static_cast<int>(residue), static_cast<Slack>(slack >> shift_)});
  }
}

bool GroupRelaxation::add(const Item& item) {
  tables_.resize(std::max(tables_.size(), (items_.size() + 2) * size_));
  const Slack* const before = table_after(items_.size());
  Slack* const after = &tables_[(items_.size() + 1) * size_];
  const Slack slack = item.slack;
  Slack lowered = 0;
  const auto relax = [&](int first, int end, int back) {
#pragma omp simd reduction(| : lowered)
    for (int at = first; at < end; ++at) {
      after[at] = std::min(before[at], static_cast<Slack>(before[at - back] + slack));
      lowered = static_cast<Slack>(lowered | (after[at] ^ before[at]));
    }
  };
  relax(0, item.residue, item.residue - size_);
  relax(item.residue, size_, item.residue);
  if (lowered != 0) items_.push_back(item);
  return lowered != 0;
}

void GroupRelaxation::tabulate(const DualSimplex& node, Wide margin, Int most_entries, Int& steps) {
  node_ = &node;
  for (shift_ = 0; margin >> shift_ >= unreached;) ++shift_;
  choose_congruence();
  list_columns(margin);
  size_ = modulus_ / stride_ * count_of(columns_) <= most_entries ? static_cast<int>(modulus_ / stride_) : 1;
  steps += 10 + 6 * node.basics() + node.tableau().columns();

  items_.clear();
  tables_.resize(std::max<std::size_t>(tables_.size(), size_));
  std::fill_n(tables_.begin(), size_, unreached);
  tables_[0] = 0;
  if (size_ == 1) return;
  // With the cheap columns first, most others lower nothing.
  std::ranges::sort(columns_, {}, [](const Item& item) { return std::pair(item.slack, item.units.column); });
  for (const Item& whole : columns_) {
    const int column = whole.units.column;
    const Wide slack = std::max<Wide>(node.slack(column), 0);
    // Items of 1, 2, 4, ... units make up any amount. Once one lowers nothing, no more units will.
    for (Int left = whole.units.amount, units = 1; left > 0;
         left -= units, units = std::min(2 * units, left)) {
      steps += 4 + size_ / 48;
      const auto residue = static_cast<int>(units * (whole.residue / stride_) % size_);
      if (!add({{column, units}, residue, static_cast<Slack>(units * slack >> shift_)})) break;
    }
  }
}

int GroupRelaxation::residue_of(std::span<const Int> corner) const {
  const Row<Wide> distance = node_->tableau().distance_to(corner);
  Wide sum = 0;
  for (int k = 0; k < node_->tableau().rows(); ++k) sum += multipliers_[k] * distance[k];
  const Int residue = modulo(sum, stride_ * size_);
  return residue % stride_ == 0 ? static_cast<int>(residue / stride_) : none;
}

bool GroupRelaxation::rules_out(std::span<const Int> corner) const {
  const Wide margin = node_->margin_of(corner);
  const int residue = residue_of(corner);
  return margin < 0 || residue == none || table_after(items_.size())[residue] > margin >> shift_;
}

void GroupRelaxation::solve(std::span<const Int> corner, std::vector<ColumnAmount>& amounts,
                            Int& steps) const {
  const Tableau& tableau = node_->tableau();
  Row<Wide> distance = tableau.distance_to(corner);
  amounts.clear();
  int residue = residue_of(corner);
  for (std::size_t items = items_.size(); residue != 0 && items-- > 0;) {
    if (table_after(items)[residue] == table_after(items + 1)[residue]) continue;
    const auto [column, units] = items_[items].units;
    residue += (residue < items_[items].residue ? size_ : 0) - items_[items].residue;
    for (int k = 0; k < tableau.rows(); ++k) distance[k] -= Wide{units} * tableau.entries(column)[k];
    if (!tableau.is_cycle(column) || column < node_->basics()) continue;
    if (amounts.empty() || amounts.back().column != column) amounts.push_back({column});
    amounts.back().amount += units;
  }
  for (int column = 0; column < node_->basics(); ++column) {
    double amount = 0;
    for (int k = 0; k < tableau.rows(); ++k) amount += inverse_[column][k] * to_double(distance[k]);
    if (tableau.is_cycle(column) && std::abs(amount) < static_cast<double>(far_cost))
      amounts.push_back({column, std::llround(amount)});
  }
  steps += 8 + count_of(items_) / 4;
}

}  // namespace flowfront
