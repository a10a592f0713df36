#include "simplex/trade_queue.hpp"

namespace flowfront {

TradeQueue::TradeQueue(const Basis& basis)
    : basis_(basis),
      graph_(basis.graph()),
      nodes_(graph_.nodes + 1),
      reference_(graph_.nodes + 1),
      is_watched_(graph_.darts()),
      in_tree_(graph_.arcs()),
      touched_(graph_.nodes + 2) {
  watches_.reserve(std::min(graph_.arcs(), 1 << 16));
  for (const int up : basis.up_darts()) {
    if (up != none) in_tree_[arc_of(up)] = 1;
  }
}

void TradeQueue::open(CostPair weight, Int tolerance, std::vector<int>& ties) {
  weight_ = weight;
  tolerance_ = tolerance;
  events_ = {};
  for (const Watch& entry : watches_) is_watched_[entry.dart] = 0;
  watches_.clear();
  // Potentials last from window to window, unless moving the smaller sides has let them drift off.
  if (stale_ || nodes_[basis_.root()].potential != CostPair{}) {
    nodes_[basis_.root()] = {};
    basis_.for_thread(basis_.node(basis_.root()).next, graph_.nodes, [&](int at) {
      const Basis::Node& node = basis_.node(at);
      nodes_[at].potential =
          node.up == none ? CostPair{} : nodes_[node.parent].potential - pair_cost(graph_, node.up);
    });
    stale_ = false;
  }
  for (Node& node : nodes_) node.watched[0] = node.watched[1] = none;
  rebase_all();
  for (const Watch& entry : watches_) {
    if (entry.cost + nodes_[entry.from].potential == nodes_[entry.to].potential)
      ties.push_back(arc_of(entry.dart));
  }
  work_ = {};
}

void TradeQueue::rebase_all() {
  for (int at = 0; at <= graph_.nodes; ++at) {
    reference_[at] = weighed(nodes_[at].potential);
    nodes_[at].stray = 0;
  }
  // Close darts are gathered without a branch: too many are close for one to be predicted.
  constexpr int batch = 512;
  int close[batch];
  const Int* const room = basis_.room().data();
  const Int limit = 2 * tolerance_;
  for (int first = 0; first < graph_.darts(); first += batch) {
    int found = 0;
    for (int dart = first; dart < std::min(first + batch, graph_.darts()); dart += 2) {
      const Int slack = weighed({graph_.costs[dart], graph_.costs[dart + 1]}) +
                        reference_[graph_.ends[dart]] - reference_[graph_.ends[dart + 1]];
      const int outside = in_tree_[arc_of(dart)] ^ 1;
      close[found] = dart;
      found += outside & static_cast<int>(room[dart] > 0) & static_cast<int>(slack <= limit);
      close[found] = dart + 1;
      found += outside & static_cast<int>(room[dart + 1] > 0) & static_cast<int>(-slack <= limit);
    }
    for (int i = 0; i < found; ++i) {
      if (!is_watched_[close[i]]) watch(close[i]);
    }
  }
  work_.straying += graph_.arcs() / 4;
}

void TradeQueue::watch(int dart) {
  const int index = count_of(watches_);
  const int from = graph_.from(dart);
  const int to = graph_.to(dart);
  watches_.push_back(
      {pair_cost(graph_, dart), from, to, {nodes_[to].watched[0], nodes_[from].watched[1]}, dart});
  nodes_[to].watched[0] = nodes_[from].watched[1] = index;
  is_watched_[dart] = 1;
  consider(index);
}

inline void TradeQueue::consider(int index) {
  Watch& entry = watches_[index];
  const CostPair trade = entry.cost + nodes_[entry.from].potential - nodes_[entry.to].potential;
  if (weighed(trade) > 0 || trade.second >= 0) return;
  if (entry.queued.second != 0 && compare_trades(trade, entry.queued) >= 0) return;
  if (basis_.room()[entry.dart] == 0) return;
  entry.queued = trade;
  events_.push({trade, index});
}

int TradeQueue::pop(CostPair trade) {
  while (!events_.empty() && compare_trades(events_.top().trade, trade) == 0) {
    const Event event = events_.top();
    events_.pop();
    Watch& entry = watches_[event.watch];
    if (entry.queued != event.trade) continue;
    entry.queued = {};
    if (basis_.room()[entry.dart] == 0) continue;
    if (compare_trades(reduced(entry.dart), trade) == 0) return entry.dart;
    consider(event.watch);
  }
  return none;
}

void TradeQueue::opened(int dart) {
  in_tree_[arc_of(dart)] = 0;
  if (!is_watched_[dart]) watch(dart);
}

void TradeQueue::rebase(int node) {
  if (!incidence_) incidence_.emplace(graph_);
  reference_[node] += nodes_[node].stray;
  nodes_[node].stray = 0;
  const Int limit = 2 * tolerance_;
  const std::span<const int> darts = incidence_->leaving(node);
  work_.straying += count_of(darts);
  for (const int out : darts) {
    const Int slack = weighed(pair_cost(graph_, out)) + reference_[node] - reference_[graph_.to(out)];
    for (const int dart : {out, reverse(out)}) {
      if ((dart == out ? slack : -slack) <= limit && basis_.room()[dart] > 0 && !is_watched_[dart] &&
          !in_tree_[arc_of(dart)]) {
        watch(dart);
      }
    }
  }
}

void TradeQueue::moved(int top, bool holds_tail, CostPair entering) {
  in_tree_[arc_of(basis_.node(top).up)] = 1;
  int first = top;
  int count = basis_.node(top).size;
  // Only differences of potentials matter, so the smaller side of the cut moves, as long as the drift
  // that this causes leaves the weighted potentials within range.
  if (2 * count > graph_.nodes &&
      magnitude(nodes_[basis_.root()].potential.first) + magnitude(nodes_[basis_.root()].potential.second) <
          (Int{1} << 58) / (weight_.first + weight_.second)) {
    first = basis_.node(basis_.node(top).last).next;
    count = graph_.nodes + 1 - count;
    holds_tail = !holds_tail;
  }
  const CostPair shift = holds_tail ? -entering : entering;
  const Int stray = weighed(shift);
  // Darts that cross the cut against the entering one get cheaper. The others keep their place in the
  // queue, which is now too early, and are put right when they come up.
  const int side = holds_tail ? 0 : 1;
  const Int tolerance = tolerance_;
  int* const touched = touched_.data();
  int found = 0;
  int strayed = 0;
  basis_.for_thread(first, count, [&](int at) {
    Node& node = nodes_[at];
    node.potential += shift;
    node.stray += stray;
    touched[found] = at;
    const int far = static_cast<int>(magnitude(node.stray) > tolerance);
    found += static_cast<int>(node.watched[side] != none) | far;
    strayed += far;
  });
  if (strayed > graph_.nodes / 8) rebase_all();  // one pass in order is cheaper than so many jumps
  work_.moved += count;
  for (int i = 0; i < found; ++i) {
    const int at = touched[i];
    for (int index = nodes_[at].watched[side]; index != none; index = watches_[index].next[side]) {
      consider(index);
      ++work_.watching;
    }
    if (magnitude(nodes_[at].stray) > tolerance && at != basis_.root()) rebase(at);
  }
}

}  // namespace flowfront
