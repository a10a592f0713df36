#include "cli/commands.hpp"
#include "commands/verify/verify.hpp"
#include "files/text/output.hpp"

namespace flowfront::cli {
namespace {

io::Verdict verdict_of(const Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  io::TextInput result(arguments.result, {}, invocation.stop());
  const io::Reduced problem = invocation.read_problem();
  const auto log = [&invocation](std::string_view line) { invocation.log(line); };
  return io::verify(problem.network(), result, io::verify_options(arguments, problem, log));
}

}  // namespace

Exit verify_result(const Invocation& invocation) {
  const io::Verdict verdict = verdict_of(invocation);
  try {
    io::Output output({});
    output.write(verdict.report());
    output.commit();
  } catch (const io::ClosedPipe&) {
    invocation.log("nobody read the report, but the exit status still gives the verdict");
  }
  if (verdict.fault_count > 0) return Exit::failure;
  return verdict.stopped ? Exit::partial : Exit::complete;
}

}  // namespace flowfront::cli
