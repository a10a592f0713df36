#include "runtime/other_threads.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "model/stop.hpp"

namespace flowfront::runtime {
namespace {

bool another_thread_runs() {
  std::error_code without_proc;
  int running = 0;
  for (const auto& thread : std::filesystem::directory_iterator("/proc/self/task", without_proc)) {
    std::string status;
    std::getline(std::ifstream(thread.path() / "stat"), status);
    // The state follows the name, which is in brackets and may hold any character.
    const std::size_t name_end = status.rfind(") ");
    if (name_end != std::string::npos && (status[name_end + 2] == 'R' || status[name_end + 2] == 'D'))
      ++running;
  }
  return running > 1;  // the caller is one
}

}  // namespace

bool await_other_threads(double seconds) {
  const double deadline = clock_seconds() + seconds;
  // One look can miss work that passes from one thread to another.
  while (another_thread_runs() || another_thread_runs()) {  // NOLINT(misc-redundant-expression)
    if (clock_seconds() > deadline) return false;
    usleep(200);
  }
  return true;
}

}  // namespace flowfront::runtime
