#include "solver/routes/skeleton.hpp"

#include <unordered_map>
#include <utility>

#include "flowfront/solve.hpp"

namespace flowfront {
namespace {

/// A node with more arcs stays, which bounds the work for each.
constexpr int most_arcs_of_bypassed = 10;
/// A parallel arc is sought among so many, so that a hub does not take quadratic time.
constexpr int most_arcs_compared = 16;
/// With two objectives a route keeps to the nodes near its ends. Below one in so many, the rest of the map
/// would take longer to bypass than the route to find.
constexpr int nodes_for_each_near_one = 3;

bool is_short_route(const Circulation& network, const NodeLists<int>& into, std::array<int, 2> terminals) {
  std::vector<int> near{terminals[1]};
  std::vector<bool> is_near(network.nodes);
  is_near[terminals[1]] = true;
  for (int next = 0; next < count_of(near) && count_of(near) < network.nodes / nodes_for_each_near_one;
       ++next) {
    for (const int arc : into.at(near[next])) {
      const int tail = network.from(forward_dart(arc));
      if (tail == terminals[0]) return true;
      if (!is_near[tail]) near.push_back(tail);
      is_near[tail] = true;
    }
  }
  return false;
}

}  // namespace

class Skeleton::Builder {
 public:
  Builder(Skeleton& skeleton, const std::vector<Int>& costs, const Point& longest)
      : skeleton_(skeleton),
        longest_(longest),
        width_(longest.size()),
        nodes_(skeleton.network_.nodes),
        costs_(costs.begin(), costs.begin() + static_cast<std::ptrdiff_t>(width_ * skeleton.network_arcs_)),
        arcs_(skeleton.network_arcs_) {
    const Circulation& network = skeleton.network_;
    for (int arc = 0; arc < count_of(arcs_); ++arc) {
      const int dart = forward_dart(arc);
      if (network.room[dart] > 0 && network.from(dart) != network.to(dart))
        link(arc, {network.from(dart), network.to(dart)}, arc);
    }
    for (const int terminal : skeleton.terminals_) nodes_[terminal].is_terminal = true;
  }

  // No bypass adds arcs. Dead ends and bends, which save some, go first: each makes its neighbours plainer.
  void bypass_plain_nodes() {
    for (const int most_added_arcs : {-1, 0}) {
      for (int node = 0; node < count_of(nodes_); ++node) {
        for (retried_.assign(1, node); !retried_.empty();) {
          const int next = retried_.back();
          retried_.pop_back();
          if (next <= node) try_to_bypass(next, most_added_arcs);
        }
      }
    }
  }

  void finish() {
    Circulation& graph = skeleton_.graph_;
    std::vector<int> number(nodes_.size(), none);
    for (int node = 0; node < count_of(nodes_); ++node) {
      if (nodes_[node].is_terminal || nodes_[node].degree[into] > 0) number[node] = graph.nodes++;
    }
    for (int node = 0; node < count_of(nodes_); ++node) {
      for (int arc = nodes_[node].first[into]; arc != none; arc = arcs_[arc].next[into]) {
        if (number[arcs_[arc].ends[out_of]] == none) continue;
        for (const int end : arcs_[arc].ends) graph.ends.push_back(number[end]);
        for (std::size_t k = 0; k < width_; ++k) graph.costs.push_back(costs_of(arc)[k]);
        skeleton_.way_of_arc_.push_back(arcs_[arc].way);
      }
    }
    for (int& terminal : skeleton_.terminals_) terminal = number[terminal];
  }

 private:
  /// An arc leads out of its first end and into its second, and is in a list of each.
  enum Side : std::uint8_t { out_of, into };
  struct Node {
    std::array<int, 2> first{none, none};
    std::array<int, 2> degree{};
    bool is_terminal = false;
  };
  struct LinkedArc {
    std::array<int, 2> ends{};
    std::array<int, 2> next{};
    std::array<int, 2> previous{};
    int way = none;
  };
  /// An arc that has been taken out.
  struct RemovedArc {
    int far_end;
    int way;
    std::array<Int, max_objectives> costs;
  };

  Int* costs_of(int arc) { return &costs_[arc * width_]; }

  void link(int arc, std::array<int, 2> ends, int way) {
    arcs_[arc] = {ends, {}, {none, none}, way};
    for (const Side side : {out_of, into}) {
      Node& node = nodes_[ends[side]];
      if (node.first[side] != none) arcs_[node.first[side]].previous[side] = arc;
      arcs_[arc].next[side] = std::exchange(node.first[side], arc);
      ++node.degree[side];
    }
  }

  void unlink(int arc) {
    const LinkedArc& gone = arcs_[arc];
    for (const Side side : {out_of, into}) {
      Node& node = nodes_[gone.ends[side]];
      (gone.previous[side] != none ? arcs_[gone.previous[side]].next[side] : node.first[side]) =
          gone.next[side];
      if (gone.next[side] != none) arcs_[gone.next[side]].previous[side] = gone.previous[side];
      --node.degree[side];
    }
    free_arcs_.push_back(arc);
  }

  /// All but those that turn back.
  [[nodiscard]] int ways_through(const Node& node) const {
    int ways = 0;
    for (int in = node.first[into]; in != none; in = arcs_[in].next[into]) {
      for (int out = node.first[out_of]; out != none; out = arcs_[out].next[out_of])
        ways += arcs_[in].ends[out_of] != arcs_[out].ends[into] ? 1 : 0;
    }
    return ways;
  }

