// The inverse of a small matrix of whole numbers, times its determinant.
//
// Edmonds's pivot (1967) keeps every entry whole. So the entries are doubles, from which rounding takes all
// errors as long as they are small. Larger ones are only near, and then propose what integers have to
// confirm.
#pragma once

#include <array>
#include <cmath>

#include "model/circulation.hpp"

namespace flowfront {

/// Enough for every objective, and for some sums that a search branches on.
inline constexpr int max_rows = 12;
template <class T>
using Row = std::array<T, max_rows>;

inline double product(const Row<double>& row, std::span<const Int> column) {
  double sum = 0;
  for (std::size_t k = 0; k < column.size(); ++k) sum += row[k] * static_cast<double>(column[k]);
  return sum;
}

class Adjugate {
 public:
  /// Of the matrix whose columns are `column_at(0)` to `column_at(size - 1)`. Those with a single entry go
  /// first, which keeps the zeros that they cause exact.
  template <class ColumnAt>
  void invert(int size, ColumnAt column_at) {
    *this = {};
    size_ = size;
    Row<int> column_in_row;
    for (int row = 0; row < size; ++row) std::tie(rows_[row][row], column_in_row[row]) = std::pair(1, none);
    for (const bool takes_units : {true, false}) {
      for (int column = 0; column < size; ++column) {
        if ((std::ranges::count(column_at(column), 0) == size - 1) != takes_units) continue;
        const Row<double> entries = times(column_at(column));
        int row = none;
        for (int other = 0; other < size; ++other) {
          if (column_in_row[other] == none &&
              (row == none || std::abs(entries[other]) > std::abs(entries[row])))
            row = other;
        }
        column_in_row[row] = column;
        if (entries[row] != 0) pivot(row, entries);
      }
    }
    const Row<Row<double>> by_row = rows_;
    for (int row = 0; row < size; ++row) rows_[column_in_row[row]] = by_row[row];
  }

  /// A new column takes the place of this one. Returns false if the entries have become too large to stay
  /// exact.
  bool exchange(int column, std::span<const Int> entering) { return pivot(column, times(entering)); }
  void negate(int column) {
    for (double& entry : rows_[column]) entry = -entry;
  }
  /// Follows the matrix when `times` its column `taken` is subtracted from the column `changed`.
  void subtract(int changed, int times, int taken) {
    for (int k = 0; k < size_; ++k) rows_[taken][k] += times * rows_[changed][k];
  }

  [[nodiscard]] const Row<double>& operator[](int column) const { return rows_[column]; }
  /// It is kept positive.
  [[nodiscard]] double determinant() const { return determinant_; }

 private:
  [[nodiscard]] Row<double> times(std::span<const Int> column) const {
    Row<double> entries{};
    for (int row = 0; row < size_; ++row) entries[row] = product(rows_[row], column);
    return entries;
  }

  bool pivot(int row, const Row<double>& entries) {
    constexpr double drops_fractions = 0x1.8p52;
    constexpr double largest_exact = 0x1p49;
    if (entries[row] < 0) negate(row);
    const double growth = std::abs(entries[row]) / determinant_;
    double largest = std::abs(entries[row]);
    for (int other = 0; other < size_; ++other) {
      const double factor = entries[other] / determinant_;
      for (int k = 0; other != row && k < size_; ++k) {
        const double kept = rows_[other][k] * growth;
        const double taken = rows_[row][k] * factor;
        rows_[other][k] = kept - taken + drops_fractions - drops_fractions;
        largest = std::max({largest, std::abs(kept), std::abs(taken)});
      }
    }
    determinant_ = std::abs(entries[row]);
    return largest < largest_exact;
  }

  int size_ = 0;
  Row<Row<double>> rows_{};
  double determinant_ = 1;
};

}  // namespace flowfront
