// Which column of a result in CSV holds what. A spreadsheet or pandas may have added an index and notes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "files/text/csv_records.hpp"
#include "flowfront/network.hpp"

namespace flowfront::io {

/// Whether a row of CSV is the header of a result.
bool heads_result(const Cells& header);
bool names_kind(std::string_view cell);

class ResultColumns {
 public:
  /// `expected` are the problem's objectives, if they are known.
  ResultColumns(Cells header, std::span<const Objective> expected);

  /// If the row is no point: its cells from the one that starts with #.
  [[nodiscard]] std::span<const std::string> comment_in(const Cells& row) const;
  /// Drops the columns that have no number in the first point's row, unless they must be objectives.
  void drop_notes(const Cells& first_row);
  [[nodiscard]] std::vector<Objective> objectives() const;
  /// One for each objective after the first, or none.
  [[nodiscard]] std::vector<std::size_t> prices() const;

  std::vector<std::size_t> costs{};
  std::optional<std::size_t> kind{};
  std::optional<std::size_t> flow{};

 private:
  [[nodiscard]] bool is_expected(std::size_t column) const;

  Cells header_;
  std::span<const Objective> expected_;
};

}  // namespace flowfront::io
