#pragma once

#include <atomic>

namespace flowfront::cli {

/// Makes SIGINT, SIGTERM and SIGUSR1 set the flag that is returned.
const std::atomic<bool>& stop_on_signals();

/// Gives the signals their usual effect back, for commands that have no partial answer to save.
void end_on_signals();

}  // namespace flowfront::cli
