// All work is a tree of tasks. A task is a live object that works in short turns. It may fork tasks of any
// type and wait for their answers. Between turns it says what it could give away, gives that away when it is
// asked, and can be written down for another rank or a later run. When any of that happens is decided by the
// runtime alone, so a task knows no clock and no number of workers.
#pragma once

#include <memory>
#include <vector>

#include "model/quota.hpp"
#include "model/shared.hpp"

namespace flowfront {

class Task;
using TaskPointer = std::unique_ptr<Task>;

/// What all tasks of one rank work on. The runtime only passes it along.
class Workplace {
 public:
  virtual ~Workplace() = default;
};

/// One turn of one task: its quota, and all that it may do to the rest of the program.
struct Turn : Quota {
  const Workplace& workplace;
  bool is_root = false;
  bool has_children = false;  ///< some tasks that it forked have not ended yet
  std::vector<TaskPointer> children{};
  std::vector<TaskPointer> siblings{};
  std::vector<Bytes> reports{};

  /// The first task to be forked is the first to run.
  template <class T>
  void fork(T child) {
    children.push_back(std::make_unique<T>(std::move(child)));
    has_children = true;
  }
  /// Starts a task that answers to this task's parent. The root has none.
  template <class T>
  void spawn(T sibling) {
    siblings.push_back(std::make_unique<T>(std::move(sibling)));
  }
  /// Sends a result to the master's books.
  void report(Bytes result) { reports.push_back(std::move(result)); }
  /// The caller keeps the value until the tasks that it gives it to have ended.
  template <class T>
  [[nodiscard]] Shared<T> share(T value) const {
    return Shared<T>(std::move(value), is_root);
  }
};

enum class Progress : std::uint8_t {
  working,   ///< wants another turn
  waiting,   ///< wants its next turn once all its children have ended
  done,      ///< has ended, and its children have too
  answered,  ///< likewise, and its parent is to `join` it
};

class Task {
 public:
  virtual ~Task() = default;

  /// If it throws `Interrupted`, the task must be able to go on, and what it did to `turn` stands.
  virtual Progress advance(Turn& turn) = 0;
  /// Takes the answer of a child. Children come in any order.
  virtual void join(Task& /*child*/) {}

  [[nodiscard]] virtual Offer offer() const { return {}; }
  /// Forks or spawns what it has offered. It may find that there is nothing to give after all.
  virtual void give_away(Turn& /*turn*/) {}
  /// The time to send a gift to another rank and take its answer back, as a share of the gift's work.
  [[nodiscard]] virtual double share_of_sending() const { return 0; }

  /// After a stop: reports the proven points that it would otherwise report later.
  virtual void report_early(Turn& /*turn*/) {}

  [[nodiscard]] virtual std::string_view type() const = 0;
  /// The task can go on afterwards.
  virtual void save(Encoder& out) = 0;
  virtual void load(Decoder& in) = 0;
};

/// A task that is stored through its `fields()`, under its `name`. If it keeps more in a live search, its
/// `suspend()` first moves that into the fields.
template <class Self, class Base = Task>
class StoredTask : public Base {
 public:
  [[nodiscard]] std::string_view type() const final { return Self::name; }
  void save(Encoder& out) final {
    self().suspend();
    out.put(self().fields());
  }
  void load(Decoder& in) final { in.get(self().fields()); }
  void suspend() {}

 private:
  Self& self() { return static_cast<Self&>(*this); }
};

}  // namespace flowfront
