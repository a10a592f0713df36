#pragma once

#include "model/big_integer.hpp"
#include "solver/simplex/network_simplex.hpp"

namespace flowfront {

/// The network simplex on a weighted sum of one graph's objectives, in the narrowest integers that hold it.
class WeightedSimplex {
 public:
  explicit WeightedSimplex(const Circulation& graph);

  /// No path costs more than this under the weights, in either sign, and no weight is larger.
  [[nodiscard]] Wide longest_path(std::span<const Int> weights) const;
  [[nodiscard]] bool fits_64_bits(std::span<const Int> weights) const;

  /// Only `arcs` may enter the basis.
  void minimise(Basis& basis, const std::vector<int>& arcs, const Point& weights, const Stop& stop);
  /// `reduced` cannot follow this one.
  void minimise(Basis& basis, const std::vector<int>& arcs, const std::vector<BigInt>& weights,
                const Stop& stop);

  /// Promises that the next call has the arcs of the last, and a basis that only this simplex has changed, or
  /// that `note_changes` was told of. It is then quicker.
  void expect_same_arcs() { has_same_arcs_ = true; }
  void note_changes(const Basis& basis, const std::vector<int>& arcs);

  /// The reduced cost of `arcs[position]` in the last call.
  [[nodiscard]] Wide reduced(int position) const {
    return width_ == Width::narrow ? Wide{narrow_.reduced(position)} : wide_.reduced(position);
  }
  /// Keeps the arcs of the last call on which optimal flows may differ.
  void keep_optimal(std::vector<int>& arcs) const;
  [[nodiscard]] Int pivots() const { return narrow_.pivots() + wide_.pivots() + big_.pivots(); }

 private:
  enum class Width : std::uint8_t { narrow, wide, big };

  Point path_bounds_;
  Width width_ = Width::narrow;
  bool has_same_arcs_ = false;
  NetworkSimplex<Int> narrow_;
  NetworkSimplex<Wide> wide_;
  NetworkSimplex<BigInt> big_;
};

}  // namespace flowfront
