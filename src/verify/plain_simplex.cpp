#include "verify/plain_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

/// No flow of a basis comes near it, since that is a sum of fewer than 2^32 numbers of 64 bits.
constexpr Wide endless = Wide{1} << 120;

Big to_big(Wide value) {
  constexpr int half = 62;
  constexpr Wide base = Wide{1} << half;
  return Big(static_cast<Int>(value / base)) * static_cast<Int>(base) + static_cast<Int>(value % base);
}

}  // namespace

template <class Number>
struct PlainSimplex::Prices {
  std::vector<Number> costs;
  std::vector<Number> potentials;

  [[nodiscard]] Number reduced(int index, const Link& link) const {
    return costs[index] + potentials[link.tail] - potentials[link.head];
  }
};

PlainSimplex::PlainSimplex(const Network& network, const Stop& stop)
    : network_(network),
      stop_(stop),
      nodes_(network.node_count() + 1),
      largest_costs_(network.objective_count(), 1) {
  const int root = network.node_count();
  std::vector<Wide> excess(root);
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    const Wide room = arc.capacity == unlimited ? endless : Wide{arc.capacity} - arc.lower;
    links_.push_back({.tail = arc.tail, .head = arc.head, .room = room});
    may_move_.push_back(room > 0 ? 1 : 0);
    excess[arc.tail] -= arc.lower;
    excess[arc.head] += arc.lower;
    for (int k = 0; k < network.objective_count(); ++k) {
      largest_costs_[k] = std::max(largest_costs_[k], magnitude(network.cost(index, k)));
    }
  }
  for (int node = 0; node < root; ++node) {
    const Wide amount = excess[node] + network.supply(node);
    attach(node, root, count_of(links_));
    links_.push_back({.tail = amount >= 0 ? node : root,
                      .head = amount >= 0 ? root : node,
                      .room = endless,
                      .flow = magnitude(amount)});
    may_move_.push_back(0);
  }
}

BigPoint PlainSimplex::minimize(const BigPoint& weights) {
  Big penalty = 1;
  for (std::size_t k = 0; k < weights.size(); ++k)
    penalty += abs(weights[k]) * largest_costs_[k] * nodes_.size();
  // A potential is below two penalties, so a reduced cost is below five.
  if (penalty < unlimited / 5) {
    optimize<Int>(weights, penalty);
  } else {
    optimize<Big>(weights, penalty);
  }
  BigPoint totals(weights.size());
  for (int arc = 0; arc < network_.arc_count(); ++arc) {
    const Wide flow = links_[arc].flow + network_.arc(arc).lower;
    for (int k = 0; flow != 0 && k < count_of(totals); ++k) totals[k] += to_big(flow) * network_.cost(arc, k);
  }
  for (int k = 0; k < count_of(totals); ++k) totals[k] *= network_.objectives()[k].maximize ? -1 : 1;
  return totals;
}

template <class Number>
void PlainSimplex::optimize(const BigPoint& weights, const Big& penalty) {
  Prices<Number> prices{.costs = std::vector<Number>(network_.arc_count()),
                        .potentials = std::vector<Number>(nodes_.size())};
  for (int k = 0; k < count_of(weights); ++k) {
    const auto weight = static_cast<Number>(network_.objectives()[k].maximize ? -weights[k] : weights[k]);
    for (int arc = 0; arc < network_.arc_count(); ++arc) prices.costs[arc] += weight * network_.cost(arc, k);
  }
  prices.costs.resize(links_.size(), static_cast<Number>(penalty));
  for (int child = nodes_.back().first_child; child != none; child = nodes_[child].next_sibling)
    reprice(child, prices);
  for (int arc = entering_arc(prices); arc != none; arc = entering_arc(prices)) {
    if (const int moved = pivot(arc); moved != none) reprice(moved, prices);
  }
  check_certificate(prices);
}

/// The best arc of the next block that has a good one.
template <class Number>
int PlainSimplex::entering_arc(const Prices<Number>& prices) {
  stop_.check();
  const int arcs = network_.arc_count();
  const int block = static_cast<int>(std::sqrt(arcs));
  int best = none;
  Number best_change = 0;
  for (int seen = 0; seen < arcs && (best == none || seen < block); ++seen) {
    const int arc = std::exchange(next_priced_, next_priced_ + 1 < arcs ? next_priced_ + 1 : 0);
    const Number change = prices.reduced(arc, links_[arc]) * may_move_[arc];
    if (change < best_change) {
      best = arc;
      best_change = change;
    }
  }
  return best;
}

int PlainSimplex::apex_of(int first, int second) const {
  while (first != second) {
    int& deeper = nodes_[first].depth > nodes_[second].depth ? first : second;
    deeper = nodes_[deeper].parent;
  }
  return first;
}

