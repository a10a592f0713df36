#include "solver/searches/branch_and_bound.hpp"

#include <deque>

#include "model/subtree.hpp"
#include "solver/branching/branching_rule.hpp"
#include "solver/branching/flow_check.hpp"

namespace flowfront {
namespace {

/// Each new point is compared with all corners of a node, so no more than these stay together.
constexpr int most_corners_in_node = 128;
/// The group's table may have this many entries for each corner, which is about the work of a few pivots.
constexpr Int entries_per_corner = 4000;
/// The live nodes hold about so many arcs in all. Older ones are written down.
constexpr int most_live_arcs = 1 << 18;
/// The two parts of a split search do not see each other's points, and repeat about so much work.
constexpr Int steps_lost_in_split = 100'000;
/// Fewer corners would repeat each other's branches, so their node is given away whole.
constexpr int fewest_corners_to_halve = 4;

struct OpenCorner {
  std::array<Int, max_objectives> bounds{};  ///< relative to the kernel's zero flow
  std::uint64_t origins = 0;                 ///< the bits of the search's first corners that it stands for
};

struct StoredNode {
  SparseFlow lost_room{};  ///< as in `Subtree`
  std::vector<Aggregate> aggregates{};
  std::vector<OpenCorner> corners{};
};

/// Neighbours share a bit if there are more corners than bits.
std::uint64_t origin_bit(std::size_t corner, std::size_t corners) {
  return std::uint64_t{1} << corner * 64 / std::max<std::size_t>(corners, 64);
}

Int steps_to_take_up_node(const Circulation& graph) { return 200 + 15 * Int{graph.arcs()}; }

class BranchAndBound final : public Search {
 public:
  BranchAndBound(Subproblem& problem, const Stop& stop)
      : problem_(problem),
        kernel_(problem.near->kernel),
        objectives_(kernel_.graph().objectives),
        weights_(std::ranges::max(problem.weights) > 0 ? problem.weights : Point(objectives_, 1)),
        workspace_(kernel_.graph(), weights_, problem.level - dot(problem.weights, kernel_.origin),
                   problem.steps, stop),
        check_(kernel_.graph()) {}

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    sink_ = &sink;
    for (const Int until = problem_.steps + steps; problem_.steps < until && (open_ > 0 || take_up_part());) {
      ++nodes;
      explore();
      if (open_ > 2 + most_live_arcs / (kernel_.graph().arcs() + 1)) park_oldest();
    }
    return open_ == 0 && problem_.parts.empty();
  }

  void suspend() override {
    while (open_ > 0) park_oldest();
  }

  [[nodiscard]] Offer offer(Int expected) const override {
    const bool can_give = open_ + count_of(problem_.parts) > 1 || has_corners_to_halve();
    return {can_give ? expected / 2 : 0, steps_lost_in_split + 2 * steps_to_take_up_node(kernel_.graph())};
  }

  // The oldest node is the largest, and often holds most of the work. Its corners make even halves.
  std::vector<Bytes> give_away() override {
    std::vector<Bytes>& parts = problem_.parts;
    while (parts.empty() && open_ > 0) {
      split_corners(stack_.front());
      if (has_corners_to_halve()) {
        park_half_of_corners(stack_.front());
      } else if (open_ > 1) {
        park_oldest();
      } else {
        return {};
      }
    }
    const auto end = parts.begin() + (std::ssize(parts) + (open_ > 0 ? 1 : 0)) / 2;
    std::vector<Bytes> given(std::make_move_iterator(parts.begin()), std::make_move_iterator(end));
    parts.erase(parts.begin(), end);
    return given;
  }

 private:
  struct Node {
    DualSimplex programme;
    std::vector<OpenCorner> corners;  ///< the programme is solved for the last one, which *leads*
    std::size_t points_seen = 0;      ///< of `ruled_out_`
  };

  [[nodiscard]] std::span<const Int> bounds(const OpenCorner& corner) const {
    return std::span(corner.bounds).first(objectives_);
  }

