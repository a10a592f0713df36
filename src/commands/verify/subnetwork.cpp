#include "commands/verify/subnetwork.hpp"

#include <optional>
#include <queue>

#include "commands/verify/blocks.hpp"
#include "commands/verify/incidence.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

using Link = Subnetwork::Link;

/// A cycle enters a node by one link and leaves it by another.
void close_dead_ends(Subnetwork& part, const NodeLists<int>& incidence) {
  struct Ways {
    int in = 0;
    int out = 0;
    int links = 0;
  };
  std::vector<Ways> ways(part.nodes);
  const auto count = [&](const Link& link, int node, int sign) {
    ways[node].in += may_leave(link, far_end(link, node)) ? sign : 0;
    ways[node].out += may_leave(link, node) ? sign : 0;
    ways[node].links += is_open(link) ? sign : 0;
  };
  std::vector<int> suspects(part.nodes);
  std::iota(suspects.begin(), suspects.end(), 0);
  for (const int node : suspects) {
    for (const int index : incidence.at(node)) count(part.links[index], node, 1);
  }
  while (!suspects.empty()) {
    const int node = suspects.back();
    suspects.pop_back();
    if (ways[node].links == 0 || (ways[node].in > 0 && ways[node].out > 0 && ways[node].links > 1)) continue;
    for (const int index : incidence.at(node)) {
      Link& link = part.links[index];
      if (!is_open(link)) continue;
      count(link, link.tail, -1);
      count(link, link.head, -1);
      link.lower = link.upper = 0;
      suspects.push_back(far_end(link, node));
    }
  }
}

/// Closes each way into a node whose cheapest cycle passes the gap, by Dijkstra's algorithm from that node.
/// On a large part it gives up after a while, which only leaves more open.
void close_dear_ways(Subnetwork& part, const NodeLists<int>& incidence, Int gap, Meter& meter) {
  constexpr std::size_t looks_per_link = 400;
  std::vector<Int> distance(part.nodes, gap + 1);
  std::vector<int> reached;
  std::priority_queue<std::pair<Int, int>, std::vector<std::pair<Int, int>>, std::greater<>> queue;
  std::size_t looks = 0;
  for (int start = 0; start < part.nodes && looks < looks_per_link * part.links.size(); ++start) {
    distance[start] = 0;
    reached.assign(1, start);
    for (queue.emplace(0, start); !queue.empty();) {
      const auto [so_far, node] = queue.top();
      queue.pop();
      if (so_far > distance[node]) continue;
      looks += incidence.at(node).size();
      meter.spend(4 * incidence.at(node).size());
      for (const int index : incidence.at(node)) {
        const Link& link = part.links[index];
        const int next = far_end(link, node);
        if (so_far + link.slack >= distance[next] || !may_leave(link, node)) continue;
        distance[next] = so_far + link.slack;
        reached.push_back(next);
        queue.emplace(distance[next], next);
      }
    }
    for (const int index : incidence.at(start)) {
      Link& link = part.links[index];
      if (distance[far_end(link, start)] + link.slack > gap)
        (link.head == start ? link.upper : link.lower) = 0;
    }
    for (const int node : reached) distance[node] = gap + 1;
  }
}

Subnetwork open_part(const Subnetwork& part) {
  Subnetwork open{.base = part.base, .slack_shift = part.slack_shift};
  std::vector<int> numbers(part.nodes, -1);
  for (std::size_t index = 0; index < part.links.size(); ++index) {
    Link link = part.links[index];
    if (!is_open(link)) continue;
    for (int* end : {&link.tail, &link.head}) {
      if (numbers[*end] < 0) numbers[*end] = open.nodes++;
      *end = numbers[*end];
    }
    open.copy_link(link, part, index);
  }
  return open;
}

Wide common_divisor(Wide first, Wide second) {
  while (second != 0) first = std::exchange(second, first % second);
  return magnitude(first);
}

}  // namespace

std::vector<Wide> TracedFlow::amounts(int arcs) const {
  std::vector<Wide> totals(arcs);
  for (const Change* step = change.get(); step != nullptr; step = step->earlier.get()) {
    for (const auto& [arc, amount] : step->amounts) totals[arc] += amount;
  }
  return totals;
}

