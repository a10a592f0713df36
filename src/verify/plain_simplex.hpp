// The verifier's own minimum cost flow: a textbook network simplex that shares no code with the solver.
// It is not trusted either. Each optimum is returned only after its certificate has been checked: a
// feasible flow, and potentials under which no residual arc has a negative reduced cost.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "flowfront/network.hpp"
#include "model/integers.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

using Big =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
/// One value per objective, with maximised objectives negated.
using BigPoint = std::vector<Big>;

/// The network is infeasible or unbounded.
struct NoOptimum : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class PlainSimplex {
 public:
  PlainSimplex(const Network& network, const Stop& stop);

  /// The costs of a flow with the least weighted sum. Starts from the last optimum.
  BigPoint minimize(const BigPoint& weights);

 private:
  static constexpr int none = -1;

  /// An arc whose flow counts from its lower bound. After the network's arcs comes one per node, to or
  /// from an extra root.
  struct Link {
    int tail = 0;
    int head = 0;
    Wide room = 0;
    Wide flow = 0;
  };
  struct Node {
    int parent = none;
    int link = none;  ///< to the parent
    int depth = 0;
    int first_child = none;
    int next_sibling = none;
    int previous_sibling = none;
  };
  template <class Number>
  struct Prices;

  template <class Number>
  void optimize(const BigPoint& weights, const Big& penalty);
  template <class Number>
  int entering_arc(const Prices<Number>& prices);
  /// Returns the top of the subtree that moved, or `none`.
  int pivot(int entering);
  [[nodiscard]] int apex_of(int first, int second) const;
  /// Hangs `node` under `parent`, and turns its path round as far as `last`.
  void rehang(int node, int last, int parent, int link);
  void attach(int node, int parent, int link);
  void detach(int node);
  template <class Number>
  void reprice(int top, Prices<Number>& prices);
  template <class Number>
  void check_certificate(const Prices<Number>& prices) const;

  const Network& network_;
  const Stop& stop_;
  std::vector<Link> links_;
  std::vector<Node> nodes_;
  std::vector<signed char> may_move_;  ///< per link: 1 up, -1 down, 0 in the tree or fixed
  Point largest_costs_;
  int next_priced_ = 0;
  std::vector<int> pending_;
};

}  // namespace flowfront::io
