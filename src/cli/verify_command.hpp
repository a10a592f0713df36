#pragma once

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"

namespace flowfront::cli {

/// The options that only verify has.
void add_verify_options(CLI::App& app, Arguments& arguments);

}  // namespace flowfront::cli
