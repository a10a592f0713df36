#include "search/lagrangian_search.hpp"

#include <cmath>
#include <deque>
#include <memory>

#include "presolve/neighbourhood.hpp"
#include "search/matrix_game.hpp"
#include "simplex/network_simplex.hpp"
#include "simplex/optimum.hpp"

namespace flowfront {
namespace {

struct KnownFlow {
  Point cost;
  Amounts flow;
};

struct Subproblem {
  Basis basis;
  std::vector<int> arcs{};                                  ///< those not fixed yet
  std::vector<std::shared_ptr<const KnownFlow>> columns{};  ///< flows of this node
  Point cost{};                                             ///< of the basis's flow
};

template <class Cost>
class Search {
 public:
  Search(const Circulation& graph, int objective, Point corner, Int resolution, const Stop& stop)
      : graph_(graph),
        objective_(objective),
        corner_(std::move(corner)),
        resolution_(static_cast<double>(resolution)),
        stop_(stop),
        weights_(graph.objectives) {
    Wide highest = 0;
    for (int dart = 0; dart < graph.darts(); ++dart) {
      highest += Wide{std::max<Int>(graph.dart_cost(dart, objective), 0)} * graph.room[dart];
    }
    corner_[objective] = static_cast<Int>(std::min<Wide>({corner_[objective], highest, Int{1} << 62}));
    for (int k = 0; k < graph.objectives; ++k) {
      if (corner_[k] == unlimited) continue;
      double size = 1;
      for (int arc = 0; arc < graph.arcs(); ++arc) size += std::abs(static_cast<double>(graph.cost(arc, k)));
      rows_.push_back(k);
      scales_.push_back((graph.arcs() + 1) / size);
    }
    Subproblem root{Basis(graph, SpanningForest(graph).up)};
    root.arcs = movable_arcs(root.basis);
    root.cost.resize(graph.objectives);
    add_column(root);
    stack_.push_back(std::move(root));
  }

  [[nodiscard]] std::optional<Amounts>& best() { return best_; }
  [[nodiscard]] const Point& corner() const { return corner_; }

  /// The flows that the root's bound leaves in question, if any.
  std::optional<Kernel> shrink() {
    if (!bound(stack_[0], true)) return std::nullopt;
    return Neighbourhood(stack_[0].basis, weights_, stop_).up_to(corner_);
  }

  void run(const KeepSearching& keep_searching, Effort& effort) {
    for (Int nodes = 1; depth_ >= 0; ++nodes) {
      ++effort.search_nodes;
      if (!bound(stack_[depth_], nodes == 1) || !branch(stack_[depth_])) --depth_;
      if (nodes % 16 == 0) stop_.check();
      if (nodes % 64 == 0 && !keep_searching()) break;
    }
  }

 private:
  static void add_column(Subproblem& node) {
    node.columns.push_back(std::make_shared<const KnownFlow>(KnownFlow{node.cost, node.basis.flow()}));
  }

  static bool allows(const Subproblem& node, int arc, const KnownFlow& column) {
    const Int change = column.flow[arc] - node.basis.flow()[arc];
    return change <= node.basis.room()[forward_dart(arc)] && -change <= node.basis.room()[backward_dart(arc)];
  }

  static void drop_columns(Subproblem& node, int arc) {
    std::erase_if(node.columns, [&](const auto& column) { return !allows(node, arc, *column); });
  }

  void play(const Subproblem& node) {
    payoff_.clear();
    for (const auto& column : node.columns) {
      for (std::size_t row = 0; row < rows_.size(); ++row) {
        payoff_.push_back(static_cast<double>(column->cost[rows_[row]] - corner_[rows_[row]]) * scales_[row]);
      }
    }
    game_.solve(count_of(rows_), payoff_);
  }

  void round_weights() {
    double largest = 1e-300;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      largest = std::max(largest, game_.row_weights()[row] * scales_[row]);
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      weights_[rows_[row]] = std::llround(game_.row_weights()[row] * scales_[row] / largest * resolution_);
    }
  }

  /// Returns false if the node is empty.
  bool bound(Subproblem& node, bool thorough) {
    for (int round = 0; round < 100; ++round) {
      play(node);
      if (!thorough && round > 0 && game_.value() < 0) return true;  // no weights can prune it
      round_weights();
      Wide known = dot(weights_, node.columns.front()->cost);
      for (const auto& column : node.columns) known = std::min(known, dot(weights_, column->cost));
      const Int before = corner_[objective_];
      if (!optimise(node)) return false;
      if (dot(weights_, node.cost) == known && corner_[objective_] == before) break;
    }
    play(node);
    return true;
  }

