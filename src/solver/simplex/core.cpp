#include "solver/simplex/core.hpp"

#include "model/dijkstra.hpp"
#include "solver/simplex/network_simplex.hpp"

namespace flowfront {
namespace {

/// Lengths are rounded up to 32 bits, which shrinks the memory that a search waits for, and can only cost
/// pivots.
struct CoreLink {
  int node;
  int arc;
  std::uint32_t length;
};

/// The network's own arcs that have room, by their tails or by their heads.
NodeLists<CoreLink> links_of(const Problem& problem, const std::vector<Int>& cost, int shift, bool by_tail) {
  const Circulation& graph = problem.graph();
  return NodeLists<CoreLink>(graph.nodes, [&](auto add) {
    for (int arc = 0, arcs = problem.real_arcs(); arc < arcs; ++arc) {
      const int dart = by_tail ? forward_dart(arc) : backward_dart(arc);
      if (graph.room[forward_dart(arc)] > 0)
        add(graph.from(dart),
            {graph.to(dart), arc, static_cast<std::uint32_t>(((cost[arc] - 1) >> shift) + 1)});
    }
  });
}

/// A search along some links that keeps the way to each node.
class Wave : public Dijkstra {
 public:
  /// Beyond any path or difference of potentials, and twice this still fits.
  static constexpr Int far = far_cost / 4 * 3;

  Wave(const NodeLists<CoreLink>& links, int nodes)
      : Dijkstra(nodes, far), links_(links), way_(nodes, none) {}

  /// The arc by which the node was reached, or `none`.
  [[nodiscard]] int way(int node) const { return way_[node]; }

  /// Returns the next nearest node, or `none`. `extra(from, node)` is added to the length of each link.
  template <class Extra>
  int advance(Extra extra) {
    const int node = take_nearest();
    if (node == none) return none;
    const Int reached = distance(node);
    for (const CoreLink& link : links_.at(node)) {
      if (offer(link.node, reached + link.length + extra(node, link.node))) way_[link.node] = link.arc;
    }
    return node;
  }

 private:
  const NodeLists<CoreLink>& links_;
  std::vector<int> way_;
};

class Core {
 public:
  Core(const Problem& problem, const std::vector<Int>& cost, int shift, const Stop& stop)
      : problem_(problem),
        graph_(problem.graph()),
        cost_(cost),
        shift_(shift),
        stop_(stop),
        into_(links_of(problem, cost, shift, false)),
        out_of_(links_of(problem, cost, shift, true)),
        inside_(graph_.nodes) {}

  /// Grows waves from the supplies and from the demands until they overlap well. False if that takes too many
  /// nodes.
  bool choose() {
    std::array waves{Wave(out_of_, graph_.nodes), Wave(into_, graph_.nodes)};
    for (int arc = problem_.real_arcs(); arc < graph_.arcs(); ++arc) {
      const bool demand = graph_.from(forward_dart(arc)) == problem_.hub();
      const int node = graph_.from(demand ? backward_dart(arc) : forward_dart(arc));
      Wave& wave = waves[demand ? 1 : 0];
      wave.offer(node, 0);
      add(node);
      // Even a node with only dear arcs has to be served.
      for (const CoreLink& link : (demand ? into_ : out_of_).at(node)) wave.offer(link.node, link.length / 3);
    }
    std::vector<char> met(graph_.nodes);
    const int wanted = 2 * (graph_.arcs() - problem_.real_arcs());
    for (int overlap = 0, turn = 0; overlap < wanted; turn = 1 - turn) {
      const int node = waves[turn].advance([](int, int) { return 0; });
      if (node == none || count_of(nodes_) > graph_.nodes / 3) return false;
      overlap += std::exchange(met[node], 1);
      add(node);
    }
    return true;
  }

  Basis solve(const std::vector<int>& up) {
    constexpr int most_rounds = 8;
    constexpr int few_paying = 8;
    Basis basis(graph_, up);
    NetworkSimplex<Int> simplex;
    for (int round = 1;; ++round) {
      const std::vector<int> arcs = inner_arcs();
      simplex.minimise(
          basis, arcs, [&](int arc) { return cost_[arc]; }, stop_);
      keep_carriers(basis, arcs);
      std::vector<int> forest(graph_.nodes, none);
      for (const int node : nodes_) forest[node] = basis.node(node).up;
      const Wave inwards = price_the_rest(simplex.potentials());
      const bool ends = admit_cheapest(inwards, forest) <= few_paying || round == most_rounds;
      for (int node = 0; ends && node < graph_.nodes; ++node) {
        if (inwards.way(node) != none) forest[node] = forward_dart(inwards.way(node));
      }
      basis.set_forest(forest);
      if (ends) return basis;
    }
  }

