// table and report: a result beside the problem that it answers.
#include "cli/commands.hpp"
#include "commands/report/report.hpp"
#include "commands/table/table.hpp"
#include "files/results/result_limits.hpp"
#include "model/messages.hpp"

namespace flowfront::cli {
namespace {

/// `show(plans, rows, output)` writes the output.
template <class Show>
Exit show_plans(const Invocation& invocation, std::string_view format, Show show) {
  const Arguments& arguments = invocation.arguments();
  const std::string extension = invocation.output_format();
  if (extension == "xlsx" || extension == "json" || extension == "pdf")
    refuse_input("this command writes .{}, and no .{}", format, extension);
  invocation.require_distinct_files();
  io::Output output(arguments.output);
  io::TextInput input(arguments.result, {}, invocation.stop());
  std::optional<io::ArcTable> table;
  io::Reduced problem = invocation.read_problem(io::Reduced::Costs::fitted, &table);
  Statistics unused;
  const RunOptions run = invocation.run_options(unused);
  const io::Result result = io::read_plans(input, problem, run.log);
  // A result from a pipe shows its limits only now.
  const std::vector<Limit>& limits = result.front.selection().limits;
  if (io::first_unstated(problem.statement().limits, limits) != nullptr && invocation.can_read_again())
    problem = invocation.read_problem(io::Reduced::Costs::fitted, &table, limits);
  io::PlanSource plans(problem, result, run);
  try {
    show(plans, io::ArcRows(problem, table), output);
  } catch (const Interrupted&) {
    print_message("error: stopped while finding the flows or their prices, so nothing was written");
    return Exit::partial;
  }
  output.commit();
  return Exit::complete;
}

}  // namespace

Exit write_table(const Invocation& invocation) {
  return show_plans(
      invocation, "csv", [&](io::PlanSource& plans, const io::ArcRows& rows, io::Output& output) {
        io::table_of_plans(plans, rows, invocation.arguments().table).write_csv(output.writer());
      });
}

Exit write_report(const Invocation& invocation) {
  return show_plans(invocation, "html",
                    [&](io::PlanSource& plans, const io::ArcRows& rows, io::Output& output) {
                      output.write(io::report_page(plans, rows, invocation.arguments().title));
                    });
}

}  // namespace flowfront::cli
