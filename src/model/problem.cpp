#include "model/problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flowfront/error.hpp"

namespace flowfront {
namespace {

void require_range(Wide value, Wide limit, std::string_view what) {
  if (magnitude(value) <= limit) return;
  throw Error(Error::Cause::input,
              fmt::format("{} is too large: it could overflow the limit of {}", what, limit));
}

Wide span_of(const Arc& arc) { return Wide{arc.capacity} - arc.lower; }

/// The network's objective that a weight picks, or `none`.
int source_of(const Point& weight) {
  const auto source = std::find_if(weight.begin(), weight.end(), [](Int each) { return each != 0; });
  return source == weight.end() ? none : static_cast<int>(source - weight.begin());
}

}  // namespace

Problem::Problem(const Network& network, const std::vector<Point>& weights, const Reach& reach)
    : network_(network), graph_{network.node_count() + 1, count_of(weights)}, exporter_{network.arc_count()} {
  const std::vector<Wide> excess = excesses();
  Wide supply = 0;
  for (const Wide amount : excess) supply += std::max<Wide>(amount, 0);
  require_range(supply, max_total, "the total supply");

  const auto terminals = std::count_if(excess.begin(), excess.end(), [](Wide e) { return e != 0; });
  const std::size_t arcs = real_arcs() + terminals;
  graph_.ends.reserve(2 * arcs);
  graph_.room.reserve(2 * arcs);
  graph_.costs.reserve(weights.size() * arcs);
  copy_arcs(weights);
  limit_capacities(useful_capacity(supply, reach), reach.given_capacities);
  check_totals(weights);

  const Point free(objectives());
  for (int node = 0; node < hub(); ++node) {
    const auto amount = static_cast<Int>(excess[node]);
    if (amount > 0) graph_.add_arc(node, hub(), max_total, amount, free);
    if (amount < 0) graph_.add_arc(hub(), node, max_total, -amount, free);
  }
}

std::vector<Wide> Problem::excesses() const {
  std::vector<Wide> excess(network_.node_count());
  Wide supply = 0;
  Wide demand = 0;
  for (int node = 0; node < network_.node_count(); ++node) {
    excess[node] = network_.supply(node);
    (excess[node] > 0 ? supply : demand) += magnitude(excess[node]);
  }
  if (supply != demand) {
    throw Error(Error::Cause::infeasible,
                fmt::format("the supplies do not balance: {} is supplied and {} demanded", supply, demand));
  }
  for (int index = 0; index < real_arcs(); ++index) {
    const Arc& arc = network_.arc(index);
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
    const Arc& arc = network_.arc(index);
    graph_.ends[forward_dart(index)] = arc.tail;
    graph_.ends[backward_dart(index)] = arc.head;
    if (arc.lower != 0) exporter_.lower_bounds.push_back({index, arc.lower});
  }
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const int source = source_of(weights[k]);
    for (int index = 0; source != none && index < arcs; ++index) {
      const Wide cost = Wide{weights[k][source]} * network_.cost(index, source);
      if (magnitude(cost) > max_path)
        require_range(cost, max_path, fmt::format("a cost of arc {}", index + 1));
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
    const auto [least, most] = std::minmax_element(costs.begin(), costs.end());
    const bool attracts = *least < 0 || (reach.every_flow && *most == 0);
    if (network_.arc(index).capacity == unlimited) {
      attracts_without_limit |= attracts;
    } else {
      finite += span_of(network_.arc(index));
      if (attracts) attracting += span_of(network_.arc(index));
    }
  }
  return supply + (attracts_without_limit ? finite : attracting) + reach.spare_units;
}

void Problem::limit_capacities(Wide limit, bool keep_finite) {
  Wide total = 0;
  for (int index = 0; index < real_arcs(); ++index) {
    const Arc& arc = network_.arc(index);
    const bool keeps = arc.capacity != unlimited && (keep_finite || span_of(arc) < limit);
    const Wide room = keeps ? span_of(arc) : limit;
    total += room + magnitude(Wide{arc.lower});
    require_range(total, max_total, "the sum of the capacities");
    graph_.room[forward_dart(index)] = static_cast<Int>(room);
  }
}

void Problem::check_totals(const std::vector<Point>& weights) {
  // From three objectives on, the searches also use the objectives' sum.
  const int headroom = objectives() > 2 ? 8 : 1;
  for (int k = 0; k < objectives(); ++k) {
    Wide base = 0;
    Wide total = 0;
    for (int index = 0; index < real_arcs(); ++index) {
      const Wide cost = graph_.cost(index, k);
      const Int lower = network_.arc(index).lower;
      base += cost * lower;
      total += magnitude(cost) * (magnitude(lower) + graph_.room[forward_dart(index)]);
    }
    const int source = source_of(weights[k]);
    const std::string name = source == none ? "" : network_.objectives()[source].name;
    require_range(total, max_total / headroom, "the total of objective " + name);
    const Wide path = graph_.path_bound(k);
    require_range(path, max_path / headroom, "the cost of a path in objective " + name);
    cost_of_lower_bounds_.push_back(static_cast<Int>(base));
    path_bounds_.push_back(static_cast<Int>(path));
  }
}

Flow FlowExporter::operator()(const SparseFlow& amounts) const {
  Flow flow;
  flow.reserve(amounts.size() + lower_bounds.size());
  for (const ArcAmount& entry : sum(amounts, lower_bounds)) {
    if (entry.arc < arcs) flow.push_back({entry.arc, entry.amount});
  }
  return flow;
}

}  // namespace flowfront
