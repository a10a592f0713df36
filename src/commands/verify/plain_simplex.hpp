// The verifier's own minimum cost flow: a textbook network simplex that shares no code with the solver.
// It is not trusted either, since `AuditedFlow` has the last word on each optimum.
#pragma once

#include <stdexcept>
#include <variant>
#include <vector>

#include "commands/verify/audited_flow.hpp"

namespace flowfront::io {

/// The network is infeasible or unbounded.
struct NoOptimum : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class PlainSimplex {
 public:
  /// Keeps both by reference.
  PlainSimplex(const Subnetwork& part, Meter& meter);

  /// The costs of a flow with the least weighted sum. Starts from the last optimum, or from where the
  /// meter ended the last call. Throws `NoOptimum`.
  BigPoint minimize(const BigPoint& weights);

  // These are of the last optimum.
  [[nodiscard]] const std::vector<Wide>& amounts() const { return flow_.amounts(); }
  [[nodiscard]] TracedFlow optimum() { return part_.flow_with(amounts(), flow_.cost()); }
  /// Has it as the base, and holds all flows whose weighted cost is at most `gap` more.
  [[nodiscard]] Subnetwork surroundings(const Big& gap);

 private:
  static constexpr int none = -1;

  /// A child of the extra root hangs on an artificial link, which carries the supply that it has not met.
  struct Node {
    int parent = none;
    int link = none;       ///< to the parent; `none` if it is artificial
    bool upwards = false;  ///< the link leads to the parent
    int depth = 0;
    int first_child = none;
    int next_sibling = none;
    int previous_sibling = none;
  };

  template <class Number>
  void set_prices(const BigPoint& weights, const Number& penalty, Prices<Number>& prices);
  template <class Number>
  void grow_first_tree(const std::vector<Number>& costs);
  template <class Number>
  void optimize(const BigPoint& weights, const Big& penalty);
  template <class Number>
  void watch_close_links(const Prices<Number>& prices);
  /// Returns the top of the subtree that moved, or `none`.
  int pivot(int entering, bool rises);
  [[nodiscard]] int apex_of(int first, int second) const;
  /// For the link above a node, in the direction given.
  [[nodiscard]] Wide room_above(int node, bool upwards) const;
  void send_above(int node, bool upwards, Wide amount);
  /// Hangs `node` under `parent`, and turns its path round as far as `last`.
  void rehang(int node, int last, int parent, int link);
  void attach(int node, int parent);
  void detach(int node);
  /// Parents come before their children. It also renews the depths.
  template <class Visit>
  void visit_subtree(int top, Visit visit);

  const Subnetwork& part_;
  Meter& meter_;
  AuditedFlow flow_;
  std::vector<Node> nodes_;
  std::vector<Wide> artificial_amounts_;  ///< by node
  Point largest_costs_;
  std::variant<Prices<Int>, Prices<Wide>, Prices<Big>> prices_;
  std::vector<int> candidates_;
  std::vector<int> watched_;
  std::size_t solves_ = 0;
  bool has_grown_ = false;
};

}  // namespace flowfront::io
