#include "files/formats/directions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flowfront::io {
namespace {

/// A spreadsheet may give 0 and 1 the format of the numbers beside them, as in 1.00 and 1E+00.
std::string direction_word(std::string_view cell) {
  const bool negative = has_minus(cell);
  const std::size_t digit = cell.find_first_of("01");
  if (digit == cell.npos || (digit > 0 && !negative)) return folded(cell);
  const std::string_view rest = cell.substr(digit + 1);
  const bool is_plain =
      rest.empty() || (rest.find_first_of(".,eE") == 0 && rest.find_first_not_of("0.,eE+") == rest.npos);
  return is_plain ? fmt::format("{}{}", negative ? "-" : "", cell[digit]) : folded(cell);
}

bool is_word_among(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool says_no(const std::string& word) { return is_word_among(word, {"false", "f", "no", "n", "0"}); }
bool says_yes(const std::string& word) { return is_word_among(word, {"true", "t", "yes", "y", "1"}); }

[[noreturn]] void refuse_direction(const Table& table, std::size_t row, std::size_t column,
                                   std::string_view known) {
  table.fail(row, fmt::format("in column {}, {} is none of {}", in_quotes(table.header()[column]),
                              in_quotes(table.cell(row, column)), known));
}

/// Whether a cell under this key opens the way back, or closes it. A point of the compass says neither.
std::optional<bool> opens_way_back(const std::string& key, const std::string& word) {
  if (is_word_among(
          word, {"-1", "2", "b", "both", "two-way", "twoway", "bidirectional", "reverse", "backward", "tf"}))
    return true;
  const bool names_two_ways = is_word_among(key, {"undirected", "bidirectional", "twoway", "bothways"});
  if (says_yes(word)) return names_two_ways;
  if (says_no(word) && (word != "n" || !key.starts_with("dir"))) return !names_two_ways;
  return std::nullopt;
}

}  // namespace

Way way_of(const Table& table, std::size_t row, std::size_t column) {
  const std::string word = direction_word(table.cell(row, column));
  if (word == "1") return Way::forth;
  if (word == "-1") return Way::back;
  if (word == "0") return Way::both;
  refuse_direction(table, row, column, "1 (from a to b), -1 (from b to a) and 0 (both ways)");
}

Way way_by_type(const Table& table, std::size_t row, std::size_t column) {
  const std::string word = direction_word(table.cell(row, column));
  if (says_no(word) || word == "undirected" || word == "mutual") return Way::both;
  if (says_yes(word) || word.empty() || word == "directed") return Way::forth;
  if (word == "mixed") return Way::mixed;
  refuse_direction(table, row, column, "true, false, 1, 0, directed and undirected");
}

void report_unused_direction(const Table& table, std::size_t column, const NetworkDraft& draft) {
  if (!draft.options.log) return;
  std::vector<std::pair<int, int>> ways;
  ways.reserve(draft.arcs.size() + draft.ways_back.size());
  for (const Arc& arc : draft.arcs) ways.emplace_back(arc.tail, arc.head);
  for (const NetworkDraft::Extra& way : draft.ways_back) {
    ways.emplace_back(draft.arcs[way.owner].head, draft.arcs[way.owner].tail);
  }
  std::ranges::sort(ways);
  const std::string key = column_key(table.header()[column]);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.check_stop(row);
    const std::optional<bool> opens = opens_way_back(key, direction_word(table.cell(row, column)));
    const std::pair back(draft.arcs[row].head, draft.arcs[row].tail);
    const bool differs =
        draft.options.undirected ? opens == false : opens == true && !std::ranges::binary_search(ways, back);
    if (!differs) continue;
    return draft.log(
        table.locate()(row),
        fmt::format("warning: column {} is not used; a row goes both ways with --undirected, or if its "
                    "\"directed\" is false",
                    in_quotes(table.header()[column])));
  }
}

}  // namespace flowfront::io
