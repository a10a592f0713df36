#include "files/formats/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/statement/detached_cycles.hpp"
#include "files/statement/shipments.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

/// A table with more dead ends than this has them by nature, as roads do.
constexpr std::size_t most_misspellings = 20;
constexpr std::size_t most_named_nodes = 5;

std::string digits_of(std::string text) {
  std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
  return text;
}

/// Names that differ in a number, or that are mere letters, are meant to differ.
bool has_lookalike(const NodeIndex& nodes, int node) {
  constexpr std::size_t shortest = 3;
  const std::string name = nodes.name(node);
  for (int other = 0; other < nodes.size() && name.size() >= shortest; ++other) {
    const std::string& rival = nodes.name(other);
    if (other != node && rival.size() >= shortest && is_misspelling_of(name, rival) &&
        digits_of(name) == digits_of(rival)) {
      return true;
    }
  }
  return false;
}

/// Whether no arc with a cost in this objective can carry more than one unit.
bool charges_single_units(const Statement& statement, int k, bool is_bipartite) {
  const Network& network = statement.network;
  if (statement.lot.units != 1 || statement.lot.decimals != 0) return false;
  const Totals totals = totals_of(network);
  if (std::min(totals.supply, totals.demand) <= 1) return true;
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    const Int most =
        is_bipartite ? std::min(network.supply(arc.tail), -network.supply(arc.head)) : arc.capacity;
    if (most > 1 && network.cost(index, k) != 0) return false;
  }
  return std::ranges::none_of(statement.passages, [&](const Passage& passage) {
    return passage.capacity > 1 && !passage.costs.empty() && passage.costs[k] != 0;
  });
}

}  // namespace

void report_dead_ends(const NetworkDraft& draft) {
  struct Ways {
    int links = 0;
    bool leave = false;
    bool enter = false;
  };
  std::vector<Ways> ways(draft.nodes.size());
  for (const Arc& arc : draft.arcs) {
    ++ways[arc.tail].links;
    ++ways[arc.head].links;
    ways[arc.tail].leave = ways[arc.head].enter = true;
  }
  for (const NetworkDraft::Extra& way : draft.ways_back) {
    ways[draft.arcs[way.owner].head].leave = ways[draft.arcs[way.owner].tail].enter = true;
  }
  std::vector<int> suspects;
  std::vector<int> leaves;
  for (int node = 0; node < draft.nodes.size(); ++node) {
    // A route rightly leaves other plants and shops aside, but a misspelling seldom comes twice.
    const bool is_one_sided = ways[node].leave != ways[node].enter && draft.options.source.empty();
    if ((!is_one_sided && ways[node].links != 1) || draft.supplies.contains(node)) continue;
    if (!plain_digits(node_key(draft.nodes.name(node)))) (is_one_sided ? suspects : leaves).push_back(node);
  }
  if (leaves.size() > most_misspellings) leaves.clear();
  std::ranges::copy_if(leaves, std::back_inserter(suspects),
                       [&](int node) { return has_lookalike(draft.nodes, node); });
  if (suspects.empty()) return;
  const std::string names = first_few(suspects.size(), most_named_nodes, [&](std::size_t at) {
    return in_quotes(draft.nodes.name(suspects[at]));
  });
  draft.log(draft.spelling_source, fmt::format("warning: no flow can pass {}; check the spelling", names));
}

void report_fixed_costs(const NetworkDraft& draft, const Statement& statement) {
  for (int k = 0; k < statement.network.objective_count(); ++k) {
    const std::string& name = statement.network.objectives()[k].name;
    if (!looks_like_fixed_cost(name) || charges_single_units(statement, k, draft.is_bipartite())) continue;
    draft.log({},
              fmt::format("warning: {} is charged per unit, like every cost; a charge that is paid once for "
                          "using an arc or a node cannot be stated",
                          in_quotes(name)));
  }
}

void report_detached_cycles(const NetworkDraft& draft, const Statement& statement, const Stop& stop) {
  const Totals totals = totals_of(statement.network);
  // Without any supply, cycles are what was meant.
  if (const std::string reason = reason_for_cycles_under_limits(statement, stop);
      !reason.empty() && totals.supply > 0)
    draft.log(
        {},
        fmt::format("warning: {}, and a flow counts such a cycle even if nothing that is shipped reaches it",
                    reason));
  if (draft.options.source.empty() && (totals.supply != 1 || totals.demand != 1)) return;
  if (const std::string reason = reason_for_cycles(statement, stop); !reason.empty()) {
    draft.log({},
              fmt::format("warning: {}, and a flow counts such a cycle even if the route never reaches it",
                          reason));
  }
}

}  // namespace flowfront::io
