#pragma once

#include <CLI/CLI.hpp>
#include <functional>

#include "cli/arguments.hpp"

namespace flowfront::cli {

/// Gives `generate` a subcommand for each family of networks.
void add_families(CLI::App& generate, GenerateArguments& arguments,
                  const std::function<void(CLI::App&)>& add_output);

}  // namespace flowfront::cli
