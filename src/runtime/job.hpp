// What the runtime needs to know of a question. It knows nothing of flows.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "model/task.hpp"
#include "runtime/checkpoint.hpp"

namespace flowfront::runtime {

/// Every rank holds one, and uses it from all of its threads.
class Job {
 public:
  virtual ~Job() = default;

  [[nodiscard]] virtual const Workplace& workplace() const = 0;
  /// An empty task of this type, to be loaded. Throws `Error` if there is no such type.
  [[nodiscard]] virtual TaskPointer make_task(std::string_view type) const = 0;
};

/// Builds a worker's job from the description that the master sent.
using JobFactory = std::function<std::unique_ptr<Job>(std::string_view description)>;

/// The results so far. Only the master has them, and uses them on the thread that asked the question.
class Books {
 public:
  virtual ~Books() = default;

  /// Stored tasks of any other version are dropped.
  [[nodiscard]] virtual int task_version() const = 0;
  virtual BatchStore& batches() = 0;

  /// One of these three comes first. This one is for a run without a checkpoint, and returns the root task.
  virtual TaskPointer start() = 0;
  /// Takes what `save` returned. The runtime restores the tasks.
  virtual void resume(std::string_view saved) = 0;
  /// For a checkpoint whose tasks cannot be restored. Keeps its results, and returns a root task that goes
  /// on from them, or null if nothing is left to do. Fills in what an old version has only in its books.
  virtual TaskPointer take_over(Checkpoint& checkpoint) = 0;

  /// After `take_over`: the types of the checkpoint's tasks that go on, as children of the new root.
  [[nodiscard]] virtual std::vector<std::string_view> lasting_types() const { return {}; }

  /// Takes a task's report. Returns false to stop the run.
  virtual bool take(Bytes report) = 0;
  /// Takes what a task would report again if it went on.
  virtual void take_early(Bytes report) = 0;
  /// All but the batches.
  virtual Bytes save() = 0;
  [[nodiscard]] virtual std::string progress() = 0;
  /// What the root task is doing, for a trace.
  [[nodiscard]] virtual std::string_view stage() const { return {}; }
};

}  // namespace flowfront::runtime
