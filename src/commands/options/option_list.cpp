#include "commands/options/option_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "files/columns/option_numbers.hpp"
#include "files/text/csv_records.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

std::filesystem::path checked_path(const std::string& text) {
  if (text.empty()) throw ValueFault("the file's name is empty");
  return text;
}

/// Reads whole numbers as files do, so that 1e6 is a million and 010 is not octal.
Int checked_whole(const std::string& text, Notation notation, Int least, Int most) {
  try {
    const Int value = parse_whole(text, notation);
    if (value < least) throw ValueFault(fmt::format("must be at least {}", least));
    if (value > most) throw ValueFault(fmt::format("must be at most {}", most));
    return value;
  } catch (const NumberFault& fault) {
    throw ValueFault(fmt::format("{} {}", in_quotes(text), fault.what()));
  }
}

double checked_seconds(const std::string& text, Notation notation) {
  try {
    return nearest_double(parse_size(text, notation));
  } catch (const NumberFault& fault) {
    if (dynamic_cast<const TooLarge*>(&fault) != nullptr && !has_minus(text)) return Stop::never;
    throw ValueFault(in_quotes(text) + " is not a number of seconds");
  }
}

template <class Take>
Option::Take without_key(Take take) {
  return [take = std::move(take)](const std::string&, const std::string& value) { take(value); };
}

}  // namespace

std::string Option::keyword() const {
  std::string word = name.substr(2);
  std::replace(word.begin(), word.end(), '-', '_');
  return word == "class" ? "class_" : word;  // Python reserves the word.
}

void OptionList::start_section(std::string heading, Option::Scope scope) {
  heading_ = std::move(heading);
  scope_ = scope;
}

Option& OptionList::add(Option option) {
  option.heading = heading_;
  option.scope = scope_;
  return options_.emplace_back(std::move(option));
}

Option& OptionList::flag(std::string name, bool& target, std::string help) {
  return add({std::move(name), Form::flag, "", std::move(help),
              without_key([&target](const std::string&) { target = true; })});
}

Option& OptionList::path(std::string name, std::filesystem::path& target, std::string help) {
  return add({std::move(name), Form::path, "FILE", std::move(help),
              without_key([&target](const std::string& value) { target = checked_path(value); })});
}

Option& OptionList::paths(std::string name, std::filesystem::path& first,
                          std::vector<std::filesystem::path>& more, std::string help) {
  const auto take = [&first, &more](const std::string& value) {
    (first.empty() ? first : more.emplace_back()) = checked_path(value);
  };
  return add({std::move(name), Form::paths, "FILE", std::move(help) + "; repeatable", without_key(take)});
}

Option& OptionList::objectives(std::string name, std::vector<std::string>& target, std::string help) {
  Option& option = add({std::move(name), Form::objectives, "A,B", std::move(help),
                        without_key([&target](const std::string& value) { target.push_back(value); })});
  option.has_commas = true;
  return option;
}

Option& OptionList::wholes(std::string name, std::vector<Int>& target, Int least, std::string help) {
  Option& option = add_whole(std::move(name), least, unlimited, std::move(help),
                             [&target](Int value) { target.push_back(value); });
  option.form = Form::wholes;
  option.placeholder = std::string("N,M");
  option.has_commas = true;
  return option;
}

Option& OptionList::pairs(std::string name, Form form, Pairs& target, const std::string& help) {
  return add(
      {std::move(name), form, form == Form::names_by_role ? "ROLE=NAME" : "NAME=VALUE", help + "; repeatable",
       [&target](const std::string& key, const std::string& value) { target.emplace_back(key, value); }});
}

Option& OptionList::decimal_mark(std::string name, std::optional<char>& target, std::string help) {
  Option& option = add_choice(std::move(name), {"point", "comma"}, std::move(help),
                              [&target, notation = notation_](std::size_t index) {
                                target = index == 0 ? '.' : ',';
                                *notation = notation_with(*target);
                              });
  option.comes_first = true;
  return option;
}

Option& OptionList::add_text(std::string name, Form form, std::string placeholder, std::string help,
                             std::function<void(const std::string&)> take) {
  const auto check = [form, take = std::move(take)](const std::string& value) {
    // The readers would take an empty one for none, and so solve another problem.
    if (value.empty() && (form == Form::node || form == Form::number)) throw ValueFault("the value is empty");
    take(value);
  };
  return add({std::move(name), form, std::move(placeholder), std::move(help), without_key(check)});
}

Option& OptionList::add_whole(std::string name, Int least, Int most, std::string help,
                              std::function<void(Int)> take) {
  const auto check = [=, notation = notation_](const std::string& value) {
    take(checked_whole(value, *notation, least, most));
  };
  Option& option = add({std::move(name), Form::whole, "N", std::move(help), without_key(check)});
  option.least = least;
  option.most = most;
  return option;
}

Option& OptionList::add_seconds(std::string name, std::string help, std::function<void(double)> take) {
  const auto check = [take = std::move(take), notation = notation_](const std::string& value) {
    take(checked_seconds(value, *notation));
  };
  return add({std::move(name), Form::seconds, "SECONDS", std::move(help), without_key(check)});
}

Option& OptionList::add_choice(std::string name, std::vector<std::string> words, std::string help,
                               std::function<void(std::size_t index)> take) {
  const auto check = [words, take = std::move(take)](const std::string& value) {
    const auto found = std::find(words.begin(), words.end(), value);
    if (found == words.end())
      throw ValueFault(fmt::format("{} is none of {}", in_quotes(value), listed(words)));
    take(found - words.begin());
  };
  Option& option = add({std::move(name), Form::choice, fmt::format("{}", fmt::join(words, "|")),
                        std::move(help), without_key(check)});
  option.words = std::move(words);
  return option;
}

}  // namespace flowfront::io
