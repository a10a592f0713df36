#include "cli/verify_command.hpp"

#include "cli/commands.hpp"
#include "cli/whole_number.hpp"
#include "flowfront/error.hpp"
#include "text/output.hpp"
#include "verify/verify.hpp"

namespace flowfront::cli {

void add_verify_options(CLI::App& app, Arguments& arguments) {
  app.add_option("--threads", arguments.run.threads, "Default: every CPU that the process was given")
      ->type_name("N")
      ->transform(whole_number(0, most_threads));
}

Exit verify_result(const Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  if (arguments.result == "-" && (arguments.instance == "-" || arguments.read.supplies == "-")) {
    throw Error(Error::Cause::input, "only one file can come from standard input");
  }
  io::TextInput result(arguments.result, {}, invocation.stop());
  const io::Verdict verdict = io::verify(invocation.read_network(), result);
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
