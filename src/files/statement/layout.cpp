#include "files/statement/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "files/statement/shipments.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

/// Sorts ways back or passages by their arc or node, of which there are `count`.
template <class Item>
void sort_checked(std::vector<Item>& items, int Item::*key, int count, std::size_t objectives) {
  if (!std::ranges::is_sorted(items, {}, key)) std::ranges::sort(items, {}, key);
  int last = -1;
  for (const Item& item : items) {
    require_input(item.*key > last && item.*key < count,
                  "each way back needs an arc of its own, and each passage a node of its own");
    require_input(item.capacity >= 0, "the capacity of a way back or a passage is negative");
    require_input(item.costs.empty() || item.costs.size() == objectives,
                  "a way back or a passage has one cost per objective, or none");
    last = item.*key;
  }
}

bool needs_exit(const Passage& passage) { return passage.capacity != unlimited || passage.lower > 0; }

/// Refuses the arcs that would leave open what passes through one of their ends.
void refuse_unclear_passages(const Statement& statement) {
  if (statement.passages.empty()) return;
  const Network& network = statement.network;
  std::vector<const Passage*> passages(network.node_count());
  for (const Passage& passage : statement.passages) passages[passage.node] = &passage;
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    if (arc.lower >= 0 || (passages[arc.tail] == nullptr && passages[arc.head] == nullptr)) continue;
    refuse_arc(statement, index,
               "has a negative lower bound and an end with a limit or a cost, which leaves open what passes "
               "through that node; state it as a link for both ways");
  }
  // What must start or end at a node passes it, however its links are used.
  const auto needs_more = [&](int node) {
    const Int supply = network.supply(node);
    const bool is_limit =
        statement.any_amount || (supply > 0 ? statement.allow_surplus : statement.allow_shortage);
    return passages[node] != nullptr && passages[node]->lower > (is_limit ? 0 : magnitude(supply));
  };
  for (const WayBack& way : statement.ways_back) {
    const Arc& arc = network.arc(way.arc);
    if (arc.capacity == 0 || (!needs_more(arc.tail) && !needs_more(arc.head))) continue;
    refuse_arc(
        statement, way.arc,
        "goes both ways and has an end with a lower bound, which a flow could meet by going there and back "
        "at once; give each way an arc of its own if that is meant");
  }
}

/// Lets the nodes whose supply has this sign use only `shipped` of it between them.
void add_pool(Layout& layout, Int sign, Wide shipped) {
  const int pool = count_of(layout.supplies);
  Wide spare = -shipped;
  for (int node = 0; node < layout.first_pool; ++node) {
    Int& supply = layout.supplies[node];
    // No node ships more than all do. That keeps sums small, and spares a single node the pool.
    if (sign * supply > shipped) supply = sign * static_cast<Int>(shipped);
    spare += std::max<Int>(sign * supply, 0);
  }
  if (spare == 0) return;
  require_input(spare < unlimited, "the total supply is too large: numbers must fit 64 bits");
  for (int node = 0; node < layout.first_pool; ++node) {
    const Int amount = sign * layout.supplies[node];
    if (amount <= 0) continue;
    layout.arcs.push_back(sign > 0 ? Arc{node, pool, 0, amount} : Arc{pool, node, 0, amount});
  }
  layout.supplies.push_back(-sign * static_cast<Int>(spare));
}

/// Makes the flow a circulation, in which the supplies and the demands are capacities.
void add_pool_for_any_amount(Layout& layout) {
  const int pool = layout.first_pool;
  for (int node = 0; node < pool; ++node) {
    const Int supply = std::exchange(layout.supplies[node], 0);
    if (supply != 0)
      layout.arcs.push_back(supply > 0 ? Arc{pool, node, 0, supply} : Arc{node, pool, 0, -supply});
  }
  layout.supplies.push_back(0);
}

