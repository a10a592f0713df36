#include "files/statement/detached_cycles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

#include "files/text/text.hpp"
#include "model/integers.hpp"

namespace flowfront::io {
namespace {

/// An open arc, or an open way back.
struct OpenWay {
  int head = 0;
  int arc = 0;
  const WayBack* back = nullptr;
  bool is_undoing = false;  ///< it is the arc with a negative amount
};

class CycleSearch {
 public:
  explicit CycleSearch(const Statement& statement, bool with_negative_amounts = false)
      : network_(statement.network),
        leaving_(network_.node_count()),
        passages_(leaving_.size()),
        on_core_(leaving_.size(), true) {
    for (int index = 0; index < network_.arc_count(); ++index) {
      const Arc& arc = network_.arc(index);
      if (arc.capacity > 0) leaving_[arc.tail].push_back({arc.head, index});
      if (arc.lower < 0 && with_negative_amounts)
        leaving_[arc.head].push_back({arc.tail, index, nullptr, true});
    }
    for (const WayBack& way : statement.ways_back) {
      const Arc& arc = network_.arc(way.arc);
      if (way.capacity > 0) leaving_[arc.head].push_back({arc.tail, way.arc, &way});
    }
    for (const Passage& passage : statement.passages) passages_[passage.node] = &passage;
    peel(true);
    peel(false);
  }

