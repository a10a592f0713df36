// The commands that turn one file into another.
#include "cli/commands.hpp"
#include "cli/network_output.hpp"
#include "flowfront/error.hpp"
#include "formats/result_reader.hpp"
#include "plot/plot.hpp"

namespace flowfront::cli {

Exit plot_result(const Invocation& invocation) {
  const std::string format = invocation.output_format();
  if (!format.empty() && format != "svg") {
    throw Error(Error::Cause::input, "a plot is SVG, so the name after -o must end in .svg");
  }
  invocation.require_distinct_files();
  io::Output output(invocation.arguments().output);
  io::TextInput input(invocation.arguments().result, {}, invocation.stop());
  output.write(io::plot(io::read_result(input, {}).front));
  output.commit();
  return Exit::complete;
}

Exit convert_network(const Invocation& invocation) {
  NetworkOutput output(invocation);
  if (!output.has_known_format()) {
    throw Error(Error::Cause::input,
                "the name after -o must end in .min, .csv, .vlp or .lp, or --format must say which");
  }
  output.write(invocation.read_network(), {});
  return Exit::complete;
}

}  // namespace flowfront::cli
