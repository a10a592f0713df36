#include "commands/verify/plain_simplex.hpp"

#include <cmath>
#include <queue>
#include <tuple>
#include <utility>

#include "commands/verify/incidence.hpp"

namespace flowfront::io {

PlainSimplex::PlainSimplex(const Subnetwork& part, Meter& meter)
    : part_(part),
      meter_(meter),
      flow_(part),
      nodes_(part.nodes + 1),
      artificial_amounts_(part.nodes),
      largest_costs_(part.objectives(), 1) {
  for (std::size_t link = 0; link < part.links.size(); ++link) {
    for (int k = 0; k < part.objectives(); ++k) {
      largest_costs_[k] = std::max(largest_costs_[k], magnitude(part.cost(link, k)));
    }
  }
  for (int node = 0; node < part.nodes; ++node) {
    const Wide supply = part.supplies.empty() ? 0 : part.supplies[node];
    attach(node, part.nodes);
    nodes_[node].upwards = supply >= 0;
    artificial_amounts_[node] = magnitude(supply);
  }
}

BigPoint PlainSimplex::minimize(const BigPoint& weights) {
  Big penalty = 1;
  for (std::size_t k = 0; k < weights.size(); ++k) penalty += weights[k] * largest_costs_[k] * nodes_.size();
  // A potential is below two penalties, so a reduced cost is below five, and needs three more bits.
  const auto bits = msb(penalty) + 1 + 3;
  if (bits < 64) {
    optimize<Int>(weights, penalty);
  } else if (bits < 128) {
    optimize<Wide>(weights, penalty);
  } else {
    optimize<Big>(weights, penalty);
  }
  if (!flow_.meets_supplies()) throw NoOptimum("no flow meets the supplies");
  return flow_.cost();
}

template <class Number>
void PlainSimplex::set_prices(const BigPoint& weights, const Number& penalty, Prices<Number>& prices) {
  const std::size_t links = part_.links.size();
  prices.costs.resize(links);
  std::vector<Number> factors(weights.size());
  for (std::size_t k = 0; k < weights.size(); ++k) factors[k] = static_cast<Number>(weights[k]);
  const auto weigh = [&](auto objectives) {
    for (std::size_t link = 0; link < links; ++link) {
      const Int* const costs = &part_.costs[link * objectives];
      prices.costs[link] = std::inner_product(costs, costs + objectives, factors.begin(), Number(0));
    }
  };
  if (factors.size() == 2) {
    weigh(std::integral_constant<std::size_t, 2>());  // unrolled
  } else {
    weigh(factors.size());
  }
  if (!std::exchange(has_grown_, true) && !part_.supplies.empty()) grow_first_tree(prices.costs);
  // First each node's step from its parent, since a walk of the tree would wait for each cost in turn.
  prices.potentials.resize(nodes_.size());
  for (int node = 0; node < part_.nodes; ++node) {
    const Node& entry = nodes_[node];
    prices.potentials[node] =
        (entry.link == none ? penalty : prices.costs[entry.link]) * (entry.upwards ? -1 : 1);
  }
  for (int top = nodes_.back().first_child; top != none; top = nodes_[top].next_sibling) {
    visit_subtree(top, [&](int node) { prices.potentials[node] += prices.potentials[nodes_[node].parent]; });
  }
}

/// Hangs the nodes without supply on cheap paths to the demands, by Dijkstra's algorithm, and then on paths
/// to any node that is left. Pivots would add them one at a time, and walk along the path for each.
template <class Number>
void PlainSimplex::grow_first_tree(const std::vector<Number>& costs) {
  const NodeLists<int> incidence = open_links(part_);
  using Step = std::tuple<Number, int, int>;  // a distance, a node, and its link towards the tree
  std::priority_queue<Step, std::vector<Step>, std::greater<>> queue;
  std::vector<bool> is_placed(part_.nodes);
  const auto place = [&](int node, const Number& distance) {
    is_placed[node] = true;
    for (const int link : incidence.at(node)) {
      const int next = far_end(part_.links[link], node);
      if (!is_placed[next] && part_.supplies[next] == 0 && may_leave(part_.links[link], next))
        queue.emplace(distance + costs[link], next, link);
    }
  };
  for (int node = 0; node < part_.nodes; ++node) {
    if (part_.supplies[node] < 0) place(node, 0);
  }
  for (int left = 0; left < part_.nodes || !queue.empty();) {
    if (queue.empty()) {
      if (!is_placed[left]) place(left, 0);
      ++left;
      continue;
    }
    const auto [distance, node, link] = queue.top();
    queue.pop();
    if (is_placed[node]) continue;
    rehang(node, node, far_end(part_.links[link], node), link);
    place(node, distance);
  }
}

/// Gathers a list of improving links, and takes the best of them a few times before it gathers again.
template <class Number>
void PlainSimplex::optimize(const BigPoint& weights, const Big& penalty) {
  if (!std::holds_alternative<Prices<Number>>(prices_)) prices_ = Prices<Number>();
  auto& prices = std::get<Prices<Number>>(prices_);
  set_prices(weights, static_cast<Number>(penalty), prices);

  const std::size_t links = part_.links.size();
  const auto list_size = static_cast<std::size_t>(4 + std::sqrt(links) / 4);
  const auto gain = [&](int link) { return magnitude(flow_.reduced_cost(link, prices)); };
  const auto is_stale = [&](int link) { return !flow_.improves(link, flow_.reduced_cost(link, prices)); };
  constexpr std::size_t work_per_solve = 500;
  meter_.spend(work_per_solve + links);
  while (true) {
    meter_.spend(watched_.size());
    if (watched_.size() > links / 8) watched_.clear();  // the weights have jumped
    candidates_.clear();
    for (auto link = watched_.begin(); link != watched_.end() && candidates_.size() < list_size; ++link) {
      if (!is_stale(*link)) candidates_.push_back(*link);
    }
    if (candidates_.empty()) meter_.spend(flow_.find_improving(prices, list_size, candidates_));
    if (candidates_.empty()) break;
    const std::size_t least_left = candidates_.size() < list_size ? 0 : list_size / 2;
    while (candidates_.size() > least_left) {
      meter_.spend(2 * candidates_.size());
      const int best = *std::max_element(candidates_.begin(), candidates_.end(),
                                         [&](int first, int second) { return gain(first) < gain(second); });
      const Number reduced = flow_.reduced_cost(best, prices);
      if (const int top = pivot(best, reduced < 0); top != none) {
        const Number shift = part_.links[best].head == top ? reduced : -reduced;
        visit_subtree(top, [&](int node) { prices.potentials[node] += shift; });
      }
      std::erase_if(candidates_, is_stale);
    }
  }
  constexpr int solves_per_watch = 32;
  if (++solves_ % solves_per_watch == 0) watch_close_links(prices);
}

/// A long series of solves changes its weights slowly, so the next pivots are among the links that were
/// close to improving. Looking there first leaves one pass over all links, which is the proof.
template <class Number>
void PlainSimplex::watch_close_links(const Prices<Number>& prices) {
  std::vector<std::pair<Number, int>> slacks;
  for (int link = 0; link < count_of(part_.links); ++link) {
    const Number slack = magnitude(flow_.reduced_cost(link, prices));
    if (slack != 0) slacks.emplace_back(slack, link);
  }
  const auto last = slacks.begin() + slacks.size() / 24;
  std::nth_element(slacks.begin(), last, slacks.end());
  watched_.clear();
  for (auto entry = slacks.begin(); entry != last; ++entry) watched_.push_back(entry->second);
  std::sort(watched_.begin(), watched_.end());
}

int PlainSimplex::apex_of(int first, int second) const {
  while (first != second) {
    int& deeper = nodes_[first].depth > nodes_[second].depth ? first : second;
    deeper = nodes_[deeper].parent;
  }
  return first;
}

Wide PlainSimplex::room_above(int node, bool upwards) const {
  const int link = nodes_[node].link;
  const bool rises = nodes_[node].upwards == upwards;
  if (link == none) return rises ? Subnetwork::endless : artificial_amounts_[node];
  return rises ? part_.links[link].upper - amounts()[link] : amounts()[link] - part_.links[link].lower;
}

void PlainSimplex::send_above(int node, bool upwards, Wide amount) {
  const Wide change = nodes_[node].upwards == upwards ? amount : -amount;
  if (nodes_[node].link == none) {
    artificial_amounts_[node] += change;
  } else {
    flow_.add(nodes_[node].link, change);
  }
}

int PlainSimplex::pivot(int entering, bool rises) {
  // Flow goes down from the apex to `from`, over the entering link, and up from `to`.
  const Subnetwork::Link& link = part_.links[entering];
  const int from = rises ? link.tail : link.head;
  const int to = rises ? link.head : link.tail;
  const int apex = apex_of(from, to);
  meter_.spend(20 + 4 * (nodes_[from].depth + nodes_[to].depth - 2 * nodes_[apex].depth));
  const auto walk = [&](auto visit) {
    for (const bool upwards : {false, true}) {
      for (int node = upwards ? to : from; node != apex; node = nodes_[node].parent) visit(node, upwards);
    }
  };

  // The last blocking link leaves, which keeps the tree strongly feasible and so rules out cycling.
  Wide amount = rises ? link.upper - amounts()[entering] : amounts()[entering] - link.lower;
  int blocked = none;
  bool blocked_upwards = false;
  walk([&](int node, bool upwards) {
    const Wide room = room_above(node, upwards);
    if (room > amount || (room == amount && !upwards)) return;
    amount = room;
    blocked = node;
    blocked_upwards = upwards;
  });
  if (amount > Subnetwork::endless / 2)
    throw NoOptimum("a cycle without a capacity improves an objective for ever");
  if (amount > 0) {
    flow_.add(entering, rises ? amount : -amount);
    walk([&](int node, bool upwards) { send_above(node, upwards, amount); });
  }
  if (blocked == none) return none;
  if (!watched_.empty() && nodes_[blocked].link != none) watched_.push_back(nodes_[blocked].link);
  const int top = blocked_upwards ? to : from;
  rehang(top, blocked, blocked_upwards ? from : to, entering);
  return top;
}

void PlainSimplex::rehang(int node, int last, int parent, int link) {
  while (parent != last) {
    const Node old = nodes_[node];
    detach(node);
    attach(node, parent);
    nodes_[node].link = link;
    nodes_[node].upwards = part_.links[link].tail == node;
    parent = node;
    node = old.parent;
    link = old.link;
  }
}

void PlainSimplex::attach(int node, int parent) {
  Node& entry = nodes_[node];
  entry.parent = parent;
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

template <class Visit>
void PlainSimplex::visit_subtree(int top, Visit visit) {
  std::size_t visits = 0;
  for (int node = top;; ++visits) {
    Node& entry = nodes_[node];
    entry.depth = nodes_[entry.parent].depth + 1;
    visit(node);
    if (entry.first_child != none) {
      node = entry.first_child;
      continue;
    }
    while (node != top && nodes_[node].next_sibling == none) node = nodes_[node].parent;
    if (node == top) break;
    node = nodes_[node].next_sibling;
  }
  meter_.spend(4 * visits);
}

Subnetwork PlainSimplex::surroundings(const Big& gap) {
  meter_.spend(4 * part_.links.size());
  constexpr unsigned slack_bits = 60;
  Subnetwork around{.nodes = part_.nodes, .base = optimum()};
  around.slack_shift = gap >> slack_bits == 0 ? 0 : msb(gap) + 1 - slack_bits;
  const auto keep_links = [&]<class Number>(const Prices<Number>& prices) {
    // No reduced cost passes the greatest number of its type.
    constexpr unsigned type_bits = 8 * sizeof(Number) - 1;
    const bool keeps_all = !std::is_same_v<Number, Big> && gap >> type_bits != 0;
    const Number most = keeps_all ? 0 : static_cast<Number>(gap);
    for (int index = 0; index < count_of(part_.links); ++index) {
      const Number slack = magnitude(flow_.reduced_cost(index, prices));
      if (!keeps_all && slack > most) continue;
      Subnetwork::Link link = part_.links[index];
      link.source = index;
      link.slack = around.slack_shift == 0 ? static_cast<Int>(slack)
                                           : static_cast<Int>(Big(slack) >> around.slack_shift);
      link.lower -= amounts()[index];
      link.upper = (link.upper == Subnetwork::endless ? part_.most_useful : link.upper) - amounts()[index];
      around.copy_link(link, part_, index);
    }
  };
  std::visit(keep_links, prices_);
  return around;
}

}  // namespace flowfront::io
