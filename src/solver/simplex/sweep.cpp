#include "solver/simplex/sweep.hpp"

#include <algorithm>
#include <cmath>

namespace flowfront {
namespace {

/// Up to here, nodes stay in the cache in any order.
constexpr int few_nodes = 2000;

Basis rebound(Basis basis, const Circulation& graph) {
  basis.rebind(graph, basis.up_darts());
  return basis;
}

void swap_objectives(Circulation& graph) {
  for (std::size_t i = 0; i < graph.costs.size(); i += 2) std::swap(graph.costs[i], graph.costs[i + 1]);
}

}  // namespace

WeightGrid::WeightGrid(const Problem& problem) {
  const Circulation& graph = problem.graph();
  double size[2] = {1, 1};
  for (std::size_t i = 0; i < graph.costs.size(); ++i)
    size[i % 2] += std::abs(static_cast<double>(graph.costs[i]));
  // Objectives in very different units would crowd all faces into one end of the grid.
  const auto ratio = [](double a, double b) { return static_cast<Int>(std::clamp(a / b, 1.0, 1e9)); };
  const CostPair scale{ratio(size[1], size[0]), ratio(size[0], size[1])};
  const Wide longest = dot(scale, {problem.path_bound(0) + 1, problem.path_bound(1) + 1});
  while (ticks_ < (1 << 20) && 2 * ticks_ * longest <= Problem::max_path) ticks_ *= 2;
  if (ticks_ > 1) scale_ = scale;
  typical_cost_ = std::max(size[0], size[1]) / std::max(1, problem.real_arcs());
}

Int WeightGrid::position_after(CostPair tradeoff, Int first) const {
  const Wide paid = Wide{scale_.first} * tradeoff.first;
  const Wide gained = -Wide{scale_.second} * tradeoff.second;
  return std::max(first, static_cast<Int>(ceil_div(ticks_ * paid, paid + gained)));
}

WeightGrid WeightGrid::mirrored() const {
  WeightGrid grid = *this;
  grid.scale_ = scale_.swapped();
  return grid;
}

SweepWindows SweepWindows::suited_to(const Amounts& flow) {
  const auto loaded = std::ranges::count_if(flow, [](Int amount) { return amount != 0; });
  const double crowding = std::max(64.0, static_cast<double>(loaded)) / 8;
  return {1 / crowding, std::sqrt(crowding)};
}

Sweep::Sweep(const WeightGrid& grid, Basis basis, CostPair cost, Int position, Int end, SweepWindows windows)
    : leftwards_(end < position),
      grid_(leftwards_ ? grid.mirrored() : grid),
      graph_{basis.graph().nodes, 2, basis.graph().ends, {}, basis.graph().costs},
      basis_(rebound(std::move(basis), graph_)),
      queue_(basis_),
      builder_(graph_.nodes),
      cost_(oriented(cost)),
      position_(oriented(position)),
      end_(oriented(end)),
      windows_(windows),
      listed_(graph_.arcs()) {
  if (leftwards_) swap_objectives(graph_);
  original_node_ = indices_below(graph_.nodes);
  // With few, wide windows ahead, only a very large network repays new numbers.
  if (graph_.nodes > (windows.width < 1.0 / 32 ? few_nodes : 10 * few_nodes)) renumber();
}

void Sweep::advance(const FaceVisitor& visit, const Stop& stop) {
  const auto ticks = static_cast<double>(grid_.ticks());
  const Int width = std::clamp<Int>(std::llround(windows_.width * ticks), 1, ticks_left());
  const double tolerance = windows_.tolerance * grid_.typical_cost() * static_cast<double>(width);
  const Int start = position_;
  position_ += width;
  ties_.clear();
  queue_.open(grid_.weight(position_), static_cast<Int>(std::clamp(tolerance, 1.0, 0x1p58)), ties_);
  bool cut_short = false;
  while (const std::optional<CostPair> tradeoff = queue_.next_tradeoff()) {
    if (!cut_short &&
        queue_.work().watching + queue_.work().drifting + queue_.work().moved / 8 > pass_work() * 3) {
      position_ = grid_.position_after(*tradeoff, start + 1);
      cut_short = true;
    }
    if (!in_window(*tradeoff)) break;
    const CostPair before = cost_;
    pivot_at(*tradeoff, stop);
    if (cost_ != before) visit_face(before, visit);
    for (const int arc : break_even_) note_tie(arc);
  }
  if (cut_short) windows_.width = static_cast<double>(position_ - start) / ticks;
  adapt_windows();
}

void Sweep::visit_vertex(const FaceVisitor& visit) {
  ties_.clear();
  break_even_.clear();
  change_.clear();
  queue_.open(grid_.weight(position_), 0, ties_);
  tradeoff_ = {};
  visit_face(cost_, visit);
}

bool Sweep::in_window(CostPair tradeoff) const {
  const Wide at_its_end = dot(grid_.weight(position_), tradeoff);
  return leftwards_ ? at_its_end < 0 : at_its_end <= 0;
}

void Sweep::visit_face(CostPair before, const FaceVisitor& visit) const {
  leftwards_ ? visit(cost_.swapped(), before.swapped()) : visit(before, cost_);
}

void Sweep::pivot_at(CostPair tradeoff, const Stop& stop) {
  tradeoff_ = tradeoff;
  break_even_.clear();
  change_.clear();
  for (int dart = queue_.pop(tradeoff); dart != none; dart = queue_.pop(tradeoff)) {
    const CostPair reduced = queue_.reduced(dart);
    if (reduced.second >= 0) {
      break_even_.push_back(arc_of(dart));
      continue;
    }
    const Pivot pivot = basis_.ratio_test(dart);
    if (pivot.amount > 0) {
      basis_.for_cycle(pivot, [&](int each) {
        basis_.send(each, pivot.amount);
        change_.push_back({arc_of(each), along(each, pivot.amount)});
      });
      cost_ += reduced * pivot.amount;
      if (count_of(change_) > 4 * graph_.arcs()) change_ = tidy(std::move(change_));
    }
    if (pivot.cut != none) queue_.moved(basis_.exchange(pivot), pivot.moves_tail, reduced);
    if (pivot.leaving != none) {
      break_even_.push_back(arc_of(pivot.leaving));
      queue_.opened(reverse(pivot.leaving));
    }
    if (++pivots_ % 64 == 0) stop.check();
  }
}

void Sweep::note_tie(int arc) {
  const int dart = forward_dart(arc);
  if (queue_.reduced(dart) == CostPair{} && !basis_.in_tree(dart)) ties_.push_back(arc);
}

// A window costs a pass over the network. A wide one, or a high tolerance, costs watched darts; a low
// tolerance costs new references. Both settings move towards equal shares.
void Sweep::adapt_windows() {
  const RatioQueue::Work& work = queue_.work();
  const auto towards = [](double have, double want) { return std::clamp(std::sqrt(want / have), 0.6, 1.8); };
  const auto watching = static_cast<double>(work.watching + 1);
  const auto drifting = static_cast<double>(work.drifting + 1);
  windows_.tolerance =
      std::clamp(windows_.tolerance * std::sqrt(towards(watching / 2, drifting)), 0.01, 100.0);
  windows_.width = std::clamp(
      windows_.width * towards(watching + drifting, 0.7 * static_cast<double>(pass_work())), 1e-6, 1.0);
  moved_since_renumbering_ += work.moved;
  if (graph_.nodes > few_nodes && moved_since_renumbering_ > 10 * Int{graph_.arcs()}) renumber();
}

void Sweep::renumber() {
  moved_since_renumbering_ = 0;
  std::vector<int> number(graph_.nodes);
  std::vector<int> up;
  std::vector<int> original;
  basis_.for_thread(basis_.node(basis_.root()).next, graph_.nodes, [&](int at) {
    number[at] = count_of(up);
    up.push_back(basis_.node(at).up);
    original.push_back(original_node_[at]);
  });
  for (int& node : graph_.ends) node = number[node];
  original_node_ = std::move(original);
  basis_.set_forest(up);
  queue_.renumbered();
}

StoredBasis Sweep::store() const {
  std::vector<int> up(graph_.nodes);
  for (int at = 0; at < graph_.nodes; ++at) up[original_node_[at]] = basis_.node(at).up;
  return {std::move(up), to_sparse(basis_.flow())};
}

void Sweep::add_once(int arc, std::vector<int>& arcs) {
  if (listed_[arc]) return;
  listed_[arc] = 1;
  arcs.push_back(arc);
}

void Sweep::add_cycle_arcs(int arc, std::vector<int>& arcs, Int& steps) {
  int tail = graph_.from(forward_dart(arc));
  int head = graph_.to(forward_dart(arc));
  for (; tail != head; ++steps) {
    int& lower = basis_.node(tail).size < basis_.node(head).size ? tail : head;
    if (basis_.node(lower).up != none) add_once(arc_of(basis_.node(lower).up), arcs);
    lower = basis_.node(lower).parent;
  }
}

// Pivots at one weight leave the reduced costs at that weight as they are. An arc that breaks even there
// was therefore met in this round, or cost nothing before it, or is in the tree.
Sweep::ReducedNetwork Sweep::reduced_network(bool whole) {
  std::vector<int> arcs;
  const auto add_if_even = [&](int arc) {
    const int dart = forward_dart(arc);
    const bool even = compare_ratios(queue_.reduced(dart), tradeoff_) == 0 && !basis_.in_tree(dart);
    if (even) add_once(arc, arcs);
    return even;
  };
  std::erase_if(ties_, [&](int arc) { return listed_[arc] || !add_if_even(arc); });
  for (const int arc : break_even_) add_if_even(arc);

  Int steps = 0;
  for (std::size_t i = 0, outside = arcs.size(); i < outside && !whole; ++i) {
    add_cycle_arcs(arcs[i], arcs, steps);
    whole = steps > 4 * Int{graph_.nodes};
  }
  for (int at = 0; whole && at < graph_.nodes; ++at) {
    if (basis_.node(at).up != none) add_once(arc_of(basis_.node(at).up), arcs);
  }
  for (const int arc : arcs) listed_[arc] = 0;
  // The search of a wide face then takes the same course, whichever way the sweep came.
  if (count_of(break_even_) > 8) std::ranges::sort(arcs);

  const SparseFlow moved = leftwards_ ? SparseFlow{} : change();  // since the left end
  for (const ArcAmount& entry : moved) basis_.send(backward_dart(entry.arc), entry.amount);
  Circulation graph = builder_.build(graph_, arcs, basis_.room());
  for (const ArcAmount& entry : moved) basis_.send(forward_dart(entry.arc), entry.amount);
  if (leftwards_) swap_objectives(graph);
  return {std::move(graph), std::move(arcs)};
}

}  // namespace flowfront