  [[nodiscard]] StoredNode root() const {
    Point ceilings(objectives_);
    for (int k = 0; k < objectives_; ++k)
      ceilings[k] = static_cast<Int>(std::min<Wide>(kernel_.graph().cost_ceiling(k), far_cost));
    StoredNode root;
    for (const Point& corner : problem_.corners) {
      OpenCorner open{.origins = origin_bit(root.corners.size(), problem_.corners.size())};
      for (int k = 0; k < objectives_; ++k)
        open.bounds[k] =
            static_cast<Int>(std::clamp<Wide>(Wide{corner[k]} - kernel_.origin[k], -far_cost, ceilings[k]));
      root.corners.push_back(open);
    }
    return root;
  }

  bool take_up_part() {
    if (problem_.parts.empty()) return false;
    const Circulation& graph = kernel_.graph();
    StoredNode stored = problem_.parts.back().empty() ? root() : decode<StoredNode>(problem_.parts.back());
    Basis basis(graph, spanning_forest(graph).up);
    WeightedSimplex(graph).minimise(basis, movable_arcs(basis), weights_, workspace_.stop);
    DualSimplex programme(std::move(basis), weights_, workspace_);
    for (const auto& [dart, lost] : stored.lost_room)
      programme.tighten(dart, programme.tableau().room_of_dart(dart) - lost);
    for (const Aggregate& aggregate : stored.aggregates) programme.add_aggregate(aggregate, aggregate.least);
    problem_.steps += steps_to_take_up_node(graph);
    stack_.assign(1, {std::move(programme), std::move(stored.corners)});
    problem_.parts.pop_back();
    open_ = 1;
    return true;
  }

  void park(const Node& node, std::vector<OpenCorner> corners) {
    if (corners.empty()) return;
    const Tableau& tableau = node.programme.tableau();
    Subtree subtree = Subtree::at(kernel_.graph(), tableau.basis().flow(), tableau.basis().room());
    problem_.parts.push_back(
        encode(StoredNode{std::move(subtree.lost_room), tableau.aggregates(), std::move(corners)}));
  }

  void park_oldest() {
    split_corners(stack_.front());
    park(stack_.front(), std::move(stack_.front().corners));
    stack_.pop_front();
    --open_;
  }

  [[nodiscard]] bool has_corners_to_halve() const {
    return open_ > 0 && count_of(stack_.front().corners) >= fewest_corners_to_halve;
  }

  /// Neighbours stay together, since they share their branches.
  void park_half_of_corners(Node& node) {
    std::ranges::sort(node.corners, {}, &OpenCorner::bounds);
    const auto middle = node.corners.begin() + std::ssize(node.corners) / 2;
    park(node, {node.corners.begin(), middle});
    node.corners.erase(node.corners.begin(), middle);
  }

  Node& newest() { return stack_[open_ - 1]; }

  /// A copy of the newest node, which is searched before it.
  Node& fork() {
    problem_.steps += 10 + kernel_.graph().arcs() / 12;
    if (open_ == count_of(stack_)) {
      stack_.push_back(stack_.back());
    } else {
      stack_[open_] = newest();
    }
    return stack_[open_++];
  }

  /// Works on the newest node until it has changed or is closed.
  void explore() {
    split_corners(newest());
    if (!bound(newest())) return void(--open_);
    Node& node = keep_followers(newest());
    const OpenCorner leader = node.corners.back();
    Wide margin = 0;
    for (const OpenCorner& corner : node.corners)
      margin = std::max(margin, node.programme.margin_of(bounds(corner)));
    node.programme.fix_by_reduced_costs(margin);
    check_.start(node.programme.tableau(), problem_.steps);
    if (!sink_->wants_ties() && try_roundings(node)) return;
    search_group(node, margin);
    if (node.corners.empty() || node.corners.back().bounds != leader.bounds) {
      // The group has tried the new leader too, unless that needs another basis.
      const Int pivots = node.programme.pivots();
      if (!bound(node)) return void(--open_);
      if (node.programme.pivots() != pivots || group_.rules_out(bounds(node.corners.back()))) return;
    }
    branch(node);
  }

