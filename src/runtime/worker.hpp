// The ranks other than 0, and how a job begins and ends on them.
//
// Under MPI, a long message that nobody takes keeps its sender waiting for ever. So a job ends by counting.
// Once it is told to finish, a rank sends no more letters, and says how many more it has sent than taken. It
// reports each one that still comes. When these figures add up to 0, no message is on its way.
#pragma once

#include <atomic>

#include "runtime/cluster.hpp"
#include "runtime/job.hpp"
#include "runtime/policy.hpp"
#include "runtime/thread_choice.hpp"

namespace flowfront::runtime {

/// The life of a rank other than 0: works on jobs until the master shuts it down.
void serve(Cluster& cluster, const JobFactory& make_job, const std::atomic<bool>* stop_flag);

/// The master's hold on the other ranks, for one job.
class Workers {
 public:
  /// Returns once each rank has the description. Keeps `cluster` by reference.
  Workers(Cluster& cluster, const Policy& policy, std::string_view description, int threads);
  /// Ends the job on all ranks, whatever they are doing.
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  /// By rank; the first entry is not used.
  [[nodiscard]] const std::vector<ThreadChoice>& thread_choices() const { return thread_choices_; }

 private:
  Cluster& cluster_;
  std::vector<ThreadChoice> thread_choices_;
};

}  // namespace flowfront::runtime
