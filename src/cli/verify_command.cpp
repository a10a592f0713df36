#include "cli/verify_command.hpp"

#include <map>

#include "cli/commands.hpp"
#include "cli/whole_number.hpp"
#include "commands/verify/verify.hpp"
#include "files/text/output.hpp"
#include "flowfront/error.hpp"

namespace flowfront::cli {

void add_verify_options(CLI::App& app, Arguments& arguments) {
  app.add_option("--threads", arguments.run.threads, "Default: every CPU that the process was given")
      ->type_name("N")
      ->transform(whole_number(0, most_threads));
  std::map<std::string, Set> sets;
  for (const Set set : {Set::extreme, Set::supported, Set::nondominated}) sets.emplace(name(set), set);
  app.add_option_function<std::string>(
         "--set", [&arguments, sets](const std::string& text) { arguments.verified_set = sets.at(text); },
         "The set that the result should hold (default: the one it states, or for CSV the smallest with its "
         "kinds)")
      ->type_name("extreme|supported|nondominated")
      ->check(CLI::IsMember(sets).description(""));
  app.get_option("--time-limit")
      ->description("Check for at most this long, in place of the default bound on the work");
}

Exit verify_result(const Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  if (arguments.result == "-" && (arguments.instance == "-" || arguments.read.supplies == "-")) {
    throw Error(Error::Cause::input, "only one file can come from standard input");
  }
  io::TextInput result(arguments.result, {}, invocation.stop());
  const io::Reduced problem = invocation.read_problem();
  const io::VerifyOptions options{
      .threads = arguments.run.threads,
      .work = arguments.run.time_limit ? unlimited : io::VerifyOptions::default_work,
      .set = arguments.verified_set,
      .log = [&invocation](std::string_view line) { invocation.log(line); },
      .flows = {.take_in = [&problem](Flow& flow) { return problem.take_in(flow); },
                .give_out = problem.map(),
                .amount_decimals = problem.statement().lot.decimals}};
  const io::Verdict verdict = io::verify(problem.network(), result, options);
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
