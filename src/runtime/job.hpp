// The runtime's one rule: running a task gives a result and the tasks that are left of it, and the
// master takes both in one step. Balance, termination, time limits and checkpoints all follow from it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/bytes.hpp"
#include "model/slice.hpp"

namespace flowfront::runtime {

struct Outcome {
  Bytes result{};
  std::vector<Bytes> rest{};

  auto fields() { return std::tie(result, rest); }
};

/// Every rank holds one. `run` is called on any thread, the rest only on the master's.
class Job {
 public:
  virtual ~Job() = default;

  /// On a stop, hands back whatever it has not finished.
  [[nodiscard]] virtual Outcome run(std::string_view task, const Slice& slice) const = 0;

  /// Rewrites the state of a checkpoint of an earlier version, and returns its tasks as they are now.
  virtual std::vector<Bytes> upgrade(Bytes& /*state*/, const std::vector<Bytes>& tasks) { return tasks; }
  /// Comes first, or after `upgrade`, with what `save` returned if the run resumes.
  virtual void begin(const std::optional<Bytes>& saved) = 0;
  /// Up to `wanted` new tasks. None, when no task is open (`drained`), ends the job.
  /// On a stop it may return none early.
  virtual std::vector<Bytes> supply(int wanted, bool drained, const Stop& stop) = 0;
  /// Returns false to stop the run.
  virtual bool commit(std::string_view result) = 0;
  virtual Bytes save() = 0;
  [[nodiscard]] virtual std::string progress() const = 0;
};

/// Builds a worker's job from the description that the master sent.
using JobFactory = std::function<std::unique_ptr<Job>(std::string_view description)>;

}  // namespace flowfront::runtime