 private:
  void add(int node) {
    if (std::exchange(inside_[node], 1) == 0) nodes_.push_back(node);
  }

  /// With the hub's, and strided like `movable_arcs`.
  [[nodiscard]] std::vector<int> inner_arcs() const {
    std::vector<int> listed(graph_.arcs() - problem_.real_arcs());
    std::iota(listed.begin(), listed.end(), problem_.real_arcs());
    for (const int node : nodes_) {
      for (const CoreLink& link : into_.at(node)) {
        if (inside_[link.node] != 0) listed.push_back(link.arc);
      }
    }
    constexpr std::size_t stride = 64;
    std::vector<int> arcs;
    for (std::size_t first = 0; first < stride; ++first) {
      for (std::size_t i = first; i < listed.size(); i += stride) arcs.push_back(listed[i]);
    }
    return arcs;
  }

  /// Leaves the nodes that carry flow and those above them. The others' potentials are arbitrary.
  void keep_carriers(const Basis& basis, const std::vector<int>& arcs) {
    for (const int node : std::exchange(nodes_, {})) inside_[node] = 0;
    for (const int arc : arcs) {
      if (basis.flow()[arc] == 0 && arc < problem_.real_arcs()) continue;
      for (const int dart : {forward_dart(arc), backward_dart(arc)}) {
        for (int at = graph_.from(dart); at != basis.root() && inside_[at] == 0; at = basis.node(at).parent)
          add(at);
      }
    }
  }

  /// Finds each outer node's cheapest way into the core.
  [[nodiscard]] Wave price_the_rest(const std::vector<Int>& potential) const {
    Int highest = -unlimited;
    for (const int node : nodes_) highest = std::max(highest, potential[node]);
    Wave inwards(into_, graph_.nodes);
    for (const int node : nodes_) inwards.offer(node, (highest - potential[node]) >> shift_);
    const auto outside_only = [&](int, int node) { return inside_[node] != 0 ? Wave::far : 0; };
    for (int steps = 1; inwards.advance(outside_only) != none; ++steps) {
      if (steps % 4096 == 0) stop_.check();
    }
    return inwards;
  }

  /// Doubles the core, by the outer nodes whose detours from it cost least. Returns how many would pay.
  int admit_cheapest(const Wave& inwards, std::vector<int>& forest) {
    const auto rise = [&](int from, int to) {
      const bool leads_back = inside_[to] != 0 || inwards.way(to) != none;
      return leads_back ? inwards.distance(to) - inwards.distance(from) : Wave::far;
    };
    Int break_even = 0;  // added to each detour, since a wave cannot start below 0
    Wave detours(out_of_, graph_.nodes);
    for (const int node : nodes_) {
      break_even = std::max(break_even, inwards.distance(node));
      detours.bar(node);
    }
    for (const int node : nodes_) {
      for (const CoreLink& link : out_of_.at(node))
        detours.offer(link.node, break_even + link.length + rise(node, link.node));
    }
    int paying = 0;
    for (const int most = 2 * count_of(nodes_); count_of(nodes_) < most;) {
      int node = detours.advance(rise);
      if (node == none) break;
      paying += detours.distance(node) < break_even ? 1 : 0;
      for (; inside_[node] == 0; node = graph_.to(forest[node])) {
        add(node);
        forest[node] = forward_dart(inwards.way(node));
      }
    }
    return paying;
  }

  const Problem& problem_;
  const Circulation& graph_;
  const std::vector<Int>& cost_;
  int shift_;
  const Stop& stop_;
  NodeLists<CoreLink> into_;
  NodeLists<CoreLink> out_of_;
  std::vector<char> inside_;
  std::vector<int> nodes_;
};

}  // namespace

bool may_have_core(const Problem& problem) {
  const int nodes = problem.graph().nodes;
  const int terminals = problem.graph().arcs() - problem.real_arcs();
  // Roads and grids have few arcs per node, and long paths that leave no small core.
  return nodes > 4000 && terminals < nodes / 64 && problem.real_arcs() / 5 > nodes;
}

std::optional<Basis> solve_on_core(const Problem& problem, const std::vector<Int>& cost,
                                   const std::vector<int>& up, const Stop& stop) {
  std::uint64_t bits = 0;
  for (int arc = 0; arc < problem.real_arcs(); ++arc) bits |= static_cast<std::uint64_t>(cost[arc]);
  const auto width = static_cast<int>(std::bit_width(bits));
  if (width == 0 || width == 64 || problem.real_arcs() == problem.graph().arcs()) return std::nullopt;
  Core core(problem, cost, std::max(0, width - 31), stop);
  return core.choose() ? std::optional(core.solve(up)) : std::nullopt;
}

}  // namespace flowfront
