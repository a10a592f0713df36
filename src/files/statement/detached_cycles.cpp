#include "files/statement/detached_cycles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <vector>

#include "files/statement/shipments.hpp"
#include "files/text/text.hpp"
#include "model/components.hpp"
#include "model/potentials.hpp"

namespace flowfront::io {
namespace {

/// An open arc, or an open way back.
struct OpenWay {
  int tail = 0;
  int head = 0;
  int arc = 0;
  const WayBack* back = nullptr;
  bool is_undoing = false;  ///< it is the arc with a negative amount
};

class CycleSearch {
 public:
  CycleSearch(const Statement& statement, const Stop& stop, bool with_negative_amounts = false)
      : network_(statement.network), stop_(stop), passages_(network_.node_count()) {
    for (int index = 0; index < network_.arc_count(); ++index) {
      const Arc& arc = network_.arc(index);
      if (arc.capacity > 0) ways_.push_back({arc.tail, arc.head, index});
      if (arc.lower < 0 && with_negative_amounts) ways_.push_back({arc.head, arc.tail, index, nullptr, true});
    }
    for (const WayBack& way : statement.ways_back) {
      const Arc& arc = network_.arc(way.arc);
      if (way.capacity > 0) ways_.push_back({arc.head, arc.tail, way.arc, &way});
    }
    for (const Passage& passage : statement.passages) passages_[passage.node] = &passage;
    const Circulation graph = graph_of([](const OpenWay&) { return Wide{0}; });
    const std::vector<int> component = strong_components(graph, flowfront::Incidence(graph), graph.room);
    std::erase_if(ways_, [&](const OpenWay& way) { return component[way.tail] != component[way.head]; });
    std::ranges::stable_sort(ways_, {}, &OpenWay::tail);
    for (const OpenWay& way : ways_) ways_of_arc_.emplace(way.arc, &way);
  }

  /// One on a cycle that has a lower bound, or whose arc has one.
  [[nodiscard]] std::optional<int> bound_node() const {
    const auto bound = std::ranges::find_if(ways_, [&](const OpenWay& way) {
      return network_.arc(way.arc).lower > 0 ||
             (passages_[way.tail] != nullptr && passages_[way.tail]->lower > 0);
    });
    return bound != ways_.end() ? std::optional(bound->tail) : std::nullopt;
  }

  [[nodiscard]] std::optional<int> node_of_gaining_cycle(int k) const {
    return node_of_negative_cycle([&](const OpenWay& way) { return cost(way, k); });
  }

  [[nodiscard]] std::optional<int> node_of_helping_cycle(const Limit& limit) const {
    const auto length = [&](const OpenWay& way, const Limit::Term& term) {
      const Wide number = way.back != nullptr ? term.number_back : term.number;
      return limit.at_least != way.is_undoing ? -number : number;
    };
    // Few limits have a way on a cycle that helps them, and thousands of searches would take long.
    const auto may_help = [&](const Limit::Term& term) {
      const auto [first, last] = ways_of_arc_.equal_range(term.arc);
      return std::any_of(first, last, [&](const auto& entry) { return length(*entry.second, term) < 0; });
    };
    if (std::ranges::none_of(limit.terms, may_help)) return std::nullopt;
    std::vector<Limit::Term> terms(network_.arc_count());
    for (const Limit::Term& term : limit.terms) terms[term.arc] = term;
    return node_of_negative_cycle([&](const OpenWay& way) { return length(way, terms[way.arc]); });
  }

 private:
  template <class Length>
  [[nodiscard]] Circulation graph_of(Length length_of) const {
    Circulation graph{.nodes = network_.node_count()};
    for (const OpenWay& way : ways_) {
      const auto length = static_cast<Int>(std::clamp<Wide>(length_of(way), -far_cost, far_cost));
      graph.add_arc(way.tail, way.head, 1, 0, {&length, 1});
    }
    return graph;
  }

  /// The first of its nodes.
  template <class Length>
  [[nodiscard]] std::optional<int> node_of_negative_cycle(Length length_of) const {
    const Circulation graph = graph_of(length_of);
    const std::vector<int> cycle = Potentials(graph).compute(graph.room, 0, stop_);
    return cycle.empty() ? std::nullopt : std::optional(graph.from(std::ranges::min(cycle)));
  }

  /// To be minimised, and with that of the node where it ends.
  [[nodiscard]] Wide cost(const OpenWay& way, int k) const {
    Wide total =
        way.back == nullptr || way.back->costs.empty() ? network_.cost(way.arc, k) : way.back->costs[k];
    if (const Passage* passage = passages_[way.head]; passage != nullptr && !passage->costs.empty()) {
      total += passage->costs[k];
    }
    return network_.objectives()[k].maximize ? -total : total;
  }

  const Network& network_;
  const Stop& stop_;
  std::vector<OpenWay> ways_;  ///< those that lie on a cycle, by their tails
  std::unordered_multimap<int, const OpenWay*> ways_of_arc_;
  std::vector<const Passage*> passages_;  ///< by node
};

bool has_gains(const Statement& statement, int k) {
  const Network& network = statement.network;
  const auto gains = [&](Int cost) { return network.objectives()[k].maximize ? cost > 0 : cost < 0; };
  const auto holds_gain = [&](const auto& part) { return !part.costs.empty() && gains(part.costs[k]); };
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    if (gains(network.cost(arc, k))) return true;
  }
  return std::ranges::any_of(statement.ways_back, holds_gain) ||
         std::ranges::any_of(statement.passages, holds_gain);
}

}  // namespace

std::string reason_for_cycles(const Statement& statement, const Stop& stop) {
  const Network& network = statement.network;
  // Most routes have neither gains nor bounds, and are spared the search's arrays.
  std::optional<CycleSearch> search;
  for (int k = 0; k < network.objective_count(); ++k) {
    if (!has_gains(statement, k)) continue;
    if (!search) search.emplace(statement, stop);
    if (const std::optional<int> node = search->node_of_gaining_cycle(k)) {
      return fmt::format("a cycle through {} gains in {}", in_quotes(network.node_name(*node)),
                         in_quotes(network.objectives()[k].name));
    }
  }
  if (!has_lower_bounds(statement)) return {};
  if (!search) search.emplace(statement, stop);
  const std::optional<int> node = search->bound_node();
  return node ? fmt::format("a cycle may meet the lower bound at {}", in_quotes(network.node_name(*node)))
              : "";
}

std::string reason_for_cycles_under_limits(const Statement& statement, const Stop& stop) {
  if (statement.limits.empty()) return {};
  const CycleSearch search(statement, stop, true);
  for (const Limit& limit : statement.limits) {
    if (const std::optional<int> node = search.node_of_helping_cycle(limit)) {
      return fmt::format("a cycle through {} may meet the limit on {}",
                         in_quotes(statement.network.node_name(*node)), in_quotes(limit.name));
    }
  }
  return {};
}

}  // namespace flowfront::io
