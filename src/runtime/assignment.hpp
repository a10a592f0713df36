// What passes between the master and an executor.
#pragma once

#include "runtime/job.hpp"

namespace flowfront::runtime {

struct Assignment {
  std::uint64_t id = 0;
  Bytes task{};
  double seconds = 0;
  int parts = 1;
  bool starving = false;
  int workers = 1;

  /// The task follows these, so that the master need not copy it.
  auto fields() { return std::tie(id, seconds, parts, starving, workers); }
};

/// An exception on its way to the master.
struct Failure {
  Error::Cause cause = Error::Cause::system;
  std::string message{};

  auto fields() { return std::tie(cause, message); }
  /// Call it in a catch block.
  static Failure current();
  [[noreturn]] void raise() const { throw Error(cause, message); }
};

struct Report {
  std::uint64_t id = 0;
  Outcome outcome{};
  std::optional<Failure> failure{};
  double busy_seconds = 0;

  auto fields() { return std::tie(id, outcome, failure, busy_seconds); }
};

/// Runs one task. Throws nothing.
Report carry_out(const Job& job, const Assignment& assignment, const Stop& stop,
                 const std::atomic<unsigned>& calls);

}  // namespace flowfront::runtime
