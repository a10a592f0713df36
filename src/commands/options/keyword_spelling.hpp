#pragma once

#include <string>
#include <string_view>

namespace flowfront::io {

/// Messages name options as the command does. This gives each option of the tables, with its value, the
/// spelling of a Python call: `--lot 0.25` becomes `lot=0.25`. Other programs' options stay as they are, and
/// so does the users' own text, which messages put in quotes or braces.
std::string with_keywords(std::string_view message);

}  // namespace flowfront::io
