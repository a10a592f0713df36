// A loop inside one turn of a task, such as a round of Floyd-Warshall, whose steps idle threads may share.
#pragma once

#include <functional>

namespace flowfront {

using LoopBody = std::function<void(int index)>;
using LoopRunner = void (*)(int count, const LoopBody& body);

/// The runtime sets this on the threads that it starts. On any other thread a loop stays on that thread.
inline thread_local LoopRunner loop_runner = nullptr;

inline void parallel_loop(int count, const LoopBody& body) {
  if (loop_runner != nullptr) return loop_runner(count, body);
  for (int index = 0; index < count; ++index) body(index);
}

}  // namespace flowfront
