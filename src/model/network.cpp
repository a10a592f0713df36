#include "flowfront/network.hpp"

#include "model/messages.hpp"

namespace flowfront {

Network::Network(int nodes, int objectives) {
  require_input(nodes >= 0 && nodes <= max_nodes, "a network has 0 to 200000000 nodes");
  require_input(objectives >= 1, "a network needs at least one objective");
  supplies_.resize(nodes);
  for (int k = 1; k <= objectives; ++k) objectives_.push_back({.name = 'c' + std::to_string(k)});
}

void Network::set_supply(int node, Int supply) {
  require_input(node >= 0 && node < node_count(), "the supply's node is not in the network");
  supplies_[node] = supply;
}

int Network::add_arc(const Arc& arc, std::span<const Int> costs) {
  require_input(arc.tail >= 0 && arc.tail < node_count(), "the arc's tail is not in the network");
  require_input(arc.head >= 0 && arc.head < node_count(), "the arc's head is not in the network");
  require_input(arc.lower <= arc.capacity, "the arc's lower bound is above its capacity");
  require_input(costs.size() == objectives_.size(), "an arc needs one cost per objective");
  require_input(arc_count() < max_arcs, "a network has at most 200000000 arcs");
  arcs_.push_back(arc);
  costs_.insert(costs_.end(), costs.begin(), costs.end());
  return arc_count() - 1;
}

void Network::reserve_arcs(int arcs) {
  require_input(arcs >= 0 && arcs <= max_arcs, "a network has 0 to 200000000 arcs");
  arcs_.reserve(arcs);
  costs_.reserve(arcs * objectives_.size());
}

void Network::set_objective(int index, Objective objective) {
  require_input(index >= 0 && index < objective_count(), "the objective is not in the network");
  require_input(objective.decimals >= 0 && objective.decimals <= 18, "an objective has 0 to 18 decimals");
  objectives_[index] = std::move(objective);
}

void Network::set_node_names(std::vector<std::string> names) {
  require_input(names.size() == supplies_.size(), "every node needs one name");
  node_names_ = std::move(names);
}

void Network::set_arc_numbers(std::vector<int> numbers) {
  require_input(numbers.size() == arcs_.size(), "every arc needs one number");
  arc_numbers_ = std::move(numbers);
}

int Network::arc_number(int arc) const {
  return arc < static_cast<int>(arc_numbers_.size()) ? arc_numbers_[arc] : arc + 1;
}

std::string Network::node_name(int node) const {
  return has_node_names() ? node_names_[node] : std::to_string(node + 1);
}

}  // namespace flowfront
