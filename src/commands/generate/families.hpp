// The table of generators, with their parameters as options. Both front ends use it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "commands/options/option_list.hpp"
#include "flowfront/network.hpp"

namespace flowfront::io {

/// Both functions use the parameters as the options have set them by then.
struct Generator {
  std::function<Network()> make{};
  /// The command with every parameter, which makes the same network again.
  std::function<std::string()> recipe{};
};

struct Family {
  std::string name;
  std::string help;
  std::string example;
  /// The generator owns what the options write to.
  std::function<Generator(OptionList&)> add_parameters;
};

/// In the order of the help.
const std::vector<Family>& families();

}  // namespace flowfront::io
