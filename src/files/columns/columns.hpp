#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "files/columns/column_roles.hpp"
#include "files/text/table.hpp"
#include "flowfront/io.hpp"

namespace flowfront::io {

/// By its exact name, or else in any letter case.
std::optional<std::size_t> column_called(std::span<const std::string> header, std::string_view wanted);
/// Failing that, the only one among `columns_like`.
std::optional<std::size_t> column_meant(const Cells& header, std::string_view wanted);
/// The column that --column gives this role, if the header has it.
std::optional<std::size_t> assigned_column(const Cells& header, Role role, const ReadOptions& options);
/// Whether the header has a column for the role: the one that --column names, or else by a usual name.
bool offers(const Cells& header, Role role, const ReadOptions& options);
/// Whether it has one in either way. Of several tables, only some may have the column that --column names.
bool may_have(const Cells& header, Role role, const ReadOptions& options);
/// A column's name for advice such as `--column supply=Stock`, quoted where a shell needs that.
std::string column_word(std::string_view name);
/// A cell that names a node. Throws `Error` if it is empty.
std::string_view node_cell(const Table& table, std::size_t row, std::size_t column);

/// Keeps account of a table's columns, so that none vanishes.
class Columns {
 public:
  /// `roles` are those that this kind of table has. What --column says of others is for another table.
  Columns(const Table& table, const ReadOptions& options, std::span<const Role> roles);

  /// The free columns that could have the role, best first. Only one if --column names it.
  [[nodiscard]] std::vector<std::size_t> candidates(Role role) const;
  /// Uses the best candidate. Throws `Error` if two are equally good.
  std::optional<std::size_t> claim(Role role);
  void use(std::size_t column, std::string purpose) { uses_[column] = std::move(purpose); }
  /// Lets the column count as one of another name.
  void rename(std::size_t column, std::string name) { names_[column] = std::move(name); }

  [[nodiscard]] std::size_t size() const { return uses_.size(); }
  [[nodiscard]] const std::string& name(std::size_t column) const { return names_[column]; }
  /// For messages: its name in the file, or its number if it has none.
  [[nodiscard]] std::string label(std::size_t column) const;
  [[nodiscard]] bool is_free(std::size_t column) const { return uses_[column].empty(); }
  /// Whether --objectives has its name.
  [[nodiscard]] bool is_asked_for(std::size_t column) const;
  template <class Holds>
  [[nodiscard]] bool has_cell(std::size_t column, Holds holds) const {
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      if (holds(table_.cell(row, column))) return true;
    }
    return false;
  }
  [[nodiscard]] bool holds_digits(std::size_t column) const;
  [[nodiscard]] bool holds_nonzero(std::size_t column) const;

  /// Logs what each column is used for, and warns of unused ones that look as if they should have an effect.
  void report() const;

 private:
  [[nodiscard]] Naming naming(std::size_t column, Role role) const;

  const Table& table_;
  const ReadOptions& options_;
  Cells names_;
  std::vector<std::string> uses_;
  std::set<std::size_t> assigned_;   ///< the columns that --column gives one of the table's roles
  std::set<std::string> asked_for_;  ///< by --objectives, folded
  bool has_max_ = false;
};

}  // namespace flowfront::io
