#include "files/statement/stated_flow.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/text/decimal.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

class StatedFlow {
 public:
  StatedFlow(const Statement& statement, const Layout& layout)
      : statement_(statement),
        stated_(statement.network),
        layout_(layout),
        left_(layout.supplies.begin(), layout.supplies.end()),
        amounts_(layout.arcs.size()) {}

  std::string take(Flow& flow) {
    std::string fault = send_on_links(flow);
    if (fault.empty()) fault = send_through_nodes();
    if (fault.empty()) fault = send_to_pools();
    if (!fault.empty()) return fault;
    flow.clear();
    for (int arc = 0; arc < count_of(amounts_); ++arc) {
      if (amounts_[arc] != 0) flow.push_back({arc, static_cast<Int>(amounts_[arc])});
    }
    return {};
  }

 private:
  void send(int arc, Wide amount) {
    amounts_[arc] = amount;
    left_[layout_.arcs[arc].tail] -= amount;
    left_[layout_.arcs[arc].head] += amount;
  }

  [[nodiscard]] bool is_in_bounds(int arc) const {
    return amounts_[arc] >= layout_.arcs[arc].lower && amounts_[arc] <= layout_.arcs[arc].capacity;
  }

  [[nodiscard]] std::string name_of(int node) const { return printable(stated_.node_name(node)); }

  std::string send_on_links(const Flow& flow) {
    const int rows = stated_.arc_count();
    if (!flow.empty() && flow.back().arc >= rows) {
      return fmt::format("uses arc {}, but the network has {} arcs", flow.back().arc + 1, rows);
    }
    auto next = flow.begin();
    int way = 0;
    for (int row = 0; row < rows; ++row) {
      const Int amount = next != flow.end() && next->arc == row ? (next++)->amount : 0;
      const bool has_way_back = way < count_of(statement_.ways_back) && statement_.ways_back[way].arc == row;
      const int arc = has_way_back && amount < 0 ? rows + way : row;
      way += has_way_back ? 1 : 0;
      send(arc, (arc == row ? amount : -amount) / statement_.lot.units);
      const bool whole = amount % statement_.lot.units == 0;
      if (whole && is_in_bounds(arc)) continue;
      return fmt::format("puts {} on arc {}, {}", decimal_text(amount, statement_.lot.decimals), row + 1,
                         whole ? "outside its bounds" : "which is no whole number of lots");
    }
    return {};
  }

  std::string send_through_nodes() {
    for (int arc = stated_.arc_count() + count_of(statement_.ways_back); arc < layout_.first_slack; ++arc) {
      const int node = layout_.arcs[arc].tail;
      // The half without the supply has no slack, so it tells what passes.
      send(arc, stated_.supply(node) < 0 ? left_[node] : -left_[layout_.exits[node]]);
      if (is_in_bounds(arc)) continue;
      return fmt::format(
          "passes {} through node {}, {}", amount_text(amounts_[arc], statement_.lot), name_of(node),
          amounts_[arc] < layout_.arcs[arc].lower ? "less than its lower bound" : "more than its capacity");
    }
    return {};
  }

  std::string send_to_pools() {
    for (int index = layout_.first_slack; index < count_of(layout_.arcs); ++index) {
      const Arc& arc = layout_.arcs[index];
      const Wide unused = arc.head >= layout_.first_pool ? left_[arc.tail] : -left_[arc.head];
      send(index, std::clamp<Wide>(unused, 0, arc.capacity));
    }
    for (int node = 0; node < stated_.node_count(); ++node) {
      if (left_[layout_.terminal(stated_, node)] != 0) {
        return fmt::format("does not meet the supply of node {}", name_of(node));
      }
    }
    const bool balanced = std::ranges::all_of(left_, [](Wide left) { return left == 0; });
    return balanced ? "" : "does not ship as much as can be shipped";
  }

  const Statement& statement_;
  const Network& stated_;
  const Layout& layout_;
  std::vector<Wide> left_;  ///< of each node's supply
  std::vector<Wide> amounts_;
};

}  // namespace

std::string take_stated_flow(const Statement& statement, const Layout& layout, Flow& flow) {
  return StatedFlow(statement, layout).take(flow);
}

}  // namespace flowfront::io
