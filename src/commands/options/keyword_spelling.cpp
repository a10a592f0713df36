#include "commands/options/keyword_spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "commands/options/command_table.hpp"

namespace flowfront::io {
namespace {

/// Commands may give one name to different options. None of them can take a value any more.
using OptionsByName = std::multimap<std::string, Option, std::less<>>;

OptionsByName options_with_keywords() {
  Arguments arguments;
  OptionList list;
  for (const CommandEntry& entry : command_table()) {
    list.start_section("");
    entry.add_options(list, arguments);
  }
  list.start_section("");
  for (const Family& family : families()) family.add_parameters(list);
  OptionsByName options;
  for (const Option& option : list.options()) {
    if (option.scope != Option::Scope::command_line) options.emplace(option.name, option)->second.take = {};
  }
  return options;
}

/// Up to the next space, without the punctuation of the sentence. It may end in a part in single quotes.
std::string_view first_word(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of(" \n'"), text.size());
  const std::size_t closing = text.substr(end).starts_with('\'') ? text.find('\'', end + 1) : text.npos;
  if (closing != text.npos) return text.substr(0, closing + 1);
  return text.substr(0, text.substr(0, end).find_last_not_of(".,;:)") + 1);
}

std::string as_python_string(std::string_view word) {
  if (word == "NAME" || word == "ROLE" || word == "VALUE") return std::string(word);
  return fmt::format("\"{}\"", word.starts_with('\'') ? word.substr(1, word.size() - 2) : word);
}

/// Nothing if the word is no value of the option, and just goes on with the sentence.
std::optional<std::string> as_python_value(const Option& option, std::string_view word) {
  if (option.form == Option::Form::flag || word.empty()) return std::nullopt;
  const auto is_number = [](std::string_view text) {
    return !text.empty() && text[0] >= '0' && text[0] <= '9';
  };
  if (const std::size_t sign = word.find('='); option.has_pairs() && sign != word.npos) {
    const std::string_view value = word.substr(sign + 1);
    const bool stays_bare = option.form == Option::Form::numbers_by_name && is_number(value);
    return fmt::format("{{{}: {}}}", as_python_string(word.substr(0, sign)),
                       stays_bare ? std::string(value) : as_python_string(value));
  }
  if (std::count(option.words.begin(), option.words.end(), word) > 0) return as_python_string(word);
  return word == option.placeholder || is_number(word) ? std::optional(std::string(word)) : std::nullopt;
}

/// Appends the option that starts the text, and returns how many bytes that took. It is 0 if there is none.
std::size_t append_keyword(std::string_view text, std::string& out) {
  static const OptionsByName options = options_with_keywords();
  const std::string_view name = first_word(text);
  const auto [first, last] = options.equal_range(name);
  if (first == last) return 0;
  const std::string_view rest = text.substr(name.size());
  const std::string_view word = rest.starts_with(' ') ? first_word(rest.substr(1)) : "";
  for (auto entry = first; entry != last; ++entry) {
    if (const std::optional<std::string> value = as_python_value(entry->second, word)) {
      out += fmt::format("{}={}", entry->second.keyword(), *value);
      return name.size() + 1 + word.size();
    }
  }
  out += fmt::format("`{}`", first->second.keyword());
  return name.size();
}

/// How many bytes of the users' own text start here. In quotes, its own quotes are doubled.
std::size_t own_text_length(std::string_view text) {
  if (text[0] != '"' && text[0] != '{') return 0;
  std::size_t end = text.find(text[0] == '"' ? '"' : '}', 1);
  while (end != text.npos && text.substr(end).starts_with("\"\"")) end = text.find('"', end + 2);
  return end == text.npos ? 0 : end + 1;
}

}  // namespace

std::string with_keywords(std::string_view message) {
  std::string out;
  for (bool starts_word = true; !message.empty();) {
    std::size_t taken = starts_word && message.starts_with("--") ? append_keyword(message, out) : 0;
    if (taken == 0) {
      taken = std::max<std::size_t>(starts_word ? own_text_length(message) : 0, 1);
      out += message.substr(0, taken);
    }
    starts_word = message[taken - 1] == ' ' || message[taken - 1] == '(';
    message.remove_prefix(taken);
  }
  return out;
}

}  // namespace flowfront::io
