#include "solver/simplex/rounding.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>

namespace flowfront {
namespace {

constexpr Int whole_share = Int{1} << share_bits;

/// The arcs whose amounts have a fraction.
class Fractions {
 public:
  explicit Fractions(const Circulation& graph) : graph_(graph) {}

  void add(int arc, Int fraction) {
    fractions_[arc] = fraction;
    for (const int dart : {forward_dart(arc), backward_dart(arc)})
      leaving_[graph_.from(dart)].push_back(dart);
  }

  /// Appends a unit for each arc that it rounds up.
  void round(const RoundingRule& rule, SparseFlow& entries) {
    while (!fractions_.empty()) {
      const std::vector<int> cycle = find_cycle();
      Int forwards = whole_share;
      Int backwards = whole_share;
      for (const int dart : cycle) {
        const Int fraction = fractions_[arc_of(dart)];
        const Int above = dart == forward_dart(arc_of(dart)) ? whole_share - fraction : fraction;
        forwards = std::min(forwards, above);
        backwards = std::min(backwards, whole_share - above);
      }
      const bool goes_forwards =
          rule(cycle, std::ldexp(forwards, -share_bits), std::ldexp(backwards, -share_bits));
      for (const int dart : cycle) {
        const Int fraction = fractions_[arc_of(dart)] += along(dart, goes_forwards ? forwards : -backwards);
        if (fraction == whole_share) entries.push_back({arc_of(dart), 1});
        if (fraction % whole_share == 0) fractions_.erase(arc_of(dart));
      }
    }
  }

 private:
  // Supplies are whole, so a node with one fractional arc has another.
  std::vector<int> find_cycle() {
    std::vector<int> path{forward_dart(fractions_.begin()->first)};
    std::unordered_map<int, int> left_at{{graph_.from(path.front()), 0}};
    for (int node = graph_.to(path.back()); left_at.emplace(node, count_of(path)).second;
         node = graph_.to(path.back())) {
      std::vector<int>& darts = leaving_[node];
      std::erase_if(darts, [&](int dart) { return !fractions_.contains(arc_of(dart)); });
      path.push_back(darts.front() != reverse(path.back()) ? darts.front() : darts.at(1));
    }
    return {path.begin() + left_at[graph_.to(path.back())], path.end()};
  }

  const Circulation& graph_;
  std::map<int, Int> fractions_;  ///< by arc
  std::unordered_map<int, std::vector<int>> leaving_;
};

}  // namespace

std::vector<Int> whole_shares(const std::vector<double>& fractions) {
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.,
                                     [](double a, double b) { return a + std::max(b, 0.); });
  std::vector<Int> shares(fractions.size());
  for (std::size_t i = 0; i < shares.size() && sum > 0; ++i)
    shares[i] = std::llround(std::ldexp(std::max(fractions[i], 0.) / sum, share_bits));
  const Int missing = whole_share - std::accumulate(shares.begin(), shares.end(), Int{0});
  *std::ranges::max_element(shares) += missing;
  return shares;
}

std::map<int, Wide> changes_of_mix(const std::vector<const SparseFlow*>& flows,
                                   const std::vector<Int>& shares) {
  std::map<int, Wide> changes;
  for (std::size_t i = 1; i < flows.size(); ++i) {
    if (shares[i] == 0) continue;
    for (const ArcAmount& entry : sum(*flows[i], *flows[0], -1))
      changes[entry.arc] += Wide{entry.amount} * shares[i];
  }
  return changes;
}

SparseFlow round_mix(const Circulation& graph, const std::vector<const SparseFlow*>& flows,
                     const std::vector<Int>& shares, const RoundingRule& rule) {
  SparseFlow entries;
  Fractions fractions(graph);
  for (const auto& [arc, change] : changes_of_mix(flows, shares)) {
    entries.push_back({arc, static_cast<Int>(change >> share_bits)});
    if (const auto fraction = static_cast<Int>(change & (whole_share - 1)); fraction != 0)
      fractions.add(arc, fraction);
  }
  fractions.round(rule, entries);
  return sum(*flows[0], tidy(std::move(entries)));
}

}  // namespace flowfront
