#include "files/text/text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>

namespace flowfront::io {
namespace {

using namespace std::string_view_literals;

constexpr std::array wide_spaces{"\u00A0"sv, "\u2009"sv, "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return is_ascii(c); });
}

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
    const bool valid = length > 0;
    characters += valid ? static_cast<char32_t>(code) : from_windows_1252(*bytes_of(text));
    text.remove_prefix(valid ? length : 1);
  }
  return characters;
}

std::string utf8_of(const std::u32string& characters) {
  std::string text;
  std::array<utf8proc_uint8_t, 4> bytes{};
  for (const char32_t character : characters) {
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
    text.append(bytes.begin(), bytes.begin() + length);
  }
  return text;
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

void split_words(std::string_view line, std::vector<std::string_view>& words) {
  words.clear();
  std::size_t start = 0;
  for (std::size_t at = 0; at < line.size();) {
    if (line[at] > ' ' && line[at] <= '~') {
      ++at;
      continue;
    }
    const std::size_t gap = line[at] == ' ' ? 1 : space_length(line.substr(at));
    if (gap > 0 && at > start) words.emplace_back(&line[start], at - start);
    at += std::max<std::size_t>(gap, 1);
    if (gap > 0) start = at;
  }
  if (start < line.size()) words.push_back(line.substr(start));
}

bool is_utf8(std::string_view text) { return is_ascii(text) || repaired(text) == text; }

std::string repaired(std::string_view text) { return utf8_of(characters_of(text)); }

std::string composed(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  const std::string valid = repaired(text);
  utf8proc_uint8_t* result = nullptr;
  const auto form = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  const utf8proc_ssize_t length = utf8proc_map(bytes_of(valid), std::ssize(valid), &result, form);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  if (length < 0) throw std::bad_alloc();
  return {result, result + length};
}

std::string folded(std::string_view text) {
  std::string plain = composed(text);
  for (char& c : plain) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (is_ascii(plain)) return plain;
  std::u32string characters = characters_of(plain);
  for (char32_t& character : characters) {
    if (character == U'\u00A0') character = ' ';
    if (character >= U'！' && character <= U'～') character -= U'！' - '!';
    character = utf8proc_tolower(static_cast<utf8proc_int32_t>(character));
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

std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : printable(text.substr(0, 400), 60)) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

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
