#include "solver/searches/lagrangian_bound.hpp"

#include <cmath>
#include <utility>

namespace flowfront {
namespace {

using KnownFlow = LagrangianBound::KnownFlow;
using LagrangianNode = LagrangianBound::Node;

void add_column(LagrangianNode& node) {
  node.columns.push_back(std::make_shared<const KnownFlow>(KnownFlow{node.cost, node.basis.flow()}));
}

bool allows(const LagrangianNode& node, int arc, const KnownFlow& column) {
  const Int change = column.flow[arc] - node.basis.flow()[arc];
  return change <= node.basis.room()[forward_dart(arc)] && -change <= node.basis.room()[backward_dart(arc)];
}

void drop_columns(LagrangianNode& node, int arc) {
  std::erase_if(node.columns, [&](const auto& column) { return !allows(node, arc, *column); });
}

// Keeps the flows that have at most `limit` along the dart.
void confine(LagrangianNode& node, int dart, Int limit) {
  const auto amount = [&](const Amounts& flow) { return along(dart, flow[arc_of(dart)]); };
  std::erase_if(node.columns, [&](const auto& column) { return amount(column->flow) > limit; });
  if (amount(node.basis.flow()) > limit) {
    const KnownFlow& column = *node.columns.back();
    for (const int arc : node.arcs)
      node.basis.send(forward_dart(arc), column.flow[arc] - node.basis.flow()[arc]);
    node.cost = column.cost;
  }
  node.basis.set_room(dart, limit - amount(node.basis.flow()));
}

// Some column has at most `threshold` on the arc, and some has more.
void halve(LagrangianNode& low_half, LagrangianNode& high_half, int arc, Int threshold) {
  confine(low_half, forward_dart(arc), threshold);
  confine(high_half, backward_dart(arc), -threshold - 1);
}

}  // namespace

LagrangianBound::LagrangianBound(Box& box)
    : box_(box), graph_(box.graph), simplex_(graph_), weights_(graph_.objectives) {
  constexpr Int coarse = Int{1} << 26;
  resolution_ = simplex_.fits_64_bits(Point(graph_.objectives, coarse)) ? coarse : 0x1p52;
  for (int k = 0; k < graph_.objectives; ++k) {
    const Wide ceiling = graph_.cost_ceiling(k);
    if (k > 0 && box.corner[k] >= ceiling) continue;
    box.corner[k] = static_cast<Int>(std::min<Wide>(box.corner[k], ceiling));
    double size = 1;
    for (int arc = 0; arc < graph_.arcs(); ++arc) size += std::abs(static_cast<double>(graph_.cost(arc, k)));
    rows_.push_back(k);
    scales_.push_back((graph_.arcs() + 1) / size);
  }
}

LagrangianBound::Node LagrangianBound::start(Basis basis) const {
  Node node{std::move(basis)};
  node.arcs = movable_arcs(node.basis);
  node.cost = graph_.cost_of(node.basis.flow());
  add_column(node);
  return node;
}

bool LagrangianBound::explore(Node& node, const std::function<Node&()>& fork) {
  return bound(node, std::exchange(node.is_root, false)) && branch(node, fork);
}

void LagrangianBound::play(const Node& node) {
  payoff_.clear();
  for (const auto& column : node.columns) {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      payoff_.push_back(static_cast<double>(column->cost[rows_[row]] - box_.corner[rows_[row]]) *
                        scales_[row]);
    }
  }
  game_.solve(count_of(rows_), payoff_);
}

void LagrangianBound::round_weights() {
  double largest = 1e-300;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    largest = std::max(largest, game_.row_weights()[row] * scales_[row]);
  }
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    weights_[rows_[row]] = std::llround(game_.row_weights()[row] * scales_[row] / largest * resolution_);
  }
}

// Returns false if the node is empty.
bool LagrangianBound::bound(Node& node, bool thorough) {
  for (int round = 0; round < 100; ++round) {
    play(node);
    if (!thorough && round > 0 && game_.value() < 0) return true;  // no weights can prune it
    round_weights();
    Wide known = dot(weights_, node.columns.front()->cost);
    for (const auto& column : node.columns) known = std::min(known, dot(weights_, column->cost));
    const Int before = box_.corner[0];
    if (!optimise(node)) return false;
    if (dot(weights_, node.cost) == known && box_.corner[0] == before) break;
  }
  play(node);
  return true;
}

