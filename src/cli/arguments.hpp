#pragma once

#include "commands/options/arguments.hpp"

namespace flowfront::cli {

using io::Arguments;
using io::Command;

/// Throws `Error` on bad usage.
Arguments parse_arguments(int argc, const char* const* argv);

}  // namespace flowfront::cli
