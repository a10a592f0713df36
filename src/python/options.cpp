#include "python/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "commands/options/command_table.hpp"
#include "files/text/csv_records.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::python {
namespace {

using io::Option;

/// In the order of `Option::Form`. The package has a check for each.
constexpr std::array form_names{
    "flag",   "text",      "node",       "number",          "whole",         "seconds", "path",   "paths",
    "choice", "objective", "objectives", "numbers_by_name", "names_by_role", "wholes",  "columns"};

template <class Table>
const auto& entry_named(const Table& table, const std::string& name, std::string_view what) {
  io::Cells names;
  for (const auto& entry : table) {
    if (entry.name == name) return entry;
    names.emplace_back(entry.name);
  }
  refuse_input("there is no {} {}, but {}", what, io::in_quotes(name), io::listed(names));
}

py::list described_keywords(const io::OptionList& list) {
  py::list keywords;
  for (const Option& option : list.options()) {
    if (option.scope == Option::Scope::command_line) continue;
    keywords.append(py::make_tuple(option.keyword(), form_names.at(static_cast<std::size_t>(option.form)),
                                   option.least, option.most, option.scope == Option::Scope::problem,
                                   option.name, option.placeholder, list_of(option.words)));
  }
  return keywords;
}

void take_value(const Option& option, py::handle value) {
  try {
    if (!option.is_list()) return option.take({}, text_of(value));
    for (const py::handle item : value) {
      const std::vector<std::string> texts =
          option.has_pairs() ? texts_of(item) : std::vector<std::string>{{}, text_of(item)};
      option.take(texts.at(0), texts.at(1));
    }
  } catch (const io::ValueFault& fault) {
    refuse_input("{}: {}", option.keyword(), fault.what());
  }
}

void take_keywords(const io::OptionList& list, const py::dict& keywords) {
  for (const Option& option : list.options()) {
    if (!keywords.contains(option.keyword())) continue;
    for (const Option& other : list.options()) {
      const bool is_given = keywords.contains(other.keyword());
      if (other.name == option.needs && !is_given)
        refuse_input("{} needs {}", option.keyword(), other.keyword());
      if (is_given && std::count(option.excludes.begin(), option.excludes.end(), other.name) > 0)
        refuse_input("{} and {} exclude each other", other.keyword(), option.keyword());
    }
    take_value(option, keywords[py::str(option.keyword())]);
  }
}

}  // namespace

py::list keywords_of_command(const std::string& command) {
  io::Arguments arguments;
  io::OptionList list;
  entry_named(io::command_table(), command, "command").add_options(list, arguments);
  return described_keywords(list);
}

py::list keywords_of_family(const std::string& family) {
  io::OptionList list;
  entry_named(io::families(), family, "family").add_parameters(list);
  return described_keywords(list);
}

py::list all_keywords() {
  py::list all;
  for (const io::CommandEntry& entry : io::command_table())
    all += keywords_of_command(std::string(entry.name));
  for (const io::Family& family : io::families()) all += keywords_of_family(family.name);
  return all;
}

io::Arguments arguments_of(const std::string& command, const py::dict& keywords) {
  io::Arguments arguments;
  io::OptionList list;
  entry_named(io::command_table(), command, "command").add_options(list, arguments);
  take_keywords(list, keywords);
  return arguments;
}

io::Generator generator_of(const std::string& family, const py::dict& keywords) {
  io::OptionList list;
  io::Generator generator = entry_named(io::families(), family, "family").add_parameters(list);
  take_keywords(list, keywords);
  return generator;
}

}  // namespace flowfront::python