// Moves to the optimum for `weights_`, and fixes what that proves. Returns false if the node is empty.
bool LagrangianBound::optimise(Node& node) {
  box_.steps += 150 + graph_.nodes * 3 + 4 * count_of(node.arcs);
  simplex_.minimise(node.basis, node.arcs, weights_, box_.stop);
  node.cost = graph_.cost_of(node.basis.flow());
  const auto flow = [&] { return node.basis.flow(); };
  if (is_within(node.cost, box_.corner)) {
    box_.accept(node.cost, flow);
  } else {
    box_.observe(node.cost, flow);
  }
  const Wide gap = dot(weights_, box_.corner) - dot(weights_, node.cost);
  if (gap < 0) return false;
  const auto same = [&](const auto& column) { return column->cost == node.cost; };
  std::erase_if(node.columns, same);
  add_column(node);
  std::size_t kept = 0;
  for (int i = 0; i < count_of(node.arcs); ++i) {
    const int arc = node.arcs[i];
    const Wide reduced = simplex_.reduced(i);
    const int dart = reduced > 0 ? forward_dart(arc) : backward_dart(arc);
    const Int room = node.basis.room()[dart];
    if (const Int left = units_within(gap, magnitude(reduced), room); left < room) {
      node.basis.set_room(dart, left);
      drop_columns(node, arc);
    }
    if (node.basis.room()[dart] + node.basis.room()[reverse(dart)] > 0) node.arcs[kept++] = arc;
  }
  node.arcs.resize(kept);
  return true;
}

// Returns false if the node turned out empty instead.
bool LagrangianBound::branch(Node& node, const std::function<Node&()>& fork) {
  if (split_mix(node, fork)) return true;
  // The mix is a single flow, or rounding hid a bound. A flow outside the box breaks one of its rows,
  // and the optimum of that row is either outside too or another flow.
  const std::shared_ptr<const KnownFlow> column = node.columns.back();
  int row = 0;
  for (const int k : rows_) row = column->cost[k] > box_.corner[k] ? k : row;
  weights_ = unit_weight(graph_.objectives, row);
  if (!optimise(node)) return false;
  for (const int arc : node.arcs) {
    const Int here = node.basis.flow()[arc];
    if (node.columns.size() < 2 || node.columns.front()->flow[arc] == here) continue;
    const Int other = node.columns.front()->flow[arc];
    halve(fork(), node, arc, std::min(here, other) + (magnitude(here - other) - 1) / 2);
    break;
  }
  return true;
}

// Branches on the arc whose amount in the best mix is furthest from whole.
bool LagrangianBound::split_mix(Node& node, const std::function<Node&()>& fork) {
  mix_.clear();
  for (std::size_t i = 0; i < node.columns.size(); ++i) {
    if (game_.column_shares()[i] > 1e-9) mix_.emplace_back(node.columns[i].get(), game_.column_shares()[i]);
  }
  int best = none;
  Int threshold = 0;
  double best_score = -1;
  double best_fraction = 0;
  for (const int arc : node.arcs) {
    Int least = unlimited;
    Int most = -unlimited;
    for (const auto& [column, share] : mix_) {
      least = std::min(least, column->flow[arc]);
      most = std::max(most, column->flow[arc]);
    }
    if (least >= most) continue;
    double above = 0;
    for (const auto& [column, share] : mix_) above += share * static_cast<double>(column->flow[arc] - least);
    const double fraction = above - std::floor(above);
    const double score = fraction * (1 - fraction);
    if (score <= best_score) continue;
    best = arc;
    best_score = score;
    best_fraction = fraction;
    threshold = std::min(most - 1, least + static_cast<Int>(above));
  }
  if (best == none) return false;
  if (best_fraction < 0.3) {
    halve(fork(), node, best, threshold);
  } else {
    halve(node, fork(), best, threshold);
  }
  return true;
}

}  // namespace flowfront
