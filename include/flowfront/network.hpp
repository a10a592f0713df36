// The problem: choose an integer flow x with lower <= x <= capacity on every arc, so that
// outflow - inflow = supply at every node. Objective k of a flow is the sum of cost(a, k) * x[a].
// Nodes, arcs and objectives count from 0 here, and from 1 in files and messages.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace flowfront {

using Int = std::int64_t;

/// The capacity of an arc that has none.
inline constexpr Int unlimited = std::numeric_limits<Int>::max();

struct Objective {
  std::string name{};
  bool maximize = false;
  /// Costs are whole multiples of 10^-decimals: with 2, the cost 150 is written 1.50.
  int decimals = 0;
  bool rounded = false;  ///< the costs were given with more digits

  bool operator==(const Objective&) const = default;
};

struct Arc {
  int tail = 0;
  int head = 0;
  Int lower = 0;
  Int capacity = unlimited;
};

/// Functions that change a network throw `Error` on a bad argument and then change nothing.
class Network {
 public:
  static constexpr int max_nodes = 200'000'000;
  static constexpr int max_arcs = 200'000'000;

  /// A network without arcs, whose objectives c1, c2, ... are minimised.
  Network(int nodes, int objectives);

  /// Supply is positive and demand negative.
  void set_supply(int node, Int supply);
  /// Takes one cost per objective and returns the arc's index.
  int add_arc(const Arc& arc, std::span<const Int> costs);
  int add_arc(const Arc& arc, std::initializer_list<Int> costs) {
    return add_arc(arc, std::span<const Int>(costs.begin(), costs.size()));
  }
  /// Makes room for this many arcs in all, so that a large network is built without copies.
  void reserve_arcs(int arcs);
  void set_objective(int index, Objective objective);
  /// One name per node, for messages and results.
  void set_node_names(std::vector<std::string> names);
  /// For messages: the number of each arc so far, or 0 for one that the user does not know.
  void set_arc_numbers(std::vector<int> numbers);

  [[nodiscard]] int node_count() const { return static_cast<int>(supplies_.size()); }
  [[nodiscard]] int arc_count() const { return static_cast<int>(arcs_.size()); }
  [[nodiscard]] int objective_count() const { return static_cast<int>(objectives_.size()); }
  [[nodiscard]] Int supply(int node) const { return supplies_[node]; }
  [[nodiscard]] const Arc& arc(int index) const { return arcs_[index]; }
  [[nodiscard]] Int cost(int arc, int objective) const {
    return costs_[static_cast<std::size_t>(arc) * objectives_.size() + objective];
  }
  [[nodiscard]] const std::vector<Objective>& objectives() const { return objectives_; }
  [[nodiscard]] bool has_node_names() const { return !node_names_.empty(); }
  /// The node's name, or else its number counted from 1.
  [[nodiscard]] std::string node_name(int node) const;
  /// What `set_arc_numbers` gave the arc, or else its number counted from 1.
  [[nodiscard]] int arc_number(int arc) const;

 private:
  std::vector<Objective> objectives_;
  std::vector<Int> supplies_;
  std::vector<Arc> arcs_;
  std::vector<Int> costs_;
  std::vector<std::string> node_names_;
  std::vector<int> arc_numbers_;
};

}  // namespace flowfront