int PlainSimplex::pivot(int entering) {
  // Flow goes down from the apex to `from`, over the entering arc, and up from `to`.
  const int sign = may_move_[entering] > 0 ? 1 : -1;
  const int from = sign > 0 ? links_[entering].tail : links_[entering].head;
  const int to = sign > 0 ? links_[entering].head : links_[entering].tail;
  const int apex = apex_of(from, to);
  const auto walk = [&](auto visit) {
    for (const bool upwards : {false, true}) {
      for (int node = upwards ? to : from; node != apex; node = nodes_[node].parent) {
        Link& link = links_[nodes_[node].link];
        visit(node, upwards, link, (link.tail == node) == upwards);
      }
    }
  };

  // The last blocking arc leaves, which keeps the tree strongly feasible and so rules out cycling.
  Wide amount = links_[entering].room;
  int blocked = none;
  bool blocked_upwards = false;
  walk([&](int node, bool upwards, const Link& link, bool forwards) {
    const Wide room = forwards ? link.room - link.flow : link.flow;
    if (room > amount || (room == amount && !upwards)) return;
    amount = room;
    blocked = node;
    blocked_upwards = upwards;
  });
  if (amount > endless / 2) throw NoOptimum("a cycle without a capacity improves an objective for ever");
  links_[entering].flow += sign * amount;
  walk([&](int, bool, Link& link, bool forwards) { link.flow += forwards ? amount : -amount; });

  const int leaving = blocked == none ? entering : nodes_[blocked].link;
  may_move_[entering] = 0;
  may_move_[leaving] = links_[leaving].flow == 0 ? 1 : -1;
  if (blocked == none) return none;
  const int top = blocked_upwards ? to : from;
  rehang(top, blocked, blocked_upwards ? from : to, entering);
  return top;
}

void PlainSimplex::rehang(int node, int last, int parent, int link) {
  while (parent != last) {
    const Node old = nodes_[node];
    detach(node);
    attach(node, parent, link);
    parent = node;
    node = old.parent;
    link = old.link;
  }
}

void PlainSimplex::attach(int node, int parent, int link) {
  Node& entry = nodes_[node];
  entry.parent = parent;
  entry.link = link;
  entry.previous_sibling = none;
  entry.next_sibling = std::exchange(nodes_[parent].first_child, node);
  if (entry.next_sibling != none) nodes_[entry.next_sibling].previous_sibling = node;
}

void PlainSimplex::detach(int node) {
  const Node& entry = nodes_[node];
  if (entry.next_sibling != none) nodes_[entry.next_sibling].previous_sibling = entry.previous_sibling;
  if (entry.previous_sibling != none) {
    nodes_[entry.previous_sibling].next_sibling = entry.next_sibling;
  } else {
    nodes_[entry.parent].first_child = entry.next_sibling;
  }
}

template <class Number>
void PlainSimplex::reprice(int top, Prices<Number>& prices) {
  pending_.assign(1, top);
  while (!pending_.empty()) {
    const int node = pending_.back();
    pending_.pop_back();
    Node& entry = nodes_[node];
    const Number& cost = prices.costs[entry.link];
    entry.depth = nodes_[entry.parent].depth + 1;
    prices.potentials[node] =
        prices.potentials[entry.parent] + (links_[entry.link].head == node ? cost : -cost);
    for (int child = entry.first_child; child != none; child = nodes_[child].next_sibling)
      pending_.push_back(child);
  }
}

template <class Number>
void PlainSimplex::check_certificate(const Prices<Number>& prices) const {
  const auto carries = [](const Link& link) { return link.flow != 0; };
  if (std::any_of(links_.begin() + network_.arc_count(), links_.end(), carries)) {
    throw NoOptimum("no flow meets the supplies");
  }
  bool holds = true;
  std::vector<Wide> outflow(network_.node_count());
  for (int arc = 0; arc < network_.arc_count(); ++arc) {
    const Link& link = links_[arc];
    const Number reduced = prices.reduced(arc, link);
    holds = holds && link.flow >= 0 && link.flow <= link.room;
    holds = holds && (reduced <= 0 || link.flow == 0) && (reduced >= 0 || link.flow == link.room);
    outflow[link.tail] += link.flow + network_.arc(arc).lower;
    outflow[link.head] -= link.flow + network_.arc(arc).lower;
  }
  for (int node = 0; node < network_.node_count(); ++node)
    holds = holds && outflow[node] == network_.supply(node);
  if (!holds) throw Error(Error::Cause::system, "the verifier's own optimum failed its certificate");
}

}  // namespace flowfront::io
