#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "flowfront/error.hpp"

// What the messages of all layers share.
namespace flowfront {

/// Throws an `Error` whose cause is the user's input.
template <class... Values>
[[noreturn]] void refuse_input(fmt::format_string<Values...> message, Values&&... values) {
  throw Error(Error::Cause::input, fmt::format(message, std::forward<Values>(values)...));
}

inline void require_input(bool holds, std::string_view message) {
  if (!holds) refuse_input("{}", message);
}

/// Such as "a, b, c and 4 more". `spell(index)` gives each of the items that are shown.
template <class Spell>
std::string first_few(std::size_t count, std::size_t most_shown, Spell spell) {
  std::string text;
  for (std::size_t at = 0; at < std::min(count, most_shown); ++at)
    text.append(at > 0 ? ", " : "").append(spell(at));
  return count > most_shown ? fmt::format("{} and {} more", text, count - most_shown) : text;
}

}  // namespace flowfront
