#include "files/statement/shipments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/text/text.hpp"
#include "flowfront/error.hpp"
#include "model/max_flow.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

Wide or_endless(Int limit) { return limit == unlimited ? MaxFlow::endless : limit; }

/// A layout's arcs above their lower bounds, with four more nodes.
struct Shipping {
  Shipping(const Layout& layout, const Stop& stop)
      : nodes(count_of(layout.supplies)), flow(nodes + 4, stop), excess(nodes) {
    for (const Arc& arc : layout.arcs) {
      flow.add_arc(arc.tail, arc.head, or_endless(arc.capacity) - arc.lower);
      excess[arc.tail] -= arc.lower;
      excess[arc.head] += arc.lower;
    }
  }

  /// Returns false if some of the excess is stranded.
  bool even_out() {
    const int source = nodes + 2;
    const int sink = nodes + 3;
    Wide total = 0;
    for (int node = 0; node < nodes; ++node) {
      if (excess[node] > 0) flow.add_arc(source, node, excess[node]);
      if (excess[node] < 0) flow.add_arc(node, sink, -excess[node]);
      total += std::max<Wide>(excess[node], 0);
    }
    return flow.send(source, sink) == total;
  }

  int nodes;
  MaxFlow flow;
  std::vector<Wide> excess;
};

template <class Holds>
std::string nodes_where(const Network& network, Holds holds) {
  std::vector<int> nodes = indices_below(network.node_count());
  std::erase_if(nodes, std::not_fn(holds));
  const auto name_at = [&](std::size_t at) { return printable(network.node_name(nodes[at])); };
  return nodes.empty() ? "" : '{' + first_few(nodes.size(), 20, name_at) + '}';
}

std::string likely_cause(const Statement& statement, Totals totals) {
  if (!statement.cause_of_imbalance.empty()) return statement.cause_of_imbalance;
  if (totals.supply == 0) return "no node has a supply";
  return totals.demand == 0 ? "no node has a demand, which is a negative supply" : "";
}

/// Whether a gain or a bound gives flow a reason to go round without any supply.
bool is_circulation(const Statement& statement) {
  const Network& network = statement.network;
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    if (network.arc(arc).lower != 0) return true;
    for (int k = 0; k < network.objective_count(); ++k) {
      if (network.objectives()[k].maximize || network.cost(arc, k) < 0) return true;
    }
  }
  return has_lower_bounds(statement);
}

}  // namespace

Totals totals_of(const Network& network) {
  Totals totals;
  for (int node = 0; node < network.node_count(); ++node) {
    const Int supply = network.supply(node);
    Wide& total = supply > 0 ? totals.supply : totals.demand;
    total = std::min(total + or_endless(magnitude(supply)), MaxFlow::endless);
  }
  return totals;
}

bool has_lower_bounds(const Statement& statement) {
  for (int arc = 0; arc < statement.network.arc_count(); ++arc) {
    if (statement.network.arc(arc).lower > 0) return true;
  }
  return std::ranges::any_of(statement.passages, [](const Passage& passage) { return passage.lower > 0; });
}

Wide most_shipped(const Statement& statement, const Layout& layout, const Stop& stop) {
  Shipping shipping(layout, stop);
  MaxFlow& flow = shipping.flow;
  const int source = shipping.nodes;
  const int sink = source + 1;
  for (int node = 0; node < shipping.nodes; ++node) {
    const Int supply = layout.supplies[node];
    if (supply > 0) flow.add_arc(source, node, or_endless(supply));
    if (supply < 0) flow.add_arc(node, sink, or_endless(-supply));
  }
  // What the lower bounds force returns on this arc, and the second search takes it back and so counts it.
  flow.add_arc(sink, source, MaxFlow::endless);
  if (!shipping.even_out()) {
    const bool stranded = !flow.reaches(source) || !flow.reaches(sink);
    throw Error(
        Error::Cause::infeasible,
        fmt::format("infeasible: whatever amount is shipped, the lower bounds {} the nodes {} than can {}",
                    stranded ? "bring more to" : "take more from",
                    nodes_where(statement.network,
                                [&](int node) {
                                  return flow.reaches(node) == stranded ||
                                         flow.reaches(layout.exits[node]) == stranded;
                                }),
                    stranded ? "leave them" : "reach them"));
  }
  const Wide shipped = flow.send(source, sink);
  if (shipped >= MaxFlow::endless / 2) {
    throw Error(
        Error::Cause::unbounded,
        "unbounded: there is no greatest amount, since a path from a supply to a demand has no capacity "
        "limit; give --amount a number");
  }
  return shipped;
}

