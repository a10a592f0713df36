#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/text/decimal.hpp"
#include "flowfront/io.hpp"

namespace flowfront::io {

inline constexpr const char* minus_infinity_fault =
    "closes an arc only in an objective that --maximize names";

/// The costs of one objective while they are read, each with its own decimals.
class CostColumn {
 public:
  CostColumn(std::size_t source, std::string name) : source_(source), objective_{.name = std::move(name)} {}

  /// Its index among the names that it was chosen from.
  [[nodiscard]] std::size_t source() const { return source_; }
  [[nodiscard]] const Objective& objective() const { return objective_; }
  void maximize() { objective_.maximize = true; }
  /// Lets -inf close an arc while it is still open whether the objective is maximised.
  void leave_direction_open() { may_be_maximized_ = true; }

  /// Whether the cost is infinite, which means that there is no such arc.
  [[nodiscard]] bool closes(std::string_view text) const;
  /// Returns false, and adds 0, for such a cost. Throws `NumberFault`.
  bool add(std::string_view text, Notation notation);
  void add(Decimal value);
  void add_zero() { add({}); }
  void add_negative_of(std::size_t index) { add({-units_[index], decimals_.empty() ? 0 : decimals_[index]}); }
  [[nodiscard]] std::size_t size() const { return units_.size(); }

  /// Brings all costs to the decimals of the objective. That rounds them if `decimals` says so, or if they
  /// do not fit 64 bits otherwise: first to 15 significant digits, then to the most decimals that fit.
  /// Throws `Error` if a huge cost would take the digits of the others.
  void settle(std::optional<int> decimals);
  /// Before `settle`, only the sign is right.
  [[nodiscard]] Int units(std::size_t index) const { return units_[index]; }

 private:
  template <class Round>
  void round_all(Round round);
  /// Whether each cost fits 64 bits when it is rounded to this scale.
  [[nodiscard]] bool fits(int decimals) const;

  std::size_t source_;
  Objective objective_;
  std::vector<Int> units_;
  std::vector<std::int16_t> decimals_;  ///< empty while all costs are whole
  bool has_long_digits_ = false;
  bool may_be_maximized_ = false;
};

/// The columns that --objectives and --maximize pick from those that a file has, still empty.
/// `place` starts each message.
std::vector<CostColumn> chosen_columns(std::span<const std::string> names, const ReadOptions& options,
                                       std::string_view place);
/// The same for objectives that are named after their files.
std::vector<CostColumn> columns_of_files(std::span<const std::string> names, const ReadOptions& options);

}  // namespace flowfront::io
