#include "runtime/assignment.hpp"

#include <new>

namespace flowfront::runtime {

Failure Failure::current() {
  try {
    throw;
  } catch (const Error& error) {
    return {error.cause(), error.what()};
  } catch (const std::bad_alloc&) {
    return {Error::Cause::system, "out of memory"};
  } catch (const std::exception& error) {
    return {Error::Cause::system, std::string("internal error: ") + error.what()};
  } catch (...) {
    return {Error::Cause::system, "internal error"};
  }
}

Report carry_out(const Job& job, const Assignment& assignment, const Stop& stop,
                 const std::atomic<unsigned>& calls) {
  const Slice slice{stop,  assignment.seconds, assignment.parts, assignment.starving, assignment.workers,
                    &calls};
  Report report{assignment.id};
  try {
    report.outcome = job.run(assignment.task, slice);
  } catch (...) {
    report.failure = Failure::current();
  }
  report.busy_seconds = clock_seconds() - slice.start;
  return report;
}

}  // namespace flowfront::runtime