std::string imbalance(const Statement& statement) {
  const auto [supply, demand] = totals_of(statement.network);
  const bool is_allowed = supply > demand ? statement.allow_surplus : statement.allow_shortage;
  if (supply == demand || is_allowed || statement.any_amount) return {};
  const auto text = [&](Wide total) {
    return total == MaxFlow::endless ? "an unlimited amount" : amount_text(total, statement.lot);
  };
  // To allow the difference is bad advice where something else is likely wrong.
  std::string advice = likely_cause(statement, {supply, demand});
  if (advice.empty()) {
    advice = supply > demand ? "--allow-surplus takes supplies for upper limits"
                             : "--allow-shortage takes demands for upper limits";
  }
  return fmt::format("the supplies do not balance: {} is supplied and {} demanded; {}", text(supply),
                     text(demand), advice);
}

std::string why_nothing_is_shipped(const Statement& statement) {
  const Totals totals = totals_of(statement.network);
  if (std::min(totals.supply, totals.demand) > 0 || !imbalance(statement).empty()) return {};
  if (totals.supply != totals.demand) return likely_cause(statement, totals);
  return is_circulation(statement) ? "" : "no node has a supply or a demand";
}

std::string bottleneck(const Statement& statement, const Layout& layout, const Stop& stop) {
  Shipping shipping(layout, stop);
  for (int node = 0; node < shipping.nodes; ++node) shipping.excess[node] += layout.supplies[node];
  if (shipping.even_out()) return {};
  // Either side of the cut shows the fault, and one of them has no pool.
  const bool sends = layout.first_pool == shipping.nodes || !shipping.flow.reaches(layout.first_pool);
  const auto inside = [&](int node) { return shipping.flow.reaches(node) == sends; };
  Wide need = 0;
  Wide room = 0;
  for (int node = 0; node < shipping.nodes; ++node) need += inside(node) ? layout.supplies[node] : 0;
  if (!sends) need = -need;
  for (int index = 0; index < count_of(layout.arcs); ++index) {
    const Arc& arc = layout.arcs[index];
    if (inside(arc.tail) == inside(arc.head)) continue;
    const Int most = shipping.flow.reaches(arc.tail) ? arc.capacity : -arc.lower;
    if (index < layout.first_slack) {
      room += most;
    } else {
      need -= most;
    }
  }
  const Network& network = statement.network;
  const std::string full = nodes_where(network, [&](int node) {
    return shipping.flow.reaches(node) && !shipping.flow.reaches(layout.exits[node]);
  });
  const std::string side = nodes_where(network, [&](int node) {
    return inside(layout.terminal(network, node)) ||
           (network.supply(node) == 0 && inside(layout.exits[node]));
  });
  std::vector<bool> is_forced(network.node_count());
  for (const Passage& passage : statement.passages) {
    is_forced[passage.node] = passage.lower > 0 && !shipping.flow.reaches(passage.node) &&
                              shipping.flow.reaches(layout.exits[passage.node]);
  }
  const std::string forced = nodes_where(network, [&](int node) { return is_forced[node]; });
  std::string at_nodes = full.empty() ? "" : fmt::format(", given the capacities of the nodes {}", full);
  if (!forced.empty()) at_nodes += fmt::format(", given the least that must pass the nodes {}", forced);
  if (side.empty() || !forced.empty()) return "infeasible: the lower bounds cannot be met" + at_nodes;
  return fmt::format("infeasible: the nodes {} must {} a net amount of {}, but at most {} can {} them{}",
                     side, sends ? "send" : "receive", amount_text(need, statement.lot),
                     amount_text(room, statement.lot), sends ? "leave" : "reach", at_nodes);
}

std::string bottleneck_advice(const Statement& statement) {
  for (int arc = 0; arc < statement.network.arc_count(); ++arc) {
    if (statement.network.arc(arc).capacity < 0) return {};
  }
  if (has_lower_bounds(statement)) return {};
  if (!statement.cause_of_imbalance.empty()) return "; " + statement.cause_of_imbalance;
  return "; --allow-surplus with --allow-shortage ships as much as can be";
}

}  // namespace flowfront::io
