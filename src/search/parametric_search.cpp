#include "search/parametric_search.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "simplex/optimum.hpp"

namespace flowfront {
namespace {

struct Candidate {
  int dart = 0;
  int from = 0;
  int to = 0;
  CostPair cost;
};

struct Node {
  Basis basis;
  std::vector<CostPair> potential{};
  std::vector<Candidate> darts{};  ///< those outside the tree that may still carry more
  CostPair cost{};
  CostPair weights{};  ///< for which the basis is optimal

  [[nodiscard]] CostPair reduced(const Candidate& dart) const {
    return dart.cost + potential[dart.from] - potential[dart.to];
  }
};

}  // namespace

class ParametricSearch::Tree {
 public:
  Tree(const Circulation& graph, CostPair weights, const Stop& stop)
      : graph_(graph), stop_(stop), root_(root(weights)), stack_(1, root_), position_(graph.nodes + 1) {}

  std::optional<Amounts> run(const BoxQuery& query, const KeepSearching& keep_searching, Effort& effort) {
    // No cost passes 2^62, and this keeps differences from the corner within 64 bits.
    constexpr Int far = (Int{1} << 62) - 1;
    corner_ = {std::min(query.bounds[0], far), std::min(query.bounds[1], far)};
    query_ = &query;
    best_.reset();
    stack_[depth_ = 0] = root_;
    for (Int nodes = 1; depth_ >= 0; ++nodes) {
      ++effort.search_nodes;
      if (!descend(stack_[depth_])) --depth_;
      if (nodes % 64 == 0 && !keep_searching()) break;
    }
    return std::move(best_);
  }

 private:
  Node root(CostPair weights) {
    Node node{Basis(graph_, SpanningForest(graph_).up)};
    minimise_in_order(node.basis, {weights.point(), {1, 1}}, stop_);
    node.basis.compute_potentials(node.potential, [&](int dart) { return pair_cost(graph_, dart); });
    for (int dart = 0; dart < graph_.darts(); ++dart) {
      if (!node.basis.in_tree(dart)) list(node, dart);
    }
    const Point cost = graph_.cost_of(node.basis.flow());
    node.cost = {cost[0], cost[1]};
    node.weights = weights;
    return node;
  }

  void list(Node& node, int dart) const {
    if (node.basis.room()[dart] == 0) return;
    node.darts.push_back({dart, graph_.from(dart), graph_.to(dart), pair_cost(graph_, dart)});
  }

  /// Walks the hull. Returns false if the node is empty, and true once it has branched.
  bool descend(Node& node) {
    for (Int stalled = 0;;) {
      if (++pivots_ % 256 == 0) stop_.check();
      if (node.cost.first <= corner_.first && node.cost.second <= corner_.second) {
        accept(node.cost, node.basis.flow());
      }
      if (dot(node.weights, corner_ - node.cost) < 0) return false;
      // Seen through `facing`, it is always the second objective that has to fall.
      const bool leftwards = node.cost.first > corner_.first;
      const auto facing = [&](CostPair pair) { return leftwards ? pair.swapped() : pair; };
      const bool bland = stalled > node.basis.stall_limit();
      const int chosen = cheapest_trade(node, leftwards, bland);
      if (chosen == none) return false;
      const CostPair step = node.reduced(node.darts[chosen]);
      const CostPair trade = facing(step);
      node.weights = facing({-trade.second, trade.first});
      if (dot(node.weights, corner_ - node.cost) < 0) return false;

      const Pivot pivot = node.basis.plan(node.darts[chosen].dart, bland);
      const CostPair spare = facing(corner_ - node.cost);
      if (Wide{trade.second} * pivot.amount > spare.second) {
        stalled = pivot.amount == 0 ? stalled + 1 : 0;
        perform(node, pivot, chosen, step);
        continue;
      }
      const Int needed = ceil_div(-spare.second, -trade.second);
      if (Wide{trade.first} * needed > spare.first) return branch(node, pivot, chosen, needed);
      const Int most = trade.first == 0 ? pivot.amount : std::min(pivot.amount, spare.first / trade.first);
      const Int amount = leftwards ? most : needed;
      accept(node.cost + step * amount, node.basis.flow_after(pivot, amount));
    }
  }

