#include "solver/searches/parametric_bound.hpp"

#include <numeric>

#include "solver/simplex/optimum.hpp"

namespace flowfront {

ParametricBound::Node ParametricBound::start(Basis basis) const {
  Node node{std::move(basis)};
  const bool weighs = box_.weights[0] > 0 || box_.weights[1] > 0;
  node.weights = weighs ? CostPair{box_.weights[0], box_.weights[1]} : CostPair{1, 1};
  minimise_in_order(node.basis, {node.weights.point(), {1, 1}}, box_.stop);
  node.basis.compute_potentials(node.potential, [&](int dart) { return pair_cost(graph_, dart); });
  for (int dart = 0; dart < graph_.darts(); ++dart) {
    if (!node.basis.in_tree(dart)) list(node, dart);
  }
  const Point cost = graph_.cost_of(node.basis.flow());
  node.cost = {cost[0], cost[1]};
  return node;
}

void ParametricBound::list(Node& node, int dart) const {
  if (node.basis.room()[dart] == 0) return;
  node.darts.push_back({dart, graph_.from(dart), graph_.to(dart), pair_cost(graph_, dart)});
}

bool ParametricBound::explore(Node& node, const std::function<Node&()>& fork) {
  for (Int stalled = 0;;) {
    const bool bland = stalled > node.basis.stall_limit();
    const std::optional<Edge> edge = next_edge(node, bland);
    if (!edge) return false;
    const Pivot pivot = node.basis.plan(node.darts[edge->candidate].dart, bland);
    const CostPair tradeoff = edge->facing(edge->step);
    const CostPair left = edge->facing(spare(node));
    const bool falls_short = Wide{tradeoff.second} * pivot.amount > left.second;
    if (falls_short) {
      stalled = pivot.amount == 0 ? stalled + 1 : 0;
      perform(node, pivot, *edge);
      continue;
    }
    const Int needed = ceil_div(-left.second, -tradeoff.second);
    if (Wide{tradeoff.first} * needed <= left.first) {
      const Int most =
          tradeoff.first == 0 ? pivot.amount : std::min(pivot.amount, left.first / tradeoff.first);
      offer(node, pivot, *edge, edge->leftwards ? most : needed);
      continue;
    }
    offer(node, pivot, *edge, needed - 1);
    offer(node, pivot, *edge, needed);
    if (misses_lattice(node)) return false;
    branch(node, fork, pivot, *edge, needed);
    return true;
  }
}

// None if the corner lies under the hull.
std::optional<ParametricBound::Edge> ParametricBound::next_edge(Node& node, bool bland) {
  if (++pivots_ % 256 == 0) box_.stop.check();
  box_.steps += 10 + count_of(node.darts) / 2;
  if (spare(node).first >= 0 && spare(node).second >= 0) {
    box_.accept(node.cost.point(), [&] { return node.basis.flow(); });
  }
  if (is_past_corner(node)) return std::nullopt;
  Edge edge{spare(node).first < 0};
  edge.candidate = cheapest_tradeoff(node, edge.leftwards, bland);
  if (edge.candidate == none) return std::nullopt;
  edge.step = node.reduced(node.darts[edge.candidate]);
  const CostPair tradeoff = edge.facing(edge.step);
  node.weights = edge.facing({-tradeoff.second, tradeoff.first});
  if (is_past_corner(node)) return std::nullopt;
  return edge;
}

// Also takes from each dart the room that would carry the weighted cost past the corner.
int ParametricBound::cheapest_tradeoff(Node& node, bool leftwards, bool bland) const {
  const Wide gap = dot(node.weights, spare(node));
  int best = none;
  CostPair best_tradeoff;
  for (int i = 0; i < count_of(node.darts);) {
    const int dart = node.darts[i].dart;
    const CostPair step = node.reduced(node.darts[i]);
    const Wide slack = dot(node.weights, step);
    const Int room = node.basis.room()[dart];
    if (slack > gap || room == 0) {
      node.basis.set_room(dart, 0);
      node.darts[i] = node.darts.back();
      node.darts.pop_back();
      continue;
    }
    if (room > 1) node.basis.set_room(dart, units_within(gap, slack, room));
    if (const CostPair tradeoff = leftwards ? step.swapped() : step; tradeoff.second < 0) {
      const Wide order = best == none ? -1 : compare_ratios(tradeoff, best_tradeoff);
      if (order < 0 ||
          (order == 0 && (bland ? dart < node.darts[best].dart : tradeoff.second < best_tradeoff.second))) {
        best = i;
        best_tradeoff = tradeoff;
      }
    }
    ++i;
  }
  return best;
}

void ParametricBound::perform(Node& node, const Pivot& pivot, const Edge& edge) const {
  const bool both_ways = node.basis.room()[reverse(pivot.entering)] > 0;
  node.darts[edge.candidate] = node.darts.back();
  node.darts.pop_back();
  if (both_ways) {
    std::erase_if(node.darts, [&](const Candidate& other) { return other.dart == reverse(pivot.entering); });
  }
  node.basis.perform(pivot, node.potential, edge.step);
  node.cost += edge.step * pivot.amount;
  if (pivot.leaving != none) list(node, reverse(pivot.leaving));
}

void ParametricBound::offer(const Node& node, const Pivot& pivot, const Edge& edge, Int amount) {
  const CostPair cost = node.cost + edge.step * amount;
  const Int point[] = {cost.first, cost.second};
  const auto flow = [&] { return node.basis.flow_after(pivot, amount); };
  if (is_within(point, box_.corner)) {
    box_.accept(point, std::ref(flow));
  } else {
    box_.observe(point, std::ref(flow));
  }
}

// True if the costs that the remaining darts can make all step over the box.
bool ParametricBound::misses_lattice(const Node& node) const {
  CostPair unit;
  for (const Candidate& dart : node.darts) {
    const CostPair step = node.reduced(dart);
    unit = {std::gcd(unit.first, step.first), std::gcd(unit.second, step.second)};
    if (unit == CostPair{1, 1}) return false;
  }
  const auto round_down = [](Int value, Int to) { return to == 0 ? value : floor_div(value, to) * to; };
  const CostPair left = spare(node);
  return dot(node.weights, {round_down(left.first, unit.first), round_down(left.second, unit.second)}) < 0;
}

void ParametricBound::branch(Node& node, const std::function<Node&()>& fork, const Pivot& pivot,
                             const Edge& edge, Int needed) {
  box_.steps += 30 + count_of(node.darts) * 2;
  const auto [dart, short_half_first] = choose_branch(node, pivot);
  Node& first_half = fork();
  Node& short_half = short_half_first ? first_half : node;
  Node& long_half = short_half_first ? node : first_half;
  short_half.basis.set_room(dart, needed - 1);
  perform(long_half, pivot, edge);
  long_half.basis.set_room(reverse(dart), pivot.amount - needed);
}

// Numbers the cycle's nodes in its direction, and gives every other node the number of the place
// where its tree path meets the cycle. Dart i of `cycle_` leads from place i to the next.
void ParametricBound::place_nodes(const Node& node, const Pivot& pivot) {
  const Basis& basis = node.basis;
  cycle_.clear();
  for (int at = graph_.from(pivot.entering); at != pivot.join; at = basis.node(at).parent) {
    cycle_.push_back(reverse(basis.node(at).up));
  }
  std::reverse(cycle_.begin(), cycle_.end());
  cycle_.push_back(pivot.entering);
  for (int at = graph_.to(pivot.entering); at != pivot.join; at = basis.node(at).parent) {
    cycle_.push_back(basis.node(at).up);
  }
  std::fill(position_.begin(), position_.end(), 0);
  for (int i = 1; i < count_of(cycle_); ++i) position_[graph_.from(cycle_[i])] = i;
  const Basis::Node& join = basis.node(pivot.join);
  basis.for_thread(join.next, join.size - 1, [&](int at) {
    if (position_[at] == 0) position_[at] = position_[basis.node(at).parent];
  });
}

// The dart of the cycle that is dearest to get around in both halves, by the cheapest darts that
// bypass it. An arc with a free detour would only give the same costs again.
std::pair<int, bool> ParametricBound::choose_branch(const Node& node, const Pivot& pivot) {
  place_nodes(node, pivot);
  const int length = count_of(cycle_);
  const double gap = static_cast<double>(dot(node.weights, spare(node))) + 1;
  const auto first_weight = static_cast<double>(node.weights.first);
  const auto second_weight = static_cast<double>(node.weights.second);
  detour_.assign(2 * length, gap);
  return_.assign(2 * length, gap);
  for (const Candidate& dart : node.darts) {
    const int from = position_[dart.from];
    const int to = position_[dart.to] + (position_[dart.to] < from ? length : 0);
    if (from == to || dart.dart == pivot.entering) continue;
    const CostPair step = node.reduced(dart);
    const double slack =
        first_weight * static_cast<double>(step.first) + second_weight * static_cast<double>(step.second);
    for (int i = from; i < to; ++i) detour_[i] = std::min(detour_[i], slack);
    for (int i = to; i < from + length; ++i) return_[i] = std::min(return_[i], slack);
  }
  std::pair<int, bool> choice{pivot.entering, true};
  double best = -1;
  for (int i = 0; i < length; ++i) {
    const double detour = std::min(detour_[i], detour_[i + length]);
    const double back = std::min(return_[i], return_[i + length]);
    const double score =
        (detour + 0.05 * gap) * (back + 0.05 * gap) * (cycle_[i] == pivot.entering ? 1.001 : 1);
    if (score <= best) continue;
    best = score;
    choice = {cycle_[i], detour < back};
  }
  return choice;
}

}  // namespace flowfront
