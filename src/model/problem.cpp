#include "model/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/cycle_bound.hpp"
#include "model/messages.hpp"

namespace flowfront {
namespace {

std::string overflow_message(std::string_view what, Wide limit, std::string_view remedy) {
  return fmt::format("{} is too large: it could overflow the limit of {}; {}", what, limit, remedy);
}

void require_amount(Wide value, std::string_view what) {
  if (value > Problem::max_total)
    refuse_input("{}", overflow_message(what, Problem::max_total, "--lot counts in larger units"));
}

[[noreturn]] void refuse_costs(Wide value, Wide limit, std::string_view what, const Objective& objective,
                               int k) {
  int digits = 0;
  for (Wide factor = value / limit; factor >= 10; factor /= 10) ++digits;
  const char* remedy =
      objective.decimals > 0 ? "--decimals rounds the costs" : "give the costs in larger units";
  throw CostOverflow(overflow_message(what, limit, remedy), k, digits);
}

Wide span_of(const Arc& arc) { return Wide{arc.capacity} - arc.lower; }

/// The network's objective that a weight picks, or `none`.
int source_of(const Point& weight) {
  const auto source = std::ranges::find_if(weight, [](Int each) { return each != 0; });
  return source == weight.end() ? none : static_cast<int>(source - weight.begin());
}

}  // namespace

Problem::Problem(const Network& network, const std::vector<Point>& weights, const Reach& reach)
    : network_(&network),
      graph_{network.node_count() + 1, count_of(weights)},
      exporter_{network.arc_count()} {
  const std::vector<Wide> excess = excesses();
  Wide supply = 0;
  for (const Wide amount : excess) supply += std::max<Wide>(amount, 0);
  require_amount(supply, "the total supply");

  const auto terminals = std::ranges::count_if(excess, [](Wide e) { return e != 0; });
  const std::size_t arcs = real_arcs() + terminals;
  graph_.ends.reserve(2 * arcs);
  graph_.room.reserve(2 * arcs);
  graph_.costs.reserve(weights.size() * arcs);
  copy_arcs(weights);
  fit_ranges(weights, supply, reach);

  const Point free(objectives());
  for (int node = 0; node < hub(); ++node) {
    const auto amount = static_cast<Int>(excess[node]);
    if (amount > 0) graph_.add_arc(node, hub(), max_total, amount, free);
    if (amount < 0) graph_.add_arc(hub(), node, max_total, -amount, free);
  }
}

std::vector<Wide> Problem::excesses() const {
  std::vector<Wide> excess(network_->node_count());
  Wide supply = 0;
  Wide demand = 0;
  for (int node = 0; node < network_->node_count(); ++node) {
    excess[node] = network_->supply(node);
    (excess[node] > 0 ? supply : demand) += magnitude(excess[node]);
  }
  if (supply != demand) {
    throw Error(Error::Cause::infeasible,
                fmt::format("the supplies do not balance: {} is supplied and {} demanded", supply, demand));
  }
  for (int index = 0; index < real_arcs(); ++index) {
    const Arc& arc = network_->arc(index);
    excess[arc.tail] -= arc.lower;
    excess[arc.head] += arc.lower;
  }
  return excess;
}

void Problem::copy_arcs(const std::vector<Point>& weights) {
  const int arcs = real_arcs();
  graph_.ends.resize(2 * static_cast<std::size_t>(arcs));
  graph_.room.resize(graph_.ends.size());
  graph_.costs.resize(weights.size() * arcs);
  for (int index = 0; index < arcs; ++index) {
    const Arc& arc = network_->arc(index);
    graph_.ends[forward_dart(index)] = arc.tail;
    graph_.ends[backward_dart(index)] = arc.head;
    if (arc.lower != 0) exporter_.lower_bounds.push_back({index, arc.lower});
  }
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const int source = source_of(weights[k]);
    for (int index = 0; source != none && index < arcs; ++index) {
      const Wide cost = Wide{weights[k][source]} * network_->cost(index, source);
      if (magnitude(cost) > max_path) {
        refuse_costs(magnitude(cost), max_path, fmt::format("a cost of arc {}", network_->arc_number(index)),
                     network_->objectives()[source], static_cast<int>(k));
      }
      graph_.costs[index * weights.size() + k] = static_cast<Int>(cost);
    }
  }
}

// A flow is paths, which carry the supply, and cycles. A cycle that is worth keeping has an arc that
// attracts flow. It also has an arc of finite capacity, or else the problem is unbounded.
Wide Problem::useful_capacity(Wide supply, const Reach& reach) const {
  Wide finite = 0;
  Wide attracting = 0;
  bool attracts_without_limit = false;
  for (int index = 0; index < real_arcs(); ++index) {
    const auto costs = graph_.costs_of(index);
    const auto [least, most] = std::ranges::minmax_element(costs);
    const bool attracts = *least < 0 || (reach.every_flow && *most == 0);
    if (network_->arc(index).capacity == unlimited) {
      attracts_without_limit |= attracts;
    } else {
      finite += span_of(network_->arc(index));
      if (attracts) attracting += span_of(network_->arc(index));
    }
  }
  return supply + (attracts_without_limit ? finite : attracting) + reach.spare_units;
}

template <class Room>
void Problem::limit_capacities(Room room_of) {
  Wide total = 0;
  for (int index = 0; index < real_arcs(); ++index) {
    const Wide room = room_of(index);
    total += room + magnitude(Wide{network_->arc(index).lower});
    require_amount(total, "the sum of the capacities");
    graph_.room[forward_dart(index)] = static_cast<Int>(room);
  }
}