  /// One that has a lower bound, or whose arc has one, and may lie on a cycle.
  [[nodiscard]] std::optional<int> bound_node() const {
    for (int node = 0; node < network_.node_count(); ++node) {
      const auto is_bound = [&](const OpenWay& way) {
        return on_core_[way.head] && network_.arc(way.arc).lower > 0;
      };
      const bool has_minimum = passages_[node] != nullptr && passages_[node]->lower > 0;
      if (on_core_[node] &&
          (has_minimum || std::any_of(leaving_[node].begin(), leaving_[node].end(), is_bound)))
        return node;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<int> node_of_gaining_cycle(int k) const {
    return node_of_negative_cycle([&](const OpenWay& way) { return cost(way, k); });
  }

  [[nodiscard]] std::optional<int> node_of_helping_cycle(const Limit& limit) const {
    std::vector<Limit::Term> terms(network_.arc_count());
    for (const Limit::Term& term : limit.terms) terms[term.arc] = term;
    return node_of_negative_cycle([&](const OpenWay& way) {
      const Wide number = way.back != nullptr ? terms[way.arc].number_back : terms[way.arc].number;
      return limit.at_least != way.is_undoing ? -number : number;
    });
  }

 private:
  /// By Bellman and Ford's method: a cycle among the last improvements of the distances is a negative one.
  template <class Length>
  [[nodiscard]] std::optional<int> node_of_negative_cycle(Length length_of) const {
    // Such a cycle nearly always shows within a few passes, and a warning is not worth more.
    constexpr std::size_t most_passes = 30;
    const std::size_t pass = leaving_.size() + network_.arc_count();
    std::vector<Wide> distances(leaving_.size());
    std::vector<int> parents(leaving_.size(), -1);
    std::vector<bool> is_queued = on_core_;
    std::deque<int> queue;
    for (int node = 0; node < network_.node_count(); ++node) {
      if (on_core_[node]) queue.push_back(node);
    }
    for (std::size_t passes = 0; passes < most_passes && !queue.empty(); ++passes) {
      for (std::size_t looks = 0; looks < pass && !queue.empty(); queue.pop_front()) {
        const int node = queue.front();
        is_queued[node] = false;
        looks += 1 + leaving_[node].size();
        for (const OpenWay& way : leaving_[node]) {
          const Wide distance = distances[node] + length_of(way);
          if (!on_core_[way.head] || distance >= distances[way.head]) continue;
          distances[way.head] = distance;
          parents[way.head] = node;
          if (!is_queued[way.head]) queue.push_back(way.head);
          is_queued[way.head] = true;
        }
      }
      if (const std::optional<int> node = node_of_cycle(parents)) return node;
    }
    return std::nullopt;
  }

  /// Takes off the core the nodes that no cycle leads to, or else those that lead to no cycle.
  void peel(bool forwards) {
    std::vector<std::vector<int>> followers(leaving_.size());
    std::vector<int> before(leaving_.size());
    for (int node = 0; node < network_.node_count(); ++node) {
      for (const OpenWay& way : leaving_[node]) {
        followers[forwards ? node : way.head].push_back(forwards ? way.head : node);
        ++before[forwards ? way.head : node];
      }
    }
    std::vector<int> loose;
    for (int node = 0; node < network_.node_count(); ++node) {
      if (before[node] == 0) loose.push_back(node);
    }
    for (std::size_t next = 0; next < loose.size(); ++next) {
      on_core_[loose[next]] = false;
      for (const int follower : followers[loose[next]]) {
        if (--before[follower] == 0) loose.push_back(follower);
      }
    }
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

  static std::optional<int> node_of_cycle(const std::vector<int>& parents) {
    std::vector<int> walks(parents.size(), -1);
    for (int start = 0; start < count_of(parents); ++start) {
      int node = start;
      for (; node >= 0 && walks[node] < 0; node = parents[node]) walks[node] = start;
      if (node >= 0 && walks[node] == start) return node;
    }
    return std::nullopt;
  }

  const Network& network_;
  std::vector<std::vector<OpenWay>> leaving_;
  std::vector<const Passage*> passages_;  ///< by node
  std::vector<bool> on_core_;             ///< whether the node lies on a cycle, or between two
};

bool has_gains(const Statement& statement, int k) {
  const Network& network = statement.network;
  const auto gains = [&](Int cost) { return network.objectives()[k].maximize ? cost > 0 : cost < 0; };
  const auto holds_gain = [&](const auto& part) { return !part.costs.empty() && gains(part.costs[k]); };
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    if (gains(network.cost(arc, k))) return true;
  }
  return std::any_of(statement.ways_back.begin(), statement.ways_back.end(), holds_gain) ||
         std::any_of(statement.passages.begin(), statement.passages.end(), holds_gain);
}

bool has_lower_bounds(const Statement& statement) {
  for (int arc = 0; arc < statement.network.arc_count(); ++arc) {
    if (statement.network.arc(arc).lower > 0) return true;
  }
  return std::any_of(statement.passages.begin(), statement.passages.end(),
                     [](const Passage& passage) { return passage.lower > 0; });
}

}  // namespace

std::string reason_for_cycles(const Statement& statement) {
  const Network& network = statement.network;
  // Most routes have neither gains nor bounds, and are spared the search's arrays.
  std::optional<CycleSearch> search;
  for (int k = 0; k < network.objective_count(); ++k) {
    if (!has_gains(statement, k)) continue;
    if (!search) search.emplace(statement);
    if (const std::optional<int> node = search->node_of_gaining_cycle(k)) {
      return fmt::format("a cycle through {} gains in {}", in_quotes(network.node_name(*node)),
                         in_quotes(network.objectives()[k].name));
    }
  }
  if (!has_lower_bounds(statement)) return {};
  if (!search) search.emplace(statement);
  const std::optional<int> node = search->bound_node();
  return node ? fmt::format("a cycle may meet the lower bound at {}", in_quotes(network.node_name(*node)))
              : "";
}

std::string reason_for_cycles_under_limits(const Statement& statement) {
  if (statement.limits.empty()) return {};
  const CycleSearch search(statement, true);
  for (const Limit& limit : statement.limits) {
    if (const std::optional<int> node = search.node_of_helping_cycle(limit)) {
      return fmt::format("a cycle through {} may meet the limit on {}",
                         in_quotes(statement.network.node_name(*node)), in_quotes(limit.name));
    }
  }
  return {};
}

}  // namespace flowfront::io
