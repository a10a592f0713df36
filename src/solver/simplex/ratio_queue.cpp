#include "solver/simplex/ratio_queue.hpp"

namespace flowfront {
namespace {

int close_ways(Int slack, Int limit) {
  return static_cast<int>(slack <= limit) + 2 * static_cast<int>(slack >= -limit);
}

}  // namespace

RatioQueue::RatioQueue(const Basis& basis)
    : basis_(basis),
      graph_(basis.graph()),
      nodes_(graph_.nodes + 1),
      reference_(graph_.nodes + 1),
      is_watched_(graph_.darts()),
      ways_(graph_.arcs()),
      touched_(graph_.nodes + 2) {
  watches_.reserve(std::min(graph_.arcs(), 1 << 16));
  for (int arc = 0; arc < graph_.arcs(); ++arc) note_ways(arc);
  for (const int up : basis.up_darts()) {
    if (up != none) ways_[arc_of(up)] = 0;
  }
}

void RatioQueue::note_ways(int arc) {
  ways_[arc] =
      (basis_.room()[forward_dart(arc)] > 0 ? 1 : 0) | (basis_.room()[backward_dart(arc)] > 0 ? 2 : 0);
}

void RatioQueue::open(CostPair weight, Int tolerance, std::vector<int>& ties) {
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

void RatioQueue::rebase_all() {
  for (int at = 0; at <= graph_.nodes; ++at) {
    reference_[at] = weighed(nodes_[at].potential);
    nodes_[at].drift = 0;
  }
  // Close arcs are gathered without a branch: too many are close for one to be predicted.
  constexpr int batch = 512;
  int close[batch];
  const Int limit = 2 * tolerance_;
  const CostPair weight = weight_;
  const Int* const costs = graph_.costs.data();
  const int* const ends = graph_.ends.data();
  const Int* const reference = reference_.data();
  const std::uint8_t* const ways = ways_.data();
  for (std::ptrdiff_t first = 0; first < graph_.arcs(); first += batch) {
    std::ptrdiff_t found = 0;
    for (std::ptrdiff_t arc = first, end = std::min<std::ptrdiff_t>(first + batch, graph_.arcs()); arc < end;
         ++arc) {
      const Int slack = weight.first * costs[2 * arc] + weight.second * costs[2 * arc + 1] +
                        reference[ends[2 * arc]] - reference[ends[2 * arc + 1]];
      const int near = close_ways(slack, limit) & ways[arc];
      close[found] = static_cast<int>(4 * arc) + near;
      found += static_cast<int>(near != 0);
    }
    for (std::ptrdiff_t i = 0; i < found; ++i) watch_ways(close[i] / 4, close[i] % 4);
  }
  work_.drifting += graph_.arcs() / 4;
}

inline void RatioQueue::watch_ways(int arc, int ways) {
  if ((ways & 1) != 0 && !is_watched_[forward_dart(arc)]) watch(forward_dart(arc));
  if ((ways & 2) != 0 && !is_watched_[backward_dart(arc)]) watch(backward_dart(arc));
}

void RatioQueue::watch(int dart) {
  const int index = count_of(watches_);
  const int from = graph_.from(dart);
  const int to = graph_.to(dart);
  watches_.push_back(
      {pair_cost(graph_, dart), from, to, {nodes_[to].watched[0], nodes_[from].watched[1]}, dart});
  nodes_[to].watched[0] = nodes_[from].watched[1] = index;
  is_watched_[dart] = 1;
  consider(index);
}

inline void RatioQueue::consider(int index) {
  Watch& entry = watches_[index];
  const CostPair tradeoff = entry.cost + nodes_[entry.from].potential - nodes_[entry.to].potential;
  if (weighed(tradeoff) > 0 || tradeoff.second >= 0) return;
  if (entry.queued.second != 0 && compare_ratios(tradeoff, entry.queued) >= 0) return;
  if (basis_.room()[entry.dart] == 0) return;
  entry.queued = tradeoff;
  events_.push({tradeoff, index});
}

int RatioQueue::pop(CostPair tradeoff) {
  while (!events_.empty() && compare_ratios(events_.top().tradeoff, tradeoff) == 0) {
    const Event event = events_.top();
    events_.pop();
    Watch& entry = watches_[event.watch];
    if (entry.queued != event.tradeoff) continue;
    entry.queued = {};
    if (basis_.room()[entry.dart] == 0) continue;
    if (compare_ratios(reduced(entry.dart), tradeoff) == 0) return entry.dart;
    consider(event.watch);
  }
  return none;
}

void RatioQueue::opened(int dart) {
  note_ways(arc_of(dart));
  if (!is_watched_[dart]) watch(dart);
}

void RatioQueue::rebase(int node) {
  if (!incidence_) incidence_.emplace(graph_);
  reference_[node] += nodes_[node].drift;
  nodes_[node].drift = 0;
  const Int limit = 2 * tolerance_;
  const std::span<const int> darts = incidence_->leaving(node);
  work_.drifting += count_of(darts);
  for (const int out : darts) {
    const int arc = arc_of(out);
    const int dart = forward_dart(arc);
    const Int slack =
        weighed(pair_cost(graph_, dart)) + reference_[graph_.from(dart)] - reference_[graph_.to(dart)];
    if (const int near = close_ways(slack, limit) & ways_[arc]; near != 0) watch_ways(arc, near);
  }
}

void RatioQueue::moved(int top, bool holds_tail, CostPair entering) {
  ways_[arc_of(basis_.node(top).up)] = 0;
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
  const Int drift = weighed(shift);
  // Darts that cross the cut against the entering one get cheaper. The others keep their place in the
  // queue, which is now too early, and are put right when they come up.
  const int side = holds_tail ? 0 : 1;
  const Int tolerance = tolerance_;
  int* const touched = touched_.data();
  int found = 0;
  int drifted = 0;
  basis_.for_thread(first, count, [&](int at) {
    Node& node = nodes_[at];
    node.potential += shift;
    node.drift += drift;
    touched[found] = at;
    const int far = static_cast<int>(magnitude(node.drift) > tolerance);
    found += static_cast<int>(node.watched[side] != none) | far;
    drifted += far;
  });
  if (drifted > graph_.nodes / 8) rebase_all();  // one pass in order is cheaper than so many jumps
  work_.moved += count;
  for (int i = 0; i < found; ++i) {
    const int at = touched[i];
    for (int index = nodes_[at].watched[side]; index != none; index = watches_[index].next[side]) {
      consider(index);
      ++work_.watching;
    }
    if (magnitude(nodes_[at].drift) > tolerance && at != basis_.root()) rebase(at);
  }
}

}  // namespace flowfront
