// The commands that need no solver.
#include <fmt/format.h>

#include <optional>

#include "cli/commands.hpp"
#include "cli/signals.hpp"
#include "flowfront/error.hpp"
#include "formats/network_writer.hpp"
#include "formats/result_reader.hpp"
#include "plot/plot.hpp"
#include "verify/verify.hpp"

namespace flowfront::cli {
namespace {

/// Where generate and convert write. It checks its paths before they do their work.
class NetworkOutput {
 public:
  explicit NetworkOutput(const Invocation& invocation)
      : invocation_(invocation), format_(invocation.output_format()), output_(invocation.arguments().output) {
    std::filesystem::path supplies;
    if (format_ == "csv") {
      supplies = invocation.arguments().output;
      if (!io::Destination(supplies).is_file) {
        throw Error(Error::Cause::input, "a network in CSV is two files, so it needs -o FILE");
      }
      supplies_.emplace(supplies.replace_extension(".supplies.csv"));
    }
    invocation.require_distinct_files(supplies);
  }

  [[nodiscard]] bool has_known_format() const {
    return format_.empty() || format_ == "min" || format_ == "dimacs" || format_ == "csv" ||
           format_ == "vlp" || format_ == "lp";
  }

  void write(const Network& network, std::string_view title) {
    if (supplies_) {
      io::write_arc_table(output_.writer(), network);
      io::write_supply_table(supplies_->writer(), network);
      output_.flush();
      supplies_->commit();
      invocation_.log(fmt::format("wrote the supplies to {}", supplies_->name()));
    } else if (format_ == "vlp") {
      io::write_vlp(output_.writer(), network);
    } else if (format_ == "lp") {
      io::write_lp(output_.writer(), network);
    } else {
      io::write_dimacs(output_.writer(), network, title);
    }
    output_.commit();
  }

 private:
  const Invocation& invocation_;
  std::string format_;
  io::Output output_;
  std::optional<io::Output> supplies_;
};

Network generated(const GenerateArguments& g) {
  switch (g.family) {
    case Family::netgen:
      return io::netgen(g.netgen, g.draw);
    case Family::grid:
      return io::grid(g.grid, g.draw);
    case Family::sparse:
      return io::sparse(g.sparse, g.draw);
    case Family::opposed:
      return io::opposed(g.sparse, g.draw);
    case Family::subset_sum:
      return io::subset_sum(g.items, g.max_weight, g.draw);
    case Family::example_1:
      return io::example_1(g.nodes, g.m, g.l, g.draw);
    case Family::example_2:
      break;
  }
  return io::example_2(g.nodes, g.l, g.draw);
}

}  // namespace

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

Exit generate_network(const Invocation& invocation) {
  end_on_signals();
  NetworkOutput(invocation)
      .write(generated(invocation.arguments().generate), invocation.arguments().generate.recipe);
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