// The quick limit comes first, also because stored checkpoints hold the capacities that it gives.
void Problem::fit_ranges(const std::vector<Point>& weights, Wide supply, const Reach& reach) {
  const Wide limit = useful_capacity(supply, reach);
  const auto at_most = [this](int index, Wide most) {
    const Arc& arc = network_->arc(index);
    return arc.capacity == unlimited ? most : std::min(span_of(arc), most);
  };
  try {
    limit_capacities([&](int index) {
      const Arc& arc = network_->arc(index);
      return reach.given_capacities && arc.capacity != unlimited ? span_of(arc) : at_most(index, limit);
    });
    check_totals(weights);
  } catch (const Error&) {
    const CycleBound cycles =
        limit > supply ? bound_cycles(*network_, graph_, reach.every_flow) : CycleBound();
    const Wide on_cycle = std::min(limit, supply + cycles.amount + reach.spare_units);
    limit_capacities([&](int index) {
      return at_most(index, std::ranges::binary_search(cycles.arcs, index) ? on_cycle : supply);
    });
    check_totals(weights);
  }
}

void Problem::check_totals(const std::vector<Point>& weights) {
  // From three objectives on, the searches also use the objectives' sum.
  const int headroom = objectives() > 2 ? 8 : 1;
  cost_of_lower_bounds_.clear();
  path_bounds_.clear();
  for (int k = 0; k < objectives(); ++k) {
    Wide base = 0;
    Wide total = 0;
    for (int index = 0; index < real_arcs(); ++index) {
      const Wide cost = graph_.cost(index, k);
      const Int lower = network_->arc(index).lower;
      base += cost * lower;
      total += magnitude(cost) * (magnitude(lower) + graph_.room[forward_dart(index)]);
    }
    const auto require_cost = [&](Wide value, Wide limit, const std::string& what) {
      if (value <= limit) return;
      const Objective& objective = network_->objectives()[source_of(weights[k])];
      refuse_costs(value, limit, what + objective.name, objective, k);
    };
    require_cost(total, max_total / headroom, "the total of objective ");
    const Wide path = graph_.path_bound(k);
    require_cost(path, max_path / headroom, "the cost of a path in objective ");
    cost_of_lower_bounds_.push_back(static_cast<Int>(base));
    path_bounds_.push_back(static_cast<Int>(path));
  }
}

std::vector<Scale> Problem::normalise(const Freedom& freedom) {
  if (freedom.closes_penalty_arcs) close_penalty_arcs(graph_, real_arcs());
  // The search for a route drops twins by itself.
  if (freedom.merges_twin_arcs && !ships_one_unit()) exporter_.twins = merge_twin_arcs(graph_, real_arcs());
  Lattice lattice = lattice_of(graph_, real_arcs());
  for (int k = freedom.needless_objectives_below; k < objectives(); ++k) lattice.originals[k] = k;
  const std::vector<Wide> offsets = divide_by_units(graph_, real_arcs(), lattice);

  std::vector<Scale> scales;
  std::vector<Point> kept;
  for (int k = 0; k < objectives(); ++k) {
    const Int unit = lattice.units[k];
    Scale& scale = scales.emplace_back(Scale{count_of(kept), unit, cost_of_lower_bounds_[k] + offsets[k]});
    if (k < freedom.needless_objectives_below && (unit == 0 || lattice.originals[k] != k)) {
      scale.source = unit == 0 ? 0 : scales[lattice.originals[k]].source;
    } else {
      kept.push_back(unit_weight(objectives(), k));
    }
    if (k + 1 == freedom.needless_objectives_below)
      kept.resize(std::max(count_of(kept), freedom.least_objectives), Point(objectives()));
  }
  const auto is_as_given = [&](int k) { return kept[k] == unit_weight(objectives(), k); };
  if (count_of(kept) != objectives() || !std::ranges::all_of(indices_below(objectives()), is_as_given))
    graph_ = graph_.with_objectives(kept);
  cost_of_lower_bounds_.assign(objectives(), 0);
  path_bounds_.resize(objectives());
  for (int k = 0; k < objectives(); ++k) path_bounds_[k] = static_cast<Int>(graph_.path_bound(k));
  return scales;
}

std::vector<int> Problem::cost_bits() const {
  constexpr int enough_cycles = 4096;
  constexpr int growth = 4;
  for (Int end = Int{growth} * enough_cycles;; end *= growth) {
    const std::vector<int> arcs = indices_below(static_cast<int>(std::min<Int>(end, real_arcs())));
    const Circulation first = SubgraphBuilder(graph_.nodes).build(graph_, arcs, graph_.room);
    if (end >= real_arcs() || first.arcs() - first.nodes >= enough_cycles)
      return first.open_arcs_below(first.arcs()).cost_bits();
  }
}

Flow FlowExporter::operator()(const SparseFlow& amounts) const {
  SparseFlow moved;
  for (auto entry = amounts.begin(); entry != amounts.end() && !twins.empty(); ++entry) {
    int last = entry->arc;
    for (const Twin& twin : std::ranges::equal_range(twins, entry->arc, {}, &Twin::first)) {
      const Int rest = entry->amount - twin.room_before;
      if (rest <= 0) break;
      moved.insert(moved.end(), {{std::exchange(last, twin.arc), -rest}, {twin.arc, rest}});
    }
  }
  Flow flow = sum(amounts, moved.empty() ? lower_bounds : sum(lower_bounds, tidy(moved)));
  std::erase_if(flow, [this](const ArcFlow& entry) { return entry.arc >= arcs; });
  return flow;
}

}  // namespace flowfront
