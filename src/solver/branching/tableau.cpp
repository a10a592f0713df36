#include "solver/branching/tableau.hpp"

namespace flowfront {

Tableau::Tableau(Basis basis, const std::vector<Point>& artificials)
    : basis_(std::move(basis)), first_own_dart_(graph().darts()), rows_(graph().objectives) {
  for (const Point& entries : artificials) add_column(artificial, entries);
  std::vector<std::vector<Int>> potentials(rows_);
  for (int k = 0; k < rows_; ++k) {
    add_column(slack, unit_weight(rows_, k));
    basis_.compute_potentials(potentials[k], [&](int dart) { return graph().dart_cost(dart, k); });
  }
  std::ranges::copy(graph().cost_of(basis_.flow()), base_.begin());
  Point cost(rows_);
  for (int arc = 0; arc < graph().arcs(); ++arc) {
    const int dart = basis_.room()[forward_dart(arc)] > 0 ? forward_dart(arc) : backward_dart(arc);
    if (basis_.room()[dart] == 0 || basis_.in_tree(dart)) continue;
    for (int k = 0; k < rows_; ++k)
      cost[k] =
          graph().dart_cost(dart, k) + potentials[k][graph().from(dart)] - potentials[k][graph().to(dart)];
    add_column(dart, cost);
    push(columns() - 1, -basis_.room()[reverse(dart)]);
  }
}

Row<Wide> Tableau::distance_to(std::span<const Int> corner) const {
  Row<Wide> distance;
  for (int k = 0; k < rows_; ++k) distance[k] = (k < count_of(corner) ? corner[k] : 0) - base_[k];
  return distance;
}

void Tableau::add_column(int dart, std::span<const Int> entries) {
  darts_.push_back(dart);
  entries_.insert(entries_.end(), entries.begin(), entries.end());
}

void Tableau::swap_columns(int one, int other) {
  if (one == other) return;
  std::swap(darts_[one], darts_[other]);
  std::swap_ranges(entries_to_change(one), entries_to_change(one) + rows_, entries_to_change(other));
}

void Tableau::drop_column(int column) {
  swap_columns(column, columns() - 1);
  darts_.pop_back();
  entries_.resize(entries_.size() - rows_);
}

void Tableau::turn_around(int column) {
  if (is_bounded(column)) darts_[column] = reverse(darts_[column]);
  for (int k = 0; k < rows_; ++k) entries_to_change(column)[k] *= -1;
}

void Tableau::push(int column, Int amount) {
  if (amount == 0) return;
  if (const int dart = darts_[column]; is_cycle(column)) {
    basis_.send(dart, amount);
    for_cycle(column,
              [&](int node, int direction) { basis_.send(basis_.node(node).up, direction * amount); });
  } else {
    own_rooms_[dart - first_own_dart_] -= amount;
    own_rooms_[reverse(dart) - first_own_dart_] += amount;
  }
  for (int k = 0; k < rows_; ++k) base_[k] += Wide{entries(column)[k]} * amount;
}

int Tableau::tighten(int dart, Int most) {
  if (dart < first_own_dart_) {
    basis_.set_room(dart, most);
    if (basis_.in_tree(dart)) return none;
  } else {
    own_rooms_[dart - first_own_dart_] = most;
  }
  if (std::min(most, room_of_dart(reverse(dart))) == 0 && (most > 0 || room_of_dart(reverse(dart)) == 0))
    return none;
  const auto column = static_cast<int>(std::ranges::find(darts_, arc_of(dart), arc_of) - darts_.begin());
  const bool turns = darts_[column] == dart;
  if (turns) turn_around(column);
  push(column, -most);
  return turns ? column : none;
}

Wide Tableau::value_of(const SparseFlow& factors) const {
  Wide value = 0;
  for (const auto& [arc, factor] : factors) value += Wide{factor} * basis_.flow()[arc];
  return value;
}

void Tableau::add_aggregate(const Aggregate& aggregate, Wide start) {
  Amounts factors(graph().arcs());
  for (const auto& [arc, factor] : *aggregate.factors) factors[arc] = factor;
  const auto factor_of = [&](int dart) { return along(dart, factors[arc_of(dart)]); };
  std::vector<Int> potential;
  basis_.compute_potentials(potential, factor_of);

  std::vector<Int> wider;
  wider.reserve(entries_.size() + columns() + rows_ + 1);
  for (int column = 0; column < columns(); ++column) {
    const int dart = darts_[column];
    wider.insert(wider.end(), entries(column).begin(), entries(column).end());
    wider.push_back(
        is_cycle(column) ? factor_of(dart) + potential[graph().from(dart)] - potential[graph().to(dart)] : 0);
  }
  entries_ = std::move(wider);
  base_[rows_++] = value_of(*aggregate.factors) - start;
  add_column(first_own_dart_ + count_of(own_rooms_), negative_of(unit_weight(rows_, rows_ - 1)));
  own_rooms_.insert(own_rooms_.end(),
                    {static_cast<Int>(aggregate.most - start), static_cast<Int>(start - aggregate.least)});
  factors_.push_back(aggregate.factors);
}

std::vector<Aggregate> Tableau::aggregates() const {
  std::vector<Aggregate> all;
  for (int index = 0; index < count_of(factors_); ++index) {
    const Wide value = value_of(*factors_[index]) - base_[graph().objectives + index];
    all.push_back({factors_[index], static_cast<Int>(value - own_rooms_[backward_dart(index)]),
                   static_cast<Int>(value + own_rooms_[forward_dart(index)])});
  }
  return all;
}

void Tableau::list_reliefs(int dart, std::vector<signed char>& reliefs, std::vector<char>& is_below) const {
  const int top = node_below(dart);
  const int sign = top == graph().from(dart) ? 1 : -1;
  basis_.for_subtree(top, [&](int node) { is_below[node] = 1; });
  reliefs.resize(columns());
  for (int column = 0; column < columns(); ++column) {
    const int own = darts_[column];
    reliefs[column] = static_cast<signed char>(
        is_cycle(column) ? sign * (is_below[graph().from(own)] - is_below[graph().to(own)]) : 0);
  }
  basis_.for_subtree(top, [&](int node) { is_below[node] = 0; });
}

void Tableau::exchange(int dart, int column, const std::vector<signed char>& reliefs) {
  const Int* const cycle = entries_to_change(column);
  for (int other = 0; other < columns(); ++other) {
    if (reliefs[other] == 0 || other == column) continue;
    for (int k = 0; k < rows_; ++k) entries_to_change(other)[k] -= reliefs[other] * cycle[k];
  }
  const int top = node_below(dart);
  basis_.exchange({.entering = darts_[column], .cut = top, .moves_tail = top == graph().from(dart)});
  darts_[column] = reverse(dart);
  push(column, -basis_.room()[dart]);
}

}  // namespace flowfront
