#include "cli/messages.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <iostream>

#include "files/text/text.hpp"

namespace flowfront::cli {
namespace {

std::atomic<bool> is_line_open = false;

/// Goes back to the start of a passing message, and erases it.
std::string_view erasure() { return is_line_open.exchange(false) ? "\r\x1b[K" : ""; }

/// 0 unless standard error is a terminal that can erase a line.
int terminal_columns() {
  const char* const kind = std::getenv("TERM");
  winsize size{};
  if (kind == nullptr || std::string_view(kind) == "dumb" || ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0)
    return 0;
  return size.ws_col;
}

}  // namespace

void print_message(std::string_view line) { std::cerr << fmt::format("{}flowfront: {}\n", erasure(), line); }

void print_passing_message(std::string_view line) {
  // A line that wraps could not be erased. The margin is for the cursor.
  constexpr int margin = 1;
  const int columns = terminal_columns();
  if (columns <= margin) return print_message(line);
  std::cerr << fmt::format("{}{}", erasure(), io::printable(line, columns - margin));
  is_line_open = true;
}

}  // namespace flowfront::cli
