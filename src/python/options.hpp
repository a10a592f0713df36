// Keyword arguments, by the tables of options and of generators.
#pragma once

#include <string>

#include "commands/options/arguments.hpp"
#include "python/values.hpp"

namespace flowfront::python {

/// For each keyword: its name, its form, its least and greatest whole value, whether it states the problem,
/// and its option's name, placeholder and words.
py::list keywords_of_command(const std::string& command);
py::list keywords_of_family(const std::string& family);
py::list all_keywords();

/// The package has checked the names and the types of the keywords, and has left out any None and False.
io::Arguments arguments_of(const std::string& command, const py::dict& keywords);
io::Generator generator_of(const std::string& family, const py::dict& keywords);

}  // namespace flowfront::python
