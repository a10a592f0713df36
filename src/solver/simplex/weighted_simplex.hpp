#pragma once

#include "model/big_integer.hpp"
#include "solver/simplex/network_simplex.hpp"

namespace flowfront {

/// The network simplex on a weighted sum of one graph's costs, in the narrowest integers that hold it.
class WeightedSimplex {
 public:
  explicit WeightedSimplex(const Circulation& graph);

  /// Only `arcs` may enter the basis.
  void minimise(Basis& basis, const std::vector<int>& arcs, const Point& weights, const Stop& stop);
  /// `reduced` cannot follow this one.
  void minimise(Basis& basis, const std::vector<int>& arcs, const std::vector<BigInt>& weights,
                const Stop& stop);
  /// For costs besides the objectives. `cost_of(arc, zero)` gives an arc's cost in the type of `zero`.
  template <class CostOf>
  void minimise_costs(Basis& basis, const std::vector<int>& arcs, bool fits_64_bits, CostOf cost_of,
                      const Stop& stop) {
    width_ = fits_64_bits ? Width::narrow : Width::wide;
    const auto run = [&]<class Cost>(NetworkSimplex<Cost>& simplex) {
      simplex.minimise(
          basis, arcs, [&](int arc) { return cost_of(arc, Cost{}); }, stop);
    };
    fits_64_bits ? run(narrow_) : run(wide_);
  }
  /// Minimises each weighted sum in turn among the optima of those before it.
  void minimise_in_order(Basis& basis, std::vector<int> arcs, std::span<const Point> sums, const Stop& stop);

  /// Promises that the next call has the arcs of the last, and a basis that only this simplex has changed, or
  /// that `note_changes` was told of. It is then quicker.
  void expect_same_arcs() { has_same_arcs_ = true; }
  void note_changes(const Basis& basis, const std::vector<int>& arcs);

  /// The reduced cost of `arcs[position]` in the last call.
  [[nodiscard]] Wide reduced(int position) const {
    return width_ == Width::narrow ? Wide{narrow_.reduced(position)} : wide_.reduced(position);
  }
  /// Those arcs of the last call on which optimal flows may differ.
  [[nodiscard]] std::vector<int> tied_among(std::vector<int> arcs) const;
  [[nodiscard]] Int pivots() const { return narrow_.pivots() + wide_.pivots() + big_.pivots(); }

 private:
  enum class Width : std::uint8_t { narrow, wide, big };

  Point path_bounds_;  ///< per objective; none is 0, so weights fit wherever their sums do
  Width width_ = Width::narrow;
  bool has_same_arcs_ = false;
  NetworkSimplex<Int> narrow_;
  NetworkSimplex<Wide> wide_;
  NetworkSimplex<BigInt> big_;
};

/// Tree arcs form no cycle, so without an arc outside the tree the flow on these arcs cannot change.
inline bool has_arc_outside_tree(const Basis& basis, const std::vector<int>& arcs) {
  return std::ranges::any_of(arcs, [&](int arc) { return !basis.in_tree(forward_dart(arc)); });
}

}  // namespace flowfront
