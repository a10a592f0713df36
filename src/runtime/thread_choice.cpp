#include "runtime/thread_choice.hpp"

#include <fmt/format.h>
#include <pthread.h>
#include <tbb/global_control.h>

#include <mutex>
#include <vector>

#include "model/integers.hpp"
#include "runtime/threads.hpp"
#include "system/cpus.hpp"

namespace flowfront::runtime {
namespace {

void* wait_at_gate(void* gate) {
  const std::lock_guard pass(*static_cast<std::mutex*>(gate));
  return nullptr;
}

/// How many of `wanted` threads can live at once, each with twice TBB's stack, so that the work has room too.
int count_startable_threads(int wanted) {
  std::vector<pthread_t> threads;
  threads.reserve(wanted);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes,
                            2 * tbb::global_control::active_value(tbb::global_control::thread_stack_size));
  std::mutex gate;
  gate.lock();
  for (pthread_t thread{}; count_of(threads) < wanted;) {
    if (pthread_create(&thread, &attributes, wait_at_gate, &gate) != 0) break;
    threads.push_back(thread);
  }
  gate.unlock();
  for (const pthread_t thread : threads) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return count_of(threads);
}

/// TBB aborts when it cannot create a thread, so a trial comes first.
int affordable_threads(int wanted) {
  static std::mutex one_trial;
  static int afforded = 0;  // TBB keeps its threads from run to run
  const std::lock_guard lock(one_trial);
  if (wanted <= afforded) return wanted;
  const int started = count_startable_threads(wanted);
  // At a limit, half is left for the other ranks and programs under it.
  afforded = std::max(afforded, started == wanted ? wanted : started / 2);
  return afforded;
}

}  // namespace

ThreadChoice choose_threads(int asked, int ranks_on_my_cpus, bool alone) {
  if (simulation != nullptr) return {std::max(asked, 1)};
  const int wanted = asked > 0 ? asked : default_thread_count(ranks_on_my_cpus);
  ThreadChoice choice{alone && wanted == 1 ? 0 : affordable_threads(wanted)};
  const int working = std::max(choice.threads, 1);
  const int promised = asked > 0 ? asked : cpus_granted_by_slurm();
  const int cpus = count_of(allowed_cpus());
  if (working < wanted) {
    choice.warning = fmt::format(
        "the system does not let it start {} threads, so it uses {}; see ulimit -v and -u", wanted, working);
  } else if (promised > cpus) {
    choice.warning = fmt::format(
        "binding leaves it {} CPU{} for the {} asked for; under mpirun, try --bind-to none or --map-by "
        "slot:PE={}",
        cpus, cpus == 1 ? "" : "s", promised, promised);
  }
  return choice;
}

}  // namespace flowfront::runtime