  /// Also takes from each dart the room that would carry the weighted cost past the corner.
  int cheapest_trade(Node& node, bool leftwards, bool bland) const {
    const Wide gap = dot(node.weights, corner_ - node.cost);
    int best = none;
    CostPair best_trade;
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
      if (const CostPair trade = leftwards ? step.swapped() : step; trade.second < 0) {
        const Wide order = best == none ? -1 : compare_trades(trade, best_trade);
        if (order < 0 ||
            (order == 0 && (bland ? dart < node.darts[best].dart : trade.second < best_trade.second))) {
          best = i;
          best_trade = trade;
        }
      }
      ++i;
    }
    return best;
  }

  void perform(Node& node, const Pivot& pivot, int chosen, CostPair step) const {
    const bool both_ways = node.basis.room()[reverse(pivot.entering)] > 0;
    node.darts[chosen] = node.darts.back();
    node.darts.pop_back();
    if (both_ways)
      std::erase_if(node.darts, [&](const Candidate& c) { return c.dart == reverse(pivot.entering); });
    node.basis.perform(pivot, node.potential, step);
    node.cost += step * pivot.amount;
    if (pivot.leaving != none) list(node, reverse(pivot.leaving));
  }

  void accept(CostPair cost, Amounts flow) {
    corner_.first = cost.first - 1;
    best_ = std::move(flow);
    observe(cost, [&] { return *best_; });
  }

  void observe(CostPair cost, const std::function<Amounts()>& flow) const {
    const Int point[] = {cost.first, cost.second};
    if (query_->observe) query_->observe(point, flow);
  }

  /// True if the costs that the remaining darts can make all step over the box.
  [[nodiscard]] bool misses_lattice(const Node& node) const {
    CostPair unit;
    for (const Candidate& dart : node.darts) {
      const CostPair step = node.reduced(dart);
      unit = {std::gcd(unit.first, step.first), std::gcd(unit.second, step.second)};
      if (unit == CostPair{1, 1}) return false;
    }
    const auto round_down = [](Int value, Int to) { return to == 0 ? value : floor_div(value, to) * to; };
    const CostPair spare = corner_ - node.cost;
    return dot(node.weights, {round_down(spare.first, unit.first), round_down(spare.second, unit.second)}) <
           0;
  }

  bool branch(Node& node, const Pivot& pivot, int chosen, Int needed) {
    const CostPair step = node.reduced(node.darts[chosen]);
    for (const Int amount : {needed - 1, needed}) {
      const auto flow = [&] { return node.basis.flow_after(pivot, amount); };
      observe(node.cost + step * amount, std::ref(flow));
    }
    if (misses_lattice(node)) return false;
    const auto [dart, short_half_first] = choose_branch(node, pivot);
    ++depth_;
    depth_ == count_of(stack_) ? void(stack_.push_back(node)) : void(stack_[depth_] = node);
    Node& short_half = short_half_first ? stack_[depth_] : node;
    Node& long_half = short_half_first ? node : stack_[depth_];
    short_half.basis.set_room(dart, needed - 1);
    perform(long_half, pivot, chosen, step);
    long_half.basis.set_room(reverse(dart), pivot.amount - needed);
    return true;
  }

  /// Numbers the cycle's nodes in its direction, and gives every other node the number of the place
  /// where its tree path meets the cycle. Dart i of `cycle_` leads from place i to the next.
  void place_nodes(const Node& node, const Pivot& pivot) {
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

  /// The dart of the cycle that is dearest to get around in both halves, by the cheapest darts that
  /// bypass it. An arc with a free detour would only give the same costs again.
  std::pair<int, bool> choose_branch(const Node& node, const Pivot& pivot) {
    place_nodes(node, pivot);
    const int length = count_of(cycle_);
    const double gap = static_cast<double>(dot(node.weights, corner_ - node.cost)) + 1;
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

  const Circulation& graph_;
  const Stop& stop_;
  Node root_;
  const BoxQuery* query_ = nullptr;
  CostPair corner_;
  std::optional<Amounts> best_;
  std::deque<Node> stack_;  ///< nodes past `depth_` are kept for their memory
  int depth_ = 0;
  Int pivots_ = 0;
  std::vector<int> cycle_;
  std::vector<int> position_;
  std::vector<double> detour_;
  std::vector<double> return_;
};

ParametricSearch::ParametricSearch(const Circulation& graph, CostPair weights, const Stop& stop)
    : tree_(std::make_unique<Tree>(graph, weights, stop)) {}

ParametricSearch::~ParametricSearch() = default;

std::optional<Amounts> ParametricSearch::minimise(const BoxQuery& query, const KeepSearching& keep_searching,
                                                  Effort& effort) {
  return tree_->run(query, keep_searching, effort);
}

}  // namespace flowfront
