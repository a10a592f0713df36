#include "files/text/csv_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

/// Gives the next line while a quote is open. It may be empty.
using MoreLines = std::function<std::optional<std::string_view>()>;

/// Takes a cell from behind its opening quote. Returns false if that is never closed.
bool take_quoted(std::string_view& line, const MoreLines& more_lines, std::string& cell) {
  while (true) {
    const std::size_t quote = line.find('"');
    cell += line.substr(0, quote);
    if (quote == std::string_view::npos) {
      const auto more = more_lines ? more_lines() : std::nullopt;
      if (!more) return false;
      cell += '\n';
      line = *more;
      continue;
    }
    line.remove_prefix(quote + 1);
    if (!line.starts_with('"')) return true;
    cell += '"';
    line.remove_prefix(1);
  }
}

/// Returns what is wrong with the quotes, or null.
const char* split_cells(std::string_view line, char separator, const MoreLines& more_lines, Cells& cells) {
  const auto cell_end = [&] { return separator == ' ' ? line.find_first_of(" \t") : line.find(separator); };
  cells.clear();
  while (true) {
    if (separator == ' ') line = trimmed(line);
    std::size_t end = cell_end();
    const std::string_view plain = trimmed(line.substr(0, end));
    if (plain.starts_with('"')) {
      std::string cell;
      line.remove_prefix(line.find('"') + 1);
      if (!take_quoted(line, more_lines, cell)) return "a quote opens a cell and is never closed";
      end = cell_end();
      if (!trimmed(line.substr(0, end)).empty()) return "a cell goes on after its closing quote";
      cells.emplace_back(without_formula_guard(trimmed(cell)));
    } else {
      cells.emplace_back(without_formula_guard(plain));
    }
    if (end == std::string_view::npos) break;
    line.remove_prefix(end + 1);
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return nullptr;
}

}  // namespace

Cells cells_of(std::string_view line, char separator) {
  Cells cells;
  return split_cells(line, separator, {}, cells) == nullptr ? cells : Cells();
}

std::string listed(const Cells& cells) {
  constexpr std::size_t most_shown = 40;
  return first_few(cells.size(), most_shown, [&](std::size_t at) { return in_quotes(cells[at]); });
}

CsvRecords::CsvRecords(TextInput& input, const std::function<bool(const Cells&)>& is_header,
                       std::string_view expected, Log log, std::string_view advice,
                       std::string_view separators)
    : input_(input), log_(std::move(log)) {
  constexpr std::size_t most_header_lines = 20;
  std::size_t title_line = 0;
  std::string title;
  std::string text;
  std::size_t lines = 0;
  Cells widest;  // the first line with the most cells is likely meant for the header
  std::size_t widest_line = 0;
  const auto finds_header = [&](std::string_view candidate) {
    for (const char separator : separators) {
      separator_ = separator;
      if (split_cells(candidate, separator, {}, cells_) != nullptr) continue;
      if (is_header(cells_)) return true;
      if (input_.line() > most_header_lines || cells_.size() <= std::max<std::size_t>(widest.size(), 1))
        continue;
      widest = cells_;
      widest_line = input_.line();
    }
    return false;
  };
  while (const auto next = input_.next_line()) {
    const std::string_view line = in_utf8(*next);
    // A column's name may hold a line break, but a title may as well hold an unpaired quote: try both.
    const bool continues = std::ranges::count(text, '"') % 2 == 1 && lines < most_header_lines;
    text = continues ? text.append("\n").append(line) : std::string(line);
    lines = continues ? lines + 1 : 1;
    const bool whole = finds_header(text);
    if (whole || (continues && finds_header(line))) {
      line_ = input_.line() - (whole ? lines - 1 : 0);
      if (title_line != 0 && title_line < line_ && log_) {
        log_(input_.at(title_line, fmt::format("skipped the text above the header on line {}", line_)));
      }
      return;
    }
    if (title_line == 0 && !trimmed(line).empty()) {
      title_line = input_.line();
      title = in_quotes(line);
    }
  }
  if (title_line == 0) input_.fail_at(0, "the file is empty");
  if (!widest.empty()) {
    input_.fail_at(widest_line, fmt::format("found no header with {}; the columns are {}{}", expected,
                                            listed(widest), advice));
  }
  input_.fail_at(title_line,
                 fmt::format("found no header with {}; the file starts with {}", expected, title));
}

bool CsvRecords::next() {
  const MoreLines more_lines = [this] {
    const std::optional<std::string_view> line = input_.next_line();
    return line ? std::optional(in_utf8(*line)) : std::nullopt;
  };
  while (const auto line = input_.next_line()) {
    line_ = input_.line();
    if (const char* fault = split_cells(in_utf8(*line), separator_, more_lines, cells_))
      input_.fail_at(line_, fault);
    if (!cells_.empty()) return true;
  }
  return false;
}

std::string_view CsvRecords::in_utf8(std::string_view line) {
  const bool was_guessed = input_.is_guessed();
  line = input_.in_utf8(line);
  if (input_.is_guessed() && !was_guessed && log_) {
    log_(
        input_.at(input_.line(), "not UTF-8, so read as Windows-1252; if names look wrong, give --encoding"));
  }
  return line;
}

}  // namespace flowfront::io