void balance(const Statement& statement, Layout& layout, const Log& log, const Stop& stop,
             std::optional<Wide> limited_amount) {
  if (statement.any_amount) return add_pool_for_any_amount(layout);
  const auto [supply, demand] = totals_of(statement.network);
  Wide shipped = std::min(supply, demand);
  if (statement.allow_surplus && statement.allow_shortage) {
    shipped = layout.most_shipped = limited_amount ? *limited_amount : most_shipped(statement, layout, stop);
    // Where a side has nothing, `why_nothing_is_shipped` says more.
    if (log && std::min(supply, demand) > 0) {
      const std::string_view scope = limited_amount ? " within the limits" : "";
      log(shipped > 0 ? fmt::format("the most that can be shipped{} is {}", scope,
                                    amount_text(shipped, statement.lot))
                      : fmt::format("warning: nothing can be shipped{}", scope));
    }
  } else if (supply == demand || !imbalance(statement).empty()) {
    return;
  }
  add_pool(layout, 1, shipped);
  add_pool(layout, -1, shipped);
}

}  // namespace

void normalise(Statement& statement) {
  const Network& network = statement.network;
  require_input(
      statement.lot.units > 0 && statement.lot.decimals >= 0 && statement.lot.decimals <= max_decimals,
      "a lot is positive and has 0 to 18 decimals");
  for (int node = 0; node < network.node_count(); ++node) {
    require_input(network.supply(node) >= -unlimited, "a demand is too large");
  }
  sort_checked(statement.ways_back, &WayBack::arc, network.arc_count(), network.objectives().size());
  sort_checked(statement.passages, &Passage::node, network.node_count(), network.objectives().size());
  for (const Passage& passage : statement.passages) {
    require_input(passage.lower >= 0 && passage.lower <= passage.capacity && passage.lower < unlimited,
                  "the lower bound of a passage is from 0 to its capacity");
  }
  std::erase_if(statement.ways_back, [](const WayBack& way) { return way.capacity == 0; });
  for (const WayBack& way : statement.ways_back) {
    if (network.arc(way.arc).lower == 0) continue;
    refuse_arc(
        statement, way.arc,
        "goes both ways and has a lower bound, which leaves open which way must carry it; give each way "
        "an arc of its own");
  }
  refuse_unclear_passages(statement);
}

bool is_plain(const Statement& statement) {
  return statement.ways_back.empty() && statement.passages.empty() && !statement.allow_surplus &&
         !statement.allow_shortage && !statement.any_amount && statement.lot.units == 1 &&
         statement.lot.decimals == 0;
}

Layout lay_out(const Statement& statement, const Log& log, const Stop& stop,
               std::optional<Wide> limited_amount) {
  const Network& network = statement.network;
  Layout layout{.exits = indices_below(network.node_count())};
  layout.first_pool = network.node_count();
  for (const Passage& passage : statement.passages) {
    if (needs_exit(passage)) layout.exits[passage.node] = layout.first_pool++;
  }
  layout.supplies.resize(layout.first_pool);
  for (int node = 0; node < network.node_count(); ++node) {
    layout.supplies[layout.terminal(network, node)] = network.supply(node);
  }
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    layout.arcs.push_back({layout.exits[arc.tail], arc.head, arc.lower, arc.capacity});
  }
  for (const WayBack& way : statement.ways_back) {
    const Arc& arc = network.arc(way.arc);
    layout.arcs.push_back({layout.exits[arc.head], arc.tail, 0, way.capacity});
  }
  for (const Passage& passage : statement.passages) {
    if (!needs_exit(passage)) continue;
    layout.arcs.push_back({passage.node, layout.exits[passage.node], passage.lower, passage.capacity});
  }
  layout.first_slack = count_of(layout.arcs);
  balance(statement, layout, log, stop, limited_amount);
  return layout;
}

void refuse_arc(const Statement& statement, int arc, std::string_view cause) {
  const Network& network = statement.network;
  refuse_input("{}: the link from {} to {} {}",
               statement.locate ? statement.locate(arc) : fmt::format("arc {}", arc + 1),
               in_quotes(network.node_name(network.arc(arc).tail)),
               in_quotes(network.node_name(network.arc(arc).head)), cause);
}

std::string amount_text(Wide lots, Lot lot) {
  if (magnitude(lots) > unlimited / lot.units) {
    const bool is_unit = lot.units == 1 && lot.decimals == 0;
    return is_unit ? fmt::format("{}", lots) : fmt::format("{} lots", lots);
  }
  return decimal_text(static_cast<Int>(lots) * lot.units, lot.decimals);
}

}  // namespace flowfront::io
