#include <malloc.h>

#include <new>
#include <string>

#include "cli/commands.hpp"
#include "cli/listing_sink.hpp"
#include "cli/signals.hpp"
#include "flowfront/error.hpp"
#include "runtime/mpi_session.hpp"
#include "text/output.hpp"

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

/// Tasks build and drop arrays of the network's size, and fresh pages cost more than filling them.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

Exit run(int argc, char** argv) {
  keep_freed_memory();
  const double started = clock_seconds();
  const std::atomic<bool>& signalled = stop_on_signals();
  const runtime::MpiSession mpi(argc, argv);
  if (mpi.rank() != 0) {
    serve(*mpi.cluster(), flow_encoder, &signalled);
    return Exit::complete;
  }
  // The message has to be out before MPI ends, when a launcher may stop listening.
  return guarded([&] { return dispatch({parse_arguments(argc, argv), signalled, started, mpi.cluster()}); });
}

}  // namespace
}  // namespace flowfront::cli

int main(int argc, char** argv) {
  return static_cast<int>(flowfront::cli::guarded([&] { return flowfront::cli::run(argc, argv); }));
}