  /// Moves to the optimum for `weights_`, and fixes what that proves. Returns false if the node is empty.
  bool optimise(Subproblem& node) {
    simplex_.minimise_sum(node.basis, node.arcs, weights_, stop_);
    node.cost = graph_.cost_of(node.basis.flow());
    if (is_within(node.cost, corner_)) {
      best_ = node.basis.flow();
      corner_[objective_] = node.cost[objective_] - 1;
    }
    const Wide gap = dot(weights_, corner_) - dot(weights_, node.cost);
    if (gap < 0) return false;
    const auto same = [&](const auto& column) { return column->cost == node.cost; };
    std::erase_if(node.columns, same);
    add_column(node);
    std::size_t kept = 0;
    for (int i = 0; i < count_of(node.arcs); ++i) {
      const int arc = node.arcs[i];
      const Cost reduced = simplex_.reduced(i);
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

  /// Returns false if the node turned out empty instead.
  bool branch(Subproblem& node) {
    if (split_mix(node)) return true;
    // The mix is a single flow, or rounding hid a bound. A flow outside the box breaks one of its rows,
    // and the optimum of that row is either outside too or another flow.
    const std::shared_ptr<const KnownFlow> column = node.columns.back();
    int row = objective_;
    for (const int k : rows_) row = column->cost[k] > corner_[k] ? k : row;
    weights_ = unit_weight(graph_.objectives, row);
    if (!optimise(node)) return false;
    for (const int arc : node.arcs) {
      const Int here = node.basis.flow()[arc];
      if (node.columns.size() < 2 || node.columns.front()->flow[arc] == here) continue;
      const Int other = node.columns.front()->flow[arc];
      split(node, arc, std::min(here, other) + (magnitude(here - other) - 1) / 2, true);
      break;
    }
    return true;
  }

  /// Branches on the arc whose amount in the best mix is furthest from whole.
  bool split_mix(Subproblem& node) {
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
      for (const auto& [column, share] : mix_)
        above += share * static_cast<double>(column->flow[arc] - least);
      const double fraction = above - std::floor(above);
      const double score = fraction * (1 - fraction);
      if (score <= best_score) continue;
      best = arc;
      best_score = score;
      best_fraction = fraction;
      threshold = std::min(most - 1, least + static_cast<Int>(above));
    }
    if (best != none) split(node, best, threshold, best_fraction < 0.3);
    return best != none;
  }

  /// Some column has at most `threshold` on the arc, and some has more.
  void split(Subproblem& node, int arc, Int threshold, bool low_half_first) {
    ++depth_;
    depth_ == count_of(stack_) ? void(stack_.push_back(node)) : void(stack_[depth_] = node);
    confine(low_half_first ? stack_[depth_] : node, forward_dart(arc), threshold);
    confine(low_half_first ? node : stack_[depth_], backward_dart(arc), -threshold - 1);
  }

  /// Keeps the flows that have at most `limit` along the dart.
  static void confine(Subproblem& node, int dart, Int limit) {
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

  const Circulation& graph_;
  int objective_;
  Point corner_;
  double resolution_;
  const Stop& stop_;
  std::vector<int> rows_;  ///< the objectives that have a bound
  std::vector<double> scales_;
  Point weights_;
  std::optional<Amounts> best_;
  std::deque<Subproblem> stack_;  ///< nodes past `depth_` are kept for their memory
  int depth_ = 0;
  NetworkSimplex<Cost> simplex_;
  MatrixGame game_;
  std::vector<double> payoff_;
  std::vector<std::pair<const KnownFlow*, double>> mix_;
};

template <class Cost>
std::optional<Amounts> shrink_and_search(const Circulation& graph, const BoxQuery& query, Int resolution,
                                         const KeepSearching& keep_searching, const Stop& stop,
                                         Effort& effort) {
  Search<Cost> whole(graph, query.objective, query.bounds, resolution, stop);
  const std::optional<Kernel> kernel = whole.shrink();
  if (!kernel) return std::move(whole.best());
  Search<Cost> part(kernel->graph(), query.objective, relative_to(whole.corner(), kernel->origin), resolution,
                    stop);
  part.run(keep_searching, effort);
  if (!part.best()) return std::move(whole.best());
  Amounts flow(graph.arcs());
  for (const ArcAmount& entry : kernel->lift(to_sparse(*part.best()))) flow[entry.arc] = entry.amount;
  return flow;
}

}  // namespace

std::optional<Amounts> lagrangian_search(const Circulation& graph, const BoxQuery& query,
                                         const KeepSearching& keep_searching, const Stop& stop,
                                         Effort& effort) {
  constexpr Int coarse = Int{1} << 26;
  constexpr Int fine = Int{1} << 52;
  return fits_narrow_simplex(graph, Point(graph.objectives, coarse))
             ? shrink_and_search<Int>(graph, query, coarse, keep_searching, stop, effort)
             : shrink_and_search<Wide>(graph, query, fine, keep_searching, stop, effort);
}

}  // namespace flowfront
