#pragma once

#include <string>

namespace flowfront::runtime {

struct ThreadChoice {
  int threads = 0;        ///< to start; with none, tasks run on the calling thread
  std::string warning{};  ///< set if the rank has fewer CPUs or threads than were asked for
};

/// With `asked` 0, takes this rank's share of its CPUs. Takes fewer threads where the system allows no more.
/// A process that is `alone` has nobody to coordinate, so it needs none to work on one.
ThreadChoice choose_threads(int asked, int ranks_on_my_cpus, bool alone);

}  // namespace flowfront::runtime
