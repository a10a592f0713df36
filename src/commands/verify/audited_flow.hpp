// What makes an optimum a proof. The simplex only proposes moves and potentials. This class holds the flow,
// and accepts it as optimal if it is feasible and no link that could change has a better reduced cost.
#pragma once

#include <cstdint>
#include <vector>

#include "commands/verify/subnetwork.hpp"

namespace flowfront::io {

template <class Number>
struct Prices {
  std::vector<Number> costs;       ///< weighted, by link
  std::vector<Number> potentials;  ///< by node; any values give a valid proof
};

class AuditedFlow {
 public:
  /// Starts at the base. Keeps `part` by reference.
  explicit AuditedFlow(const Subnetwork& part);

  [[nodiscard]] const std::vector<Wide>& amounts() const { return amounts_; }
  [[nodiscard]] bool meets_supplies() const { return unbalanced_nodes_ == 0; }
  /// Throws `Error` if the amount leaves the link's bounds.
  void add(int link, Wide amount);
  const BigPoint& cost();

  template <class Number>
  [[nodiscard]] Number reduced_cost(int link, const Prices<Number>& prices) const {
    return prices.costs[link] + prices.potentials[ends_[link].first] - prices.potentials[ends_[link].second];
  }

  template <class Number>
  [[nodiscard]] bool improves(int link, const Number& reduced) const {
    return (freedom_[link] & (int{reduced < 0} * may_rise | int{reduced > 0} * may_fall)) != 0;
  }

  /// Adds improving links to `found` until it has `wanted`, and returns how many links it looked at. Each
  /// call goes on where the last one ended. It adds none only if there is none.
  template <class Number>
  int find_improving(const Prices<Number>& prices, std::size_t wanted, std::vector<int>& found) {
    const int links = count_of(amounts_);
    const int first = next_priced_;
    for (const auto& [from, to] : {std::pair(first, links), std::pair(0, first)}) {
      for (int link = next_improving(from, to, prices); link < to;
           link = next_improving(link + 1, to, prices)) {
        found.push_back(link);
        if (found.size() < wanted) continue;
        next_priced_ = link + 1;
        return next_priced_ - first + (link < first ? links : 0);
      }
    }
    return links;
  }

 private:
  enum Freedom : std::uint8_t { may_rise = 1, may_fall = 2 };

  template <class Number>
  [[nodiscard]] int next_improving(int link, int end, const Prices<Number>& prices) const {
    while (link < end && !improves(link, reduced_cost(link, prices))) ++link;
    return link;
  }

  void note_freedom(int link);
  void add_supply(int node, Wide amount);

  const Subnetwork& part_;
  std::vector<std::pair<int, int>> ends_;  ///< packed, since pricing reads little else
  std::vector<std::uint8_t> freedom_;
  std::vector<Wide> amounts_;
  std::vector<Wide> unmet_supplies_;
  int unbalanced_nodes_ = 0;
  BigPoint cost_;
  std::vector<Wide> cost_to_add_;  ///< of small moves, which need no big number each
  int next_priced_ = 0;
};

}  // namespace flowfront::io
