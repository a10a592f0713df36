#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <string>
#include <vector>

#include "files/text/text.hpp"
#include "flowfront/front.hpp"
#include "model/integers.hpp"

namespace flowfront::io {

/// Checks flows in a time that grows with their own arcs, and not with the network's.
class Feasibility {
 public:
  explicit Feasibility(const Network& network) : network_(network), outflow_(network.node_count()) {
    for (int arc = 0; arc < network.arc_count(); ++arc) {
      if (!allows(arc, 0)) forced_arcs_.push_back(arc);
    }
    for (int node = 0; node < network.node_count(); ++node) {
      if (network.supply(node) != 0) terminals_.push_back(node);
    }
  }

  /// Why the flow is not one of the network; empty if it is.
  std::string fault(const Flow& flow) {
    if (!flow.empty() && flow.back().arc >= network_.arc_count()) {
      return fmt::format("uses arc {}, but the network has {} arcs", flow.back().arc + 1,
                         network_.arc_count());
    }
    const auto by_arc = [](const ArcFlow& first, const ArcFlow& second) { return first.arc < second.arc; };
    Flow forced;
    for (const int arc : forced_arcs_) forced.push_back({arc, 0});
    Flow amounts;
    std::set_union(flow.begin(), flow.end(), forced.begin(), forced.end(), std::back_inserter(amounts),
                   by_arc);
    for (const auto& [arc, amount] : amounts) {
      if (!allows(arc, amount)) return fmt::format("puts {} on arc {}, outside its bounds", amount, arc + 1);
    }
    const int node = first_unbalanced(flow);
    return node == network_.node_count()
               ? ""
               : fmt::format("does not meet the supply of node {}", printable(network_.node_name(node)));
  }

 private:
  [[nodiscard]] bool allows(int arc, Int amount) const {
    return amount >= network_.arc(arc).lower && amount <= network_.arc(arc).capacity;
  }

  /// The number of nodes if there is none.
  int first_unbalanced(const Flow& flow) {
    std::vector<int> touched = terminals_;
    for (const auto& [index, amount] : flow) {
      const Arc& arc = network_.arc(index);
      outflow_[arc.tail] += amount;
      outflow_[arc.head] -= amount;
      touched.insert(touched.end(), {arc.tail, arc.head});
    }
    int first = network_.node_count();
    for (const int node : touched) {
      if (outflow_[node] != network_.supply(node)) first = std::min(first, node);
    }
    for (const int node : touched) outflow_[node] = 0;
    return first;
  }

  const Network& network_;
  std::vector<int> forced_arcs_;  ///< those that cannot stay empty
  std::vector<int> terminals_;
  std::vector<Wide> outflow_;  ///< 0 between checks
};

}  // namespace flowfront::io
