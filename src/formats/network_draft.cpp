#include "formats/network_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "flowfront/error.hpp"
#include "formats/objective_names.hpp"
#include "model/integers.hpp"
#include "text/text.hpp"

namespace flowfront::io {

std::vector<NetworkDraft::CostColumn> chosen_columns(std::span<const std::string> names,
                                                     const ReadOptions& options, const TextInput& input) {
  std::vector<NetworkDraft::CostColumn> columns;
  const auto source_of = [&](const std::string& wanted) {
    try {
      return find_objective(names, wanted);
    } catch (const Error& error) {
      input.fail_at(0, error.what());
    }
  };
  const auto column_of = [&](std::size_t source) {
    return std::find_if(columns.begin(), columns.end(), [&](const auto& c) { return c.source == source; });
  };
  for (std::size_t source = 0; options.objectives.empty() && source < names.size(); ++source) {
    columns.push_back({.source = source, .name = names[source]});
  }
  for (const std::string& wanted : options.objectives) {
    const std::size_t source = source_of(wanted);
    if (column_of(source) != columns.end()) {
      input.fail_at(0, fmt::format("--objectives names {} twice", in_quotes(names[source])));
    }
    columns.push_back({.source = source, .name = names[source]});
  }
  for (const std::string& wanted : options.maximize) {
    const auto column = column_of(source_of(wanted));
    if (column == columns.end()) {
      input.fail_at(0, fmt::format("--maximize names {}, which --objectives leaves out", in_quotes(wanted)));
    }
    column->maximize = true;
  }
  return columns;
}

std::string bounds_fault(const Arc& arc) {
  if (arc.lower <= arc.capacity) return {};
  return fmt::format("the lower bound {} is above the capacity {}", arc.lower, arc.capacity);
}

Network build(NetworkDraft draft, const Stop& stop) {
  constexpr std::size_t arcs_between_checks = 1 << 16;
  Network network(draft.nodes, count_of(draft.costs));
  for (int k = 0; k < count_of(draft.costs); ++k) {
    const NetworkDraft::CostColumn& column = draft.costs[k];
    network.set_objective(
        k, {.name = column.name, .maximize = column.maximize, .decimals = column.values.decimals()});
  }
  if (!draft.node_names.empty()) network.set_node_names(std::move(draft.node_names));
  for (const auto& [node, supply] : draft.supplies) network.set_supply(node, supply);
  network.reserve_arcs(count_of(draft.arcs));
  Point costs(draft.costs.size());
  for (std::size_t arc = 0; arc < draft.arcs.size(); ++arc) {
    if (arc % arcs_between_checks == 0) stop.check();
    for (std::size_t k = 0; k < costs.size(); ++k) costs[k] = draft.costs[k].values.units()[arc];
    network.add_arc(draft.arcs[arc], costs);
  }
  return network;
}

}  // namespace flowfront::io
