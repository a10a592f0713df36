#include "text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <clocale>
#include <cwctype>
#include <iterator>

namespace flowfront::io {
namespace {

using namespace std::string_view_literals;
using Utf8 = boost::locale::utf::utf_traits<char>;

constexpr std::array wide_spaces{"\u00A0"sv, "\u2009"sv, "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return is_ascii(c); });
}

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for (const char* at = text.begin(); at != text.end();) {
    const char* next = at;
    const auto code = Utf8::decode(next, text.end());
    const bool valid = boost::locale::utf::is_valid_codepoint(code);
    characters += valid ? static_cast<char32_t>(code) : from_windows_1252(static_cast<unsigned char>(*at));
    at = valid ? next : at + 1;
  }
  return characters;
}

std::string utf8_of(const std::u32string& characters) {
  std::string text;
  for (const char32_t character : characters) Utf8::encode(character, std::back_inserter(text));
  return text;
}

/// The one character for a letter and a combining accent, or 0.
char32_t joined(char32_t letter, char32_t accent) {
  struct Row {
    char32_t accent;
    std::u32string_view letters, results;
  };
  static constexpr std::array<Row, 14> rows{{
      {0x300, U"AEIOUaeiou", U"ÀÈÌÒÙàèìòù"},
      {0x301, U"ACEILNORSUYZaceilnorsuyz", U"ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"},
      {0x302, U"AEIOUWYaeiouwy", U"ÂÊÎÔÛŴŶâêîôûŵŷ"},
      {0x303, U"AINOUainou", U"ÃĨÑÕŨãĩñõũ"},
      {0x304, U"AEIOUaeiou", U"ĀĒĪŌŪāēīōū"},
      {0x306, U"AGUagu", U"ĂĞŬăğŭ"},
      {0x307, U"CEGIZcegz", U"ĊĖĠİŻċėġż"},
      {0x308, U"AEIOUYaeiouy", U"ÄËÏÖÜŸäëïöüÿ"},
      {0x30A, U"AUau", U"ÅŮåů"},
      {0x30B, U"OUou", U"ŐŰőű"},
      {0x30C, U"CDELNRSTZcdelnrstz", U"ČĎĚĽŇŘŠŤŽčďěľňřšťž"},
      {0x326, U"STst", U"ȘȚșț"},
      {0x327, U"CGKLNSTcgklnst", U"ÇĢĶĻŅŞŢçģķļņşţ"},
      {0x328, U"AEIUaeiu", U"ĄĘĮŲąęįų"},
  }};
  for (const Row& row : rows) {
    const std::size_t index = row.accent == accent ? row.letters.find(letter) : std::u32string_view::npos;
    if (index != std::u32string_view::npos) return row.results[index];
  }
  return 0;
}

bool starts_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos && "=+-@\t\r\n"sv.find(text[first]) != std::string_view::npos;
}

}  // namespace

std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text[0])) return text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r') ? 1 : 0;
  for (const std::string_view space : wide_spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = space_length(text)) text.remove_prefix(length);
  for (std::size_t length = 1; length <= std::min<std::size_t>(3, text.size());) {
    if (space_length(text.substr(text.size() - length)) == length) {
      text.remove_suffix(length);
      length = 1;
    } else {
      ++length;
    }
  }
  return text;
}

bool is_utf8(std::string_view text) { return is_ascii(text) || repaired(text) == text; }

std::string repaired(std::string_view text) { return utf8_of(characters_of(text)); }

std::string composed(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  std::u32string result;
  for (const char32_t character : characters_of(text)) {
    if (const char32_t both = result.empty() ? 0 : joined(result.back(), character)) {
      result.back() = both;
    } else {
      result += character;
    }
  }
  return utf8_of(result);
}

std::string folded(std::string_view text) {
  // A locale of our own, so that the user's has no say in which names are equal.
  static auto* const unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::string plain = composed(text);
  for (char& c : plain) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (is_ascii(plain)) return plain;
  std::u32string characters = characters_of(plain);
  for (char32_t& character : characters) {
    if (character == U'\u00A0') character = ' ';
    if (character >= U'！' && character <= U'～') character -= U'！' - '!';
    if (unicode != nullptr) character = towlower_l(character, unicode);
  }
  return utf8_of(characters);
}

std::string printable(std::string_view text, std::size_t longest) {
  std::u32string characters = characters_of(text);
  if (characters.size() > longest) characters = characters.substr(0, longest - 1) + U'…';
  for (char32_t& c : characters) {
    const bool control = c < ' ' || (c >= 0x7F && c < 0xA0);
    if (control || c == 0x2028 || c == 0x2029 || c == 0xFFFE || c == 0xFFFF) c = ' ';
  }
  return utf8_of(characters);
}

std::string in_quotes(std::string_view text) { return '"' + printable(text.substr(0, 400), 60) + '"'; }

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : repaired(text)) {
    if (c == '"' || c == '\\') result += '\\';
    if (static_cast<unsigned char>(c) < ' ') {
      result += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      result += c;
    }
  }
  return result + '"';
}

std::string xml_text(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    if ("<>&\"'"sv.find(c) != std::string_view::npos) {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else {
      result += c;
    }
  }
  return result;
}

std::string csv_cell(std::string_view text) {
  std::string cell = starts_formula(text) ? "'" : "";
  if (text.find_first_of(",;|\t\"\r\n#") == std::string_view::npos) return cell.append(text);
  cell.insert(0, 1, '"');
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && starts_formula(cell) ? cell.substr(1) : cell;
}

}  // namespace flowfront::io