  void try_to_bypass(int number, int most_added_arcs) {
    const Node& node = nodes_[number];
    const std::array<int, 2> degree = node.degree;
    const int arcs = degree[out_of] + degree[into];
    if (node.is_terminal || arcs == 0 || arcs > most_arcs_of_bypassed ||
        ways_through(node) - arcs > most_added_arcs)
      return;
    for (const Side side : {out_of, into}) {
      for (RemovedArc& removed : std::span(removed_[side]).first(degree[side])) {
        const int arc = node.first[side];
        removed.far_end = arcs_[arc].ends[1 - side];
        removed.way = arcs_[arc].way;
        for (std::size_t k = 0; k < width_; ++k) removed.costs[k] = costs_of(arc)[k];
        unlink(arc);
        retried_.push_back(removed.far_end);
      }
    }
    for (const RemovedArc& in : std::span(removed_[into]).first(degree[into])) {
      for (const RemovedArc& out : std::span(removed_[out_of]).first(degree[out_of])) {
        if (in.far_end != out.far_end) add_shortcut(in, out);
      }
    }
  }

  void add_shortcut(const RemovedArc& in, const RemovedArc& out) {
    std::array<Int, max_objectives> sum;  // NOLINT(*-member-init): only `width_` of them are used
    for (std::size_t k = 0; k < width_; ++k) {
      sum[k] = in.costs[k] + out.costs[k];
      if (sum[k] > longest_[k]) return;
    }
    const std::array<int, 2> ends{in.far_end, out.far_end};
    const Side side = nodes_[ends[out_of]].degree[out_of] <= nodes_[ends[into]].degree[into] ? out_of : into;
    int arc = nodes_[ends[side]].first[side];
    for (int compared = 0; arc != none && compared < most_arcs_compared; ++compared) {
      const int rival = std::exchange(arc, arcs_[arc].next[side]);
      if (arcs_[rival].ends[1 - side] != ends[1 - side]) continue;
      if (is_within({costs_of(rival), width_}, sum)) return;
      if (is_within(std::span(sum).first(width_), {costs_of(rival), width_})) unlink(rival);
    }
    arc = free_arcs_.back();
    free_arcs_.pop_back();
    for (std::size_t k = 0; k < width_; ++k) costs_of(arc)[k] = sum[k];
    link(arc, ends, skeleton_.network_arcs_ + count_of(skeleton_.shortcuts_));
    skeleton_.shortcuts_.push_back({in.way, out.way});
  }

  Skeleton& skeleton_;
  const Point& longest_;
  std::size_t width_;
  std::vector<Node> nodes_;
  std::vector<Int> costs_;
  std::vector<LinkedArc> arcs_;
  std::vector<int> free_arcs_;  ///< shortcuts take their places
  std::vector<int> retried_;
  std::array<std::array<RemovedArc, most_arcs_of_bypassed>, 2> removed_{};
};

Skeleton::Skeleton(const Circulation& network, int arcs, const std::vector<Int>& costs, const Point& longest,
                   std::array<int, 2> terminals)
    : network_(network), network_arcs_(arcs), terminals_(terminals) {
  graph_.objectives = network.objectives;
  if (network.objectives == 2) {
    const NodeLists<int> into(network.nodes, [&](auto add) {
      for (int arc = 0; arc < arcs; ++arc) {
        if (network.room[forward_dart(arc)] > 0) add(network.to(forward_dart(arc)), arc);
      }
    });
    if (is_short_route(network, into, terminals)) {
      take_as_it_is({into.all().begin(), into.all().end()}, costs);
      return;
    }
  }
  Builder builder(*this, costs, longest);
  builder.bypass_plain_nodes();
  builder.finish();
}

void Skeleton::take_as_it_is(std::vector<int> arcs, const std::vector<Int>& costs) {
  const std::size_t width = graph_.objectives;
  graph_.nodes = network_.nodes;
  graph_.ends.resize(2 * arcs.size());
  graph_.costs.resize(width * arcs.size());
  for (int arc = 0; arc < count_of(arcs); ++arc) {
    graph_.ends[forward_dart(arc)] = network_.from(forward_dart(arcs[arc]));
    graph_.ends[backward_dart(arc)] = network_.to(forward_dart(arcs[arc]));
    for (std::size_t k = 0; k < width; ++k) graph_.costs[arc * width + k] = costs[arcs[arc] * width + k];
  }
  way_of_arc_ = std::move(arcs);
}

// Each node keeps the last arc by which the walk leaves it, and those arcs form a simple path.
SparseFlow Skeleton::flow_of(std::span<const int> path) const {
  std::vector<int> ways;
  ways.reserve(path.size());
  for (const int arc : path) ways.push_back(way_of_arc_[arc]);
  std::unordered_map<int, int> left_by;
  int source = none;
  int target = none;
  while (!ways.empty()) {
    const int way = ways.back();
    ways.pop_back();
    if (way >= network_arcs_) {
      const auto [first, second] = shortcuts_[way - network_arcs_];
      ways.insert(ways.end(), {second, first});
      continue;
    }
    if (source == none) source = network_.from(forward_dart(way));
    target = network_.to(forward_dart(way));
    left_by[network_.from(forward_dart(way))] = way;
  }
  SparseFlow flow;
  for (int node = source; node != target; node = network_.to(forward_dart(flow.back().arc)))
    flow.push_back({left_by[node], 1});
  return tidy(std::move(flow));
}

}  // namespace flowfront
