// Users' text: comparing it, and writing it so that it stays text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flowfront::io {

/// Without the white space around it, including no-break and zero-width spaces.
std::string_view trimmed(std::string_view text);
/// How many bytes the space at the start of the text has; 0 if there is none.
std::size_t space_length(std::string_view text);
/// Replaces `words` with those of the line.
void split_words(std::string_view line, std::vector<std::string_view>& words);

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);
/// For a name that comes from no file's text, such as an argument. Unless it is UTF-8, it is Windows-1252.
std::string as_utf8(std::string_view text);
/// The same for all spellings of a name: composed, in lower case and in plain width.
std::string folded(std::string_view text);
/// In Unicode's form NFC, with accents joined to their letters. macOS may store them apart.
std::string composed(std::string_view text);

/// One line of valid UTF-8 without control characters, cut to `longest` characters.
std::string printable(std::string_view text, std::size_t longest = std::string::npos);
/// For messages: printable, short and in quotes, with its own quotes doubled.
std::string in_quotes(std::string_view text);

/// What `spell` makes of each item, with the separator between them.
template <class Items, class Spell>
std::string joined(const Items& items, std::string_view separator, Spell spell) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) text.append(std::exchange(before, separator)).append(spell(item));
  return text;
}

std::string json_string(std::string_view text);
std::string xml_text(std::string_view text);
/// Quoted where needed, and behind an apostrophe where a spreadsheet would see a formula.
std::string csv_cell(std::string_view text);
/// Takes away the apostrophe that `csv_cell` adds.
std::string_view without_formula_guard(std::string_view cell);

}  // namespace flowfront::io
