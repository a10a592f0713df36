#pragma once

#include "model/integers.hpp"

namespace flowfront {

/// The same nodes and arcs under so many objectives, of which the first are the network's own.
/// `change(index, arc, costs)` may change each arc and its costs, which are 0 in the further objectives.
template <class Change>
Network changed_copy(const Network& network, int objectives, Change change) {
  Network copy(network.node_count(), objectives);
  const int own = std::min(objectives, network.objective_count());
  for (int k = 0; k < own; ++k) copy.set_objective(k, network.objectives()[k]);
  std::vector<std::string> names;
  for (int node = 0; node < network.node_count(); ++node) {
    copy.set_supply(node, network.supply(node));
    if (network.has_node_names()) names.push_back(network.node_name(node));
  }
  if (network.has_node_names()) copy.set_node_names(std::move(names));
  copy.reserve_arcs(network.arc_count());
  std::vector<int> numbers(network.arc_count());
  Point costs(objectives);
  for (int index = 0; index < network.arc_count(); ++index) {
    Arc arc = network.arc(index);
    for (int k = 0; k < objectives; ++k) costs[k] = k < own ? network.cost(index, k) : 0;
    change(index, arc, costs);
    copy.add_arc(arc, costs);
    numbers[index] = network.arc_number(index);
  }
  copy.set_arc_numbers(std::move(numbers));
  return copy;
}

}  // namespace flowfront