Subnetwork Subnetwork::whole(const Network& network) {
  Subnetwork all{.nodes = network.node_count(), .base = {.cost = BigPoint(network.objective_count())}};
  for (int node = 0; node < all.nodes; ++node) all.supplies.push_back(network.supply(node));
  std::vector<Wide> lower_bounds;
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    const Wide room = arc.capacity == unlimited ? endless : Wide{arc.capacity} - arc.lower;
    all.links.push_back({.upper = room, .tail = arc.tail, .head = arc.head, .arc = index});
    all.most_useful += room == endless ? 0 : room;
    all.supplies[arc.tail] -= arc.lower;
    all.supplies[arc.head] += arc.lower;
    lower_bounds.push_back(arc.lower);
    for (int k = 0; k < all.objectives(); ++k) {
      const Int cost = network.cost(index, k);
      if (cost < -unlimited) refuse_input("a cost is too large: it must fit 64 bits with either sign");
      all.costs.push_back(network.objectives()[k].maximize ? -cost : cost);
      if (arc.lower != 0) all.base.cost[k] += Big(arc.lower) * all.costs.back();
    }
  }
  for (const Wide supply : all.supplies) all.most_useful += std::max<Wide>(supply, 0);
  all.base = all.flow_with(lower_bounds, all.base.cost);
  separate_blocks(all);
  return all;
}

void Subnetwork::copy_link(const Link& link, const Subnetwork& from, std::size_t index) {
  links.push_back(link);
  for (int k = 0; k < from.objectives(); ++k) costs.push_back(from.cost(index, k));
}

TracedFlow Subnetwork::flow_with(const std::vector<Wide>& amounts, BigPoint total) const {
  const auto change = std::make_shared<TracedFlow::Change>();
  change->earlier = base.change;
  for (std::size_t index = 0; index < links.size(); ++index) {
    if (amounts[index] != 0) change->amounts.emplace_back(links[index].arc, amounts[index]);
  }
  return {std::move(total), change};
}

Subnetwork narrowed(const Subnetwork& around, const Big& gap, Meter& meter) {
  meter.spend(20 * around.links.size());
  const auto shifted_gap = static_cast<Int>(gap >> around.slack_shift);
  Subnetwork part = around;
  for (Link& link : part.links) {
    if (link.slack == 0) continue;
    link.upper = std::min<Wide>(link.upper, shifted_gap / link.slack);
    link.lower = std::max<Wide>(link.lower, -(shifted_gap / link.slack));
  }
  close_dead_ends(part, open_links(part));
  part = open_part(part);
  const NodeLists<int> incidence = open_links(part);
  close_dear_ways(part, incidence, shifted_gap, meter);
  close_dead_ends(part, incidence);
  return open_part(part);
}

/// Every cycle is a sum of those that the links close in a spanning forest.
std::vector<Wide> cost_divisors(const Subnetwork& part) {
  const NodeLists<int> incidence = open_links(part);
  std::vector<Wide> divisors(part.objectives());
  for (int k = 0; k < part.objectives(); ++k) {
    std::vector<std::optional<Wide>> potentials(part.nodes);
    std::vector<int> pending;
    for (int root = 0; root < part.nodes; ++root) {
      if (potentials[root]) continue;
      potentials[root] = 0;
      for (pending.push_back(root); !pending.empty();) {
        const int node = pending.back();
        pending.pop_back();
        for (const int index : incidence.at(node)) {
          const Link& link = part.links[index];
          const int next = far_end(link, node);
          if (potentials[next]) continue;
          potentials[next] = *potentials[node] + (link.tail == node ? 1 : -1) * part.cost(index, k);
          pending.push_back(next);
        }
      }
    }
    for (std::size_t index = 0; index < part.links.size() && divisors[k] != 1; ++index) {
      const Link& link = part.links[index];
      if (!is_open(link)) continue;
      divisors[k] =
          common_divisor(divisors[k], part.cost(index, k) + *potentials[link.tail] - *potentials[link.head]);
    }
  }
  return divisors;
}

}  // namespace flowfront::io
