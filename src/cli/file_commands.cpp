// The commands that write a file and solve nothing.
#include "cli/commands.hpp"
#include "cli/network_output.hpp"
#include "cli/signals.hpp"
#include "commands/plot/plot.hpp"
#include "flowfront/error.hpp"

namespace flowfront::cli {

Exit plot_result(const Invocation& invocation) {
  const std::string format = invocation.output_format();
  if (!format.empty() && format != "svg") {
    throw Error(Error::Cause::input, "a plot is SVG, so the name after -o must end in .svg");
  }
  invocation.require_distinct_files();
  io::Output output(invocation.arguments().output);
  std::vector<std::filesystem::path> paths = invocation.arguments().more_results;
  paths.insert(paths.begin(), invocation.arguments().result);
  output.write(io::plot(
      io::read_series(paths, invocation.stop(), [&](std::string_view line) { invocation.log(line); })));
  output.commit();
  return Exit::complete;
}

Exit generate_network(const Invocation& invocation) {
  end_on_signals();
  const io::Generator& generator = invocation.arguments().generator;
  NetworkOutput(invocation).write(generator.make(), generator.recipe());
  return Exit::complete;
}

Exit convert_network(const Invocation& invocation) {
  NetworkOutput output(invocation);
  if (!output.has_known_format()) {
    throw Error(Error::Cause::input,
                "the name after -o must end in .min, .csv, .vlp or .lp, or --format must say which");
  }
  const io::Reduced reduced = invocation.read_problem(io::Reduced::Costs::as_given);
  reduced.refuse_limits("a converted network");
  const Lot lot = reduced.statement().lot;
  if (lot.units != 1 || lot.decimals != 0) {
    invocation.log(
        fmt::format("the output counts amounts in lots of {}, and costs per lot", io::amount_text(1, lot)));
  }
  if (reduced.map().has_helpers) {
    invocation.log(
        fmt::format("the output's first {} arcs are those of the instance; the rest stand for ways back, "
                    "capacities of nodes, surplus and shortage",
                    reduced.map().rows));
  }
  output.write(reduced.network(), {});
  return Exit::complete;
}

}  // namespace flowfront::cli
