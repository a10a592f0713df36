#include "files/text/text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>
#include <nlohmann/json.hpp>

#include "files/text/recoder.hpp"

namespace flowfront::io {
namespace {

using namespace std::string_view_literals;

constexpr std::array wide_spaces{"\u00A0"sv, "\u2009"sv, "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};

bool is_ascii_byte(char c) { return static_cast<unsigned char>(c) < 0x80; }

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Takes one character off the front. A byte that starts none gives a negative number.
utf8proc_int32_t take_character(std::string_view& text) {
  utf8proc_int32_t code = -1;
  const utf8proc_ssize_t length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  text.remove_prefix(std::max<utf8proc_ssize_t>(length, 1));
  return code;
}

/// Composed, after `change` has had each character.
std::string mapped(std::string_view valid, utf8proc_custom_func change) {
  utf8proc_uint8_t* result = nullptr;
  const auto form = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  const utf8proc_ssize_t length =
      utf8proc_map_custom(bytes_of(valid), std::ssize(valid), &result, form, change, nullptr);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  if (length < 0) throw std::bad_alloc();
  return {result, result + length};
}

// Unicode's full folding would go too far: Maße and Masse are two names, and so are m² and m2.
utf8proc_int32_t plain_lower_case(utf8proc_int32_t code, void* /*unused*/) {
  const auto form = utf8proc_get_property(code)->decomp_type;
  if (form == UTF8PROC_DECOMP_TYPE_WIDE || form == UTF8PROC_DECOMP_TYPE_NOBREAK)
    utf8proc_decompose_char(code, &code, 1,
                            static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
  return utf8proc_tolower(code);
}

bool starts_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos && "=+-@\t\r\n"sv.find(text[first]) != std::string_view::npos;
}

}  // namespace

std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii_byte(text[0])) return text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r') ? 1 : 0;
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

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return is_ascii_byte(c); });
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    if (take_character(text) < 0) return false;
  }
  return true;
}

std::string as_utf8(std::string_view text) {
  std::string bytes(text);
  if (is_utf8(text)) return bytes;
  const std::string valid = Recoder(usual_code_page).take(bytes);
  return bytes.empty() ? valid : valid + "\uFFFD";
}

std::string composed(std::string_view text) {
  return is_ascii(text) ? std::string(text) : mapped(as_utf8(text), nullptr);
}

std::string folded(std::string_view text) {
  if (!is_ascii(text)) return mapped(composed(text), plain_lower_case);
  std::string plain(text);
  for (char& c : plain) c = static_cast<char>(utf8proc_tolower(c));
  return plain;
}

std::string printable(std::string_view text, std::size_t longest) {
  std::string line;
  for (std::size_t count = 1; !text.empty(); ++count) {
    const char* const start = text.data();
    const utf8proc_int32_t c = take_character(text);
    if (count == longest && !text.empty()) return line + "…";
    const bool is_blank =
        c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0x2028 || c == 0x2029 || c == 0xFFFE || c == 0xFFFF;
    line += c < 0 ? "\uFFFD" : is_blank ? " " : std::string_view(start, text.data());
  }
  return line;
}

std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : printable(text, 60)) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string json_string(std::string_view text) { return nlohmann::json(as_utf8(text)).dump(); }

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
