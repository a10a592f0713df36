#pragma once

#include <string>
#include <tuple>
#include <vector>

namespace flowfront::runtime {

/// The CPUs that this process may run on.
std::vector<int> allowed_cpus();

struct ThreadChoice {
  int threads = 1;
  std::string warning{};  ///< set if the rank has fewer CPUs than were asked for

  auto fields() { return std::tie(threads, warning); }
};

/// With `asked` 0, takes this rank's share of its CPUs, and no more than SLURM_CPUS_PER_TASK.
ThreadChoice choose_threads(int asked, int ranks_on_my_cpus);

}  // namespace flowfront::runtime
