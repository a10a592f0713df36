// Keyword arguments, by the tables of options and of generators.
#pragma once

#include <string>

#include "commands/options/arguments.hpp"
#include "python/values.hpp"

namespace flowfront::python {

/// For each keyword of a command: its name, its form, its least and greatest whole value, and whether it
/// states the problem.
py::list keywords_of_command(const std::string& command);
py::list keywords_of_family(const std::string& family);
/// For each option that has a keyword: its name, its keyword, its form, its placeholder and its words.
py::list spellings();

/// The package has checked the names and the types of the keywords, and has left out any None and False.
io::Arguments arguments_of(const std::string& command, const py::dict& keywords);
io::Generator generator_of(const std::string& family, const py::dict& keywords);

}  // namespace flowfront::python
