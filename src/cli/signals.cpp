#include "cli/signals.hpp"

#include <array>
#include <csignal>
#include <ctime>

namespace flowfront::cli {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM, SIGUSR1};

std::atomic<bool> stop_requested = false;
std::atomic<std::time_t> first_interrupt = 0;

void set_handler(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

void request_stop(int signal) {
  stop_requested = true;
  if (signal != SIGINT) return;
  // A person who presses Ctrl-C again wants out now. Launchers repeat a signal too, but at once.
  constexpr std::time_t echo_seconds = 2;
  const std::time_t now = std::time(nullptr);
  std::time_t first = 0;
  if (!first_interrupt.compare_exchange_strong(first, now) && now - first > echo_seconds) {
    set_handler(SIGINT, SIG_DFL);
    static_cast<void>(std::raise(SIGINT));
  }
}

}  // namespace

const std::atomic<bool>& stop_on_signals() {
  for (const int signal : stop_signals) set_handler(signal, request_stop);
  // A closed pipe and a file size limit then show as failed writes, which clean up after themselves.
  set_handler(SIGPIPE, SIG_IGN);
  set_handler(SIGXFSZ, SIG_IGN);
  return stop_requested;
}

void end_on_signals() {
  for (const int signal : stop_signals) set_handler(signal, SIG_DFL);
  if (stop_requested) static_cast<void>(std::raise(SIGTERM));
}

}  // namespace flowfront::cli
