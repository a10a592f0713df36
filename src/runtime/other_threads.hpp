#pragma once

namespace flowfront::runtime {

/// Waits until all other threads of this process sleep. Returns false if one still runs after `seconds`.
bool await_other_threads(double seconds);

}  // namespace flowfront::runtime
