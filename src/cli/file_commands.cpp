// The commands that write a file and solve nothing.
#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/signals.hpp"
#include "commands/plot/plot.hpp"
#include "files/formats/network_output.hpp"
#include "model/messages.hpp"

namespace flowfront::cli {
namespace {

void write_and_tell(io::NetworkOutput& output, const Network& network, std::string_view title,
                    const Invocation& invocation) {
  output.write(network, title);
  if (!output.supplies_path().empty())
    invocation.log("wrote the supplies to " + output.supplies_path().string());
}

}  // namespace

Exit plot_result(const Invocation& invocation) {
  const std::string format = invocation.output_format();
  if (!format.empty() && format != "svg")
    refuse_input("a plot is SVG, so the name after -o must end in .svg");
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
  io::NetworkOutput output(invocation.arguments().output, invocation.output_format());
  invocation.require_distinct_files(output.supplies_path());
  write_and_tell(output, generator.make(), generator.recipe(), invocation);
  return Exit::complete;
}

Exit convert_network(const Invocation& invocation) {
  io::NetworkOutput output(invocation.arguments().output, invocation.output_format());
  invocation.require_distinct_files(output.supplies_path());
  if (!output.has_known_format())
    refuse_input("the name after -o must end in .min, .csv, .vlp or .lp, or --format must say which");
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
  write_and_tell(output, reduced.network(), {}, invocation);
  return Exit::complete;
}

}  // namespace flowfront::cli
