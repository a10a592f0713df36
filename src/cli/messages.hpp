// The lines that the command writes to standard error.
#pragma once

#include <string_view>

namespace flowfront::cli {

void print_message(std::string_view line);
/// On a terminal, the next message takes this one's place. Elsewhere it is a line like any other.
void print_passing_message(std::string_view line);

}  // namespace flowfront::cli
