#include <malloc.h>

#include <cstdlib>
#include <exception>
#include <new>
#include <string>

#include "cli/commands.hpp"
#include "cli/listing_sink.hpp"
#include "cli/signals.hpp"
#include "files/text/output.hpp"
#include "flowfront/error.hpp"
#include "runtime/launcher.hpp"
#include "runtime/mpi_session.hpp"
#include "system/memory.hpp"

namespace flowfront::cli {
namespace {

Exit dispatch(const Invocation& invocation) {
  switch (invocation.arguments().command) {
    case Command::solve:
    case Command::flows:
    case Command::costs:
      return answer_question(invocation);
    case Command::verify:
      return verify_result(invocation);
    case Command::table:
      return write_table(invocation);
    case Command::report:
      return write_report(invocation);
    case Command::plot:
      return plot_result(invocation);
    case Command::generate:
      return generate_network(invocation);
    case Command::convert:
      return convert_network(invocation);
    case Command::print:
      break;
  }
  io::Output output({});
  output.write(invocation.arguments().text);
  output.commit();
  return Exit::complete;
}

Exit fail(Exit status, const std::string& message) {
  print_message("error: " + message);
  return status;
}

/// Turns whatever the work throws into one message and an exit status.
template <class Work>
Exit guarded(Work work) {
  try {
    return work();
  } catch (const io::ClosedPipe&) {
    return Exit::complete;
  } catch (const Interrupted&) {
    return fail(Exit::partial, "stopped while reading, so nothing was written");
  } catch (const Error& error) {
    if (error.cause() == Error::Cause::system) return fail(Exit::failure, error.what());
    return fail(error.cause() == Error::Cause::input ? Exit::bad_input : Exit::no_answer, error.what());
  } catch (const std::bad_alloc&) {
    return fail(Exit::failure, "out of memory");
  } catch (const std::exception& error) {
    return fail(Exit::failure, error.what());
  }
}

void tune_allocator() {
#ifdef __GLIBC__
  // Tasks build and drop arrays of the network's size, and fresh pages cost more than filling them.
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  // Each thread's heap reserves 64 MiB, so a few of them would use up a small address space.
  if (const auto limit = address_space_limit(); limit && *limit >> 30 < 64) {
    mallopt(M_ARENA_MAX, 1 + static_cast<int>(*limit >> 29));
  }
#endif
}

/// For what no caller can catch, such as a thread that TBB fails to create.
[[noreturn]] void end_with_message() {
  const std::exception_ptr cause = std::current_exception();
  if (!cause) std::abort();
  guarded([&]() -> Exit { std::rethrow_exception(cause); });
  std::_Exit(static_cast<int>(Exit::failure));
}

/// The arguments, or else the reason why there are none, which only rank 0 is to tell.
struct CommandLine {
  CommandLine(int argc, char** argv) {
    try {
      arguments = parse_arguments(argc, argv);
    } catch (const Error&) {
      fault = std::current_exception();
    }
  }

  [[nodiscard]] bool only_prints() const { return !fault && arguments.command == Command::print; }
  /// A script under mpirun may run many commands, but can start MPI only once. So only those that solve do.
  [[nodiscard]] bool needs_mpi(runtime::Launch launch) const {
    if (launch == runtime::Launch::as_rank) return !only_prints();
    const Command command = arguments.command;
    return launch == runtime::Launch::in_script &&
           (command == Command::solve || command == Command::flows || command == Command::costs);
  }

  Arguments arguments;
  std::exception_ptr fault;
};

Exit refuse_ranks(const runtime::MpiSession& mpi) {
  if (mpi.rank() != 0) return Exit::bad_input;
  return fail(Exit::bad_input, "the ranks " + mpi.disagreement() +
                                   ", but together they run one command; to let each run its own, set "
                                   "FLOWFRONT_MPI=off");
}

Exit run(int argc, char** argv) {
  tune_allocator();
  std::set_terminate(end_with_message);
  const double started = clock_seconds();
  const std::atomic<bool>& signalled = stop_on_signals();
  const CommandLine line(argc, argv);
  const runtime::Launch launch = runtime::detect_launch();
  if (line.only_prints() && launch == runtime::Launch::as_rank && runtime::launched_rank() != 0)
    return Exit::complete;
  const runtime::MpiSession mpi(argc, argv, line.needs_mpi(launch));
  if (!mpi.disagreement().empty()) return refuse_ranks(mpi);
  if (mpi.rank() != 0) {
    try {
      serve(*mpi.cluster(), flow_encoder, &signalled);
    } catch (...) {
      guarded([]() -> Exit { throw; });  // the message must be out before the session aborts all ranks
      throw;
    }
    return Exit::complete;
  }
  // The message has to be out before MPI ends, when a launcher may stop listening.
  return guarded([&] {
    if (line.fault) std::rethrow_exception(line.fault);
    return dispatch({line.arguments, signalled, started, mpi.cluster()});
  });
}

}  // namespace
}  // namespace flowfront::cli

int main(int argc, char** argv) {
  return static_cast<int>(flowfront::cli::guarded([&] { return flowfront::cli::run(argc, argv); }));
}
