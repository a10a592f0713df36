#include "files/formats/matrix_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flowfront::io {
namespace {

/// Titles and headers stand within the first few lines, and the rest show what a row looks like.
constexpr std::size_t surveyed_lines = 30;

/// Decimal commas must not pass for separators.
bool is_matrix_row(const Cells& cells) {
  return cells.size() > 1 && std::ranges::none_of(cells, [](const std::string& cell) {
           return cell.find_first_of(";\t") != std::string::npos;
         });
}

/// Costs and gaps, perhaps after a label.
bool holds_costs(const Cells& cells) {
  return cells.size() > 1 && std::all_of(cells.begin() + 1, cells.end(), [](const std::string& cell) {
           return cell.empty() || is_number(cell);
         });
}

bool holds_only_costs(const Cells& cells) {
  return holds_costs(cells) && (cells[0].empty() || is_number(cells[0]));
}

/// Whether no cell after the first could be a cost, or a mark for a missing one.
bool holds_only_names(const Cells& cells) {
  const Cells marks{"-", "--", "?", "x", "m", "na", "n/a", "nan", "null", "none"};
  return cells.size() > 1 && std::none_of(cells.begin() + 1, cells.end(), [&](const std::string& cell) {
           return cell.empty() || is_number(cell) || std::ranges::count(marks, folded(cell)) > 0;
         });
}

/// The first lines that are not blank, and which of them starts the matrix.
class MatrixSurvey {
 public:
  explicit MatrixSurvey(TextInput& input) : input_(input) {
    std::vector<Cells> spaced;
    input.look_ahead([&](std::string_view line) {
      if (trimmed(line).empty()) return true;
      numbers_.push_back(input.line());
      spaced.push_back(cells_of(line, ' '));
      Cells& row = rows_.emplace_back();
      for (const char separator : usual_separators) {
        if (!is_matrix_row(row)) row = cells_of(line, separator);
      }
      if (!is_matrix_row(row)) row.clear();
      return rows_.size() < surveyed_lines;
    });
    // A row with tabs, and a title such as "Table 1", also reads as one with spaces.
    const auto spaced_rows = std::ranges::count_if(spaced, holds_costs);
    has_spaces = spaced_rows > 2 * std::ranges::count_if(rows_, holds_costs) &&
                 (spaced_rows > 1 || std::ranges::none_of(rows_, is_matrix_row));
    if (has_spaces) rows_ = std::move(spaced);
    const std::size_t start = has_spaces ? start_among_spaces() : start_among_separators();
    if (start < numbers_.size()) first_line = numbers_[start];
  }

  bool has_spaces = false;
  bool lacks_corner = false;
  std::size_t first_line = 0;

 private:
  std::size_t start_among_separators() {
    std::size_t start = 0;
    while (start < rows_.size() && (rows_[start].empty() || is_title(start))) ++start;
    // A quoted label may hold a line break, and then its line has no cells here.
    return start > 0 && start < rows_.size() && !rows_[start - 1].empty() ? start : 0;
  }

  /// Whether the next line shows that the matrix starts there or later.
  bool is_title(std::size_t at) {
    if (at + 1 == rows_.size() || rows_[at + 1].empty() || holds_only_costs(rows_[at])) {
      return false;
    }
    const Cells& line = rows_[at];
    const Cells& next = rows_[at + 1];
    const bool is_narrower = line.size() < next.size();
    if (next[0].empty()) return is_narrower || !holds_costs(next);
    if (holds_only_names(next)) {
      const auto below = std::find_if_not(rows_.begin() + at + 2, rows_.end(), holds_only_names);
      return (is_narrower || !line[0].empty()) && below != rows_.end() &&
             (holds_costs(*below) || (!below->empty() && below->front().empty()));
    }
    if (!is_narrower || line[0].empty()) return false;
    if (!holds_only_costs(next)) return next.size() > line.size() + 1 && is_counting(next, 1);
    // One cell less may also be a header that lacks its corner.
    return next.size() > line.size() + 1 || (!has_counted_rows(at + 1) && is_square(at + 1));
  }