  /// Takes the points that were found since its last call out of the node's corners.
  void split_corners(Node& node) {
    std::vector<OpenCorner>& corners = node.corners;
    for (; node.points_seen < ruled_out_.size(); ++node.points_seen) {
      const std::span<const Int> point = ruled_out_[node.points_seen];
      moved_.clear();
      std::erase_if(corners, [&](const OpenCorner& corner) {
        if (!is_within(point, corner.bounds)) return false;
        for (int k = 0; k < objectives_; ++k) {
          if (point[k] > -far_cost) moved_.emplace_back(corner).bounds[k] = point[k] - 1;
        }
        return true;
      });
      problem_.steps += 1 + count_of(corners) * (1 + count_of(moved_)) / 4;
      // In this order, a part comes after all that hold it.
      std::ranges::sort(moved_, std::greater(), &OpenCorner::bounds);
      for (const OpenCorner& part : moved_) {
        const auto holds_it = [&](const OpenCorner& other) { return is_within(bounds(part), other.bounds); };
        if (const auto holder = std::ranges::find_if(corners, holds_it); holder != corners.end()) {
          holder->origins |= part.origins;
        } else {
          corners.push_back(part);
        }
      }
    }
  }

  /// Solves for one leader after another, and drops the corners under each bound. Returns false if none
  /// stays.
  bool bound(Node& node) {
    while (!node.corners.empty()) {
      const OpenCorner leader = node.corners.back();
      if (!node.programme.solve(bounds(leader))) return false;
      const auto is_ruled_out = [&](const OpenCorner& corner) {
        return node.programme.margin_of(bounds(corner)) < 0;
      };
      problem_.steps += count_of(node.corners) / 2;
      std::erase_if(node.corners, is_ruled_out);
      if (!is_ruled_out(leader)) return true;
    }
    return false;
  }

  /// Returns a node with the corners whose basic amounts have the leader's whole parts. The others wait in
  /// this one.
  Node& keep_followers(Node& node) {
    const int count = count_of(node.corners);
    if (count == 1) return node;
    const auto whole_parts = [&](const OpenCorner& corner) {
      Row<double> amounts = node.programme.basic_amounts(bounds(corner));
      for (int column = 0; column <= node.programme.basics(); ++column) {
        const bool counts = column < node.programme.basics() && node.programme.tableau().is_cycle(column);
        amounts[column] = counts ? std::floor(amounts[column] + 1e-6) : 0;
      }
      return amounts;
    };
    const Row<double> leading = whole_parts(node.corners.back());
    problem_.steps += std::min(count, most_corners_in_node) * 2 * objectives_;
    moved_.clear();
    int later = count;
    std::erase_if(node.corners, [&](const OpenCorner& corner) {
      const bool follows = --later == 0 || (later < most_corners_in_node && whole_parts(corner) == leading);
      if (follows) moved_.push_back(corner);
      return follows;
    });
    Node& followers = node.corners.empty() ? node : fork();
    followers.corners = moved_;
    return followers;
  }

  /// Returns whether `amounts_` are a flow under the corner, which is then a new point.
  bool try_flow(Node& node, const OpenCorner& corner) {
    if (!check_.is_flow(amounts_, cost_, problem_.steps) || !is_within(cost_, corner.bounds)) return false;
    cost_ = plus(std::move(cost_), kernel_.origin);
    sink_->offer(cost_, [&] { return kernel_.lift(to_sparse(check_.flow_of(amounts_))); });
    PointList covering;
    sink_->add_ruled_out(cost_, covering);
    for (std::size_t index = 0; index < covering.size(); ++index) {
      for (int k = 0; k < objectives_; ++k)
        cost_[k] = covering[index][k] > -far_cost ? covering[index][k] - kernel_.origin[k] : -far_cost;
      ruled_out_.push_back(cost_);
    }
    problem_.steps += 30;
    split_corners(node);
    return true;
  }

  /// Rounds the leader's basic amounts to the nearest, and the first two the other way too.
  bool try_roundings(Node& node) {
    const OpenCorner leader = node.corners.back();
    const Row<double> amounts = node.programme.basic_amounts(bounds(leader));
    for (int other_ways = 0; other_ways < 1 << std::min(node.programme.basics(), 2); ++other_ways) {
      amounts_.clear();
      for (int column = 0; column < node.programme.basics(); ++column) {
        if (!node.programme.tableau().is_cycle(column) ||
            !(std::abs(amounts[column]) < static_cast<double>(far_cost)))
          continue;
        const Int nearest = std::llround(amounts[column]);
        const Int other_way = amounts[column] > static_cast<double>(nearest) ? 1 : -1;
        amounts_.push_back({column, nearest + (other_ways >> column & 1) * other_way});
      }
      if (try_flow(node, leader)) return true;
    }
    return false;
  }

