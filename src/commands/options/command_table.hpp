// Every command and every option, each declared once.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "commands/options/arguments.hpp"
#include "commands/options/option_list.hpp"

namespace flowfront::io {

struct CommandEntry {
  /// What stands on the command line without an option before it.
  enum class Operands : std::uint8_t {
    instance,
    instance_and_result,
    result,
    family,  ///< of `families()`, and the options come after it
  };

  Command command;
  std::string_view name;
  std::string_view help;
  std::string_view example;
  Operands operands;
  void (*add_options)(OptionList&, Arguments&);
};

/// In the order of the help.
std::span<const CommandEntry> command_table();

}  // namespace flowfront::io