  /// Spaces leave no empty cell, so all rows are equally wide, and a header has a label for each column.
  std::size_t start_among_spaces() {
    std::map<std::size_t, int> widths;
    std::size_t width = 0;
    for (const Cells& row : rows_) {
      if (holds_costs(row) && ++widths[row.size()] >= widths[width] && row.size() != width - 1)
        width = row.size();
    }
    std::size_t first = 0;
    while (!holds_costs(rows_[first]) || rows_[first].size() != width) ++first;
    if (first == 0) return 0;
    const std::size_t above = rows_[first - 1].size();
    const bool has_labels = !is_number(rows_[first][0]) || has_counted_rows(first);
    lacks_corner = has_labels && above == width - 1;
    return lacks_corner || (above == width && (has_labels || !is_square(first))) ? first - 1 : first;
  }

  [[nodiscard]] bool has_counted_rows(std::size_t first) const {
    Cells labels;
    for (std::size_t at = first; at < rows_.size(); ++at)
      labels.push_back(rows_[at].empty() ? "" : rows_[at][0]);
    return is_counting(labels);
  }

  bool is_square(std::size_t first) {
    std::size_t lines = 0;
    input_.look_ahead([&](std::string_view line) {
      lines += trimmed(line).empty() ? 0 : 1;
      return true;
    });
    return lines - first == rows_[first].size();
  }

  TextInput& input_;
  std::vector<Cells> rows_;  ///< a line with a single cell has none here, unless spaces separate
  std::vector<std::size_t> numbers_;
};

/// With spaces, nothing tells which cell is missing. Only the corner of the margins may be.
void require_full_rows(const Table& table, bool may_lack_corner) {
  const std::size_t last = table.header().size() - 1;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!table.cell(row, last - (may_lack_corner && row + 1 == table.rows() ? 1 : 0)).empty()) continue;
    table.fail(row,
               "the row has fewer cells than the others; between spaces, write inf where there is no arc");
  }
}

}  // namespace

bool is_counting(const Cells& cells, std::size_t start) {
  const std::size_t first = start < cells.size() && cells[start] == "0" ? 0 : 1;
  for (std::size_t at = start; at < cells.size(); ++at) {
    if (cells[at] != std::to_string(first + at - start)) return false;
  }
  return true;
}

Table matrix_of(TextInput& input, const ReadOptions& options) {
  const MatrixSurvey survey(input);
  const auto starts_matrix = [&](const Cells& cells) {
    return input.line() >= survey.first_line && (survey.has_spaces || is_matrix_row(cells));
  };
  CsvRecords records(input, starts_matrix, "an empty corner and then the destinations", options.log, {},
                     survey.has_spaces ? " " : usual_separators);
  if (survey.lacks_corner) records.prepend_empty_cell();
  const bool has_labels = !is_number(records.cells()[0]);
  if (!has_labels && records.cells()[0] == "0" && is_counting(records.cells()) && !options.adjacency) {
    input.fail("this row may be costs or the labels of the columns; label both the rows and the columns");
  }
  if (!has_labels && options.log) {
    options.log(input.at(0, "the matrix has no labels, so its rows and columns count from 1"));
  }
  Table table = has_labels ? Table(input, std::move(records),
                                   ", and the rows' labels belong in the first column, below a corner cell")
                           : Table::with_numbers_for_labels(input, std::move(records));
  if (survey.has_spaces) require_full_rows(table, has_labels);
  if (options.adjacency && !has_labels && table.rows() + 1 != table.header().size()) {
    table.fail_header(
        fmt::format("without labels, --adjacency needs as many rows as columns, but there are {} and {}",
                    table.rows(), table.header().size() - 1));
  }
  return table;
}

}  // namespace flowfront::io