  /// Leaves the corners that the group relaxation neither rules out nor has a flow for. One corner may hold
  /// millions of points, so a call takes only some of them.
  void search_group(Node& node, Wide margin) {
    const std::size_t points_before = node.points_seen;
    group_.tabulate(node.programme, margin, entries_per_corner * count_of(node.corners), problem_.steps);
    undecided_.clear();
    while (!node.corners.empty() && node.points_seen < points_before + most_corners_in_node) {
      const OpenCorner corner = node.corners.back();
      problem_.steps += 4;
      if (!group_.rules_out(bounds(corner))) {
        if (!sink_->wants_ties()) {
          group_.solve(bounds(corner), amounts_, problem_.steps);
          if (try_flow(node, corner)) continue;
        }
        undecided_.push_back(corner);
      }
      node.corners.pop_back();
    }
    // The new points may lie under the corners that were put aside.
    node.corners.insert(node.corners.end(), undecided_.rbegin(), undecided_.rend());
    node.points_seen = points_before;
    split_corners(node);
  }

  /// Where ties are wanted, the corners are nondominated points and stay, and only the leaves offer flows. A
  /// flow within the bounds of its leaf is in no other with its corner.
  void offer_only_flow(Node& node) {
    const Tableau& tableau = node.programme.tableau();
    const auto holds = [&](const Aggregate& aggregate) {
      const Wide value = tableau.value_of(*aggregate.factors);
      return value >= aggregate.least && value <= aggregate.most;
    };
    const auto is_above = [&](const OpenCorner& corner) { return is_within(cost_, corner.bounds); };
    if (std::ranges::all_of(tableau.basis().room(), [](Int room) { return room >= 0; }) &&
        std::ranges::all_of(tableau.aggregates(), holds) && check_.is_flow({}, cost_, problem_.steps) &&
        std::ranges::any_of(node.corners, is_above))
      sink_->offer(plus(cost_, kernel_.origin), [&] { return kernel_.lift(to_sparse(check_.flow_of({}))); });
    node.corners.clear();
  }

  void branch(Node& node) {
    const OpenCorner leader = node.corners.back();
    const auto [dart, most, is_upper_half_first] =
        rule_.choose(node.programme, group_, bounds(leader), problem_.steps);
    if (dart == none) {
      amounts_.clear();
      if (sink_->wants_ties()) return offer_only_flow(node);
      if (!try_flow(node, leader)) node.corners.pop_back();
      return;
    }
    Node& first = fork();
    (is_upper_half_first ? node : first).programme.tighten(dart, most);
    (is_upper_half_first ? first : node).programme.tighten(reverse(dart), -most - 1);
  }

  Subproblem& problem_;
  const Kernel& kernel_;
  int objectives_;
  Point weights_;
  DualSimplex::Workspace workspace_;
  std::deque<Node> stack_;  ///< nodes past the open ones are kept for their memory
  int open_ = 0;
  PointList ruled_out_;  ///< nothing is sought that one of these is nowhere above
  PointSink* sink_ = nullptr;

  GroupRelaxation group_;
  BranchingRule rule_;
  FlowCheck check_;
  std::vector<ColumnAmount> amounts_;
  std::vector<OpenCorner> moved_;
  std::vector<OpenCorner> undecided_;
  Point cost_;
};

}  // namespace

std::unique_ptr<Search> make_branch_and_bound(Subproblem& problem, const Stop& stop) {
  return std::make_unique<BranchAndBound>(problem, stop);
}

std::vector<Point> finished_corners(const Subproblem& problem) {
  std::uint64_t open = 0;
  for (const Bytes& part : problem.parts) {
    if (part.empty()) return {};
    for (const OpenCorner& corner : decode<StoredNode>(part).corners) open |= corner.origins;
  }
  std::vector<Point> finished;
  for (std::size_t index = 0; index < problem.corners.size(); ++index) {
    if ((open & origin_bit(index, problem.corners.size())) == 0) finished.push_back(problem.corners[index]);
  }
  return finished;
}

}  // namespace flowfront
