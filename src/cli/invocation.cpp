#include "cli/invocation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "commands/answers/reduce.hpp"
#include "files/formats/network_reader.hpp"
#include "files/results/result_limits.hpp"
#include "files/text/output.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::cli {

Invocation::Invocation(Arguments arguments, const std::atomic<bool>& signalled, double started,
                       runtime::Cluster* cluster)
    : arguments_(std::move(arguments)),
      signalled_(signalled),
      started_(started),
      stop_(&signalled, started + arguments_.run.time_limit.value_or(Stop::never)),
      cluster_(cluster) {}

RunOptions Invocation::run_options(Statistics& statistics) const {
  RunOptions options = arguments_.run;
  if (options.time_limit) options.time_limit = std::max(*options.time_limit - elapsed(), 0.0);
  options.stop = &signalled_;
  if (!arguments_.quiet) options.log = [this](std::string_view line) { log(line); };
  options.statistics = &statistics;
  return options;
}

std::string Invocation::output_format() const {
  const std::string extension = io::folded(arguments_.output.extension().string());
  if (extension == ".gz") refuse_input("-o does not compress; pipe standard output through gzip instead");
  return arguments_.format.empty() && !extension.empty() ? extension.substr(1) : arguments_.format;
}

void Invocation::log(std::string_view line) const {
  if (arguments_.quiet) return;
  // These commands log another line before their answer can reach the terminal.
  const Command command = arguments_.command;
  const bool answers_later = command == Command::solve || command == Command::costs ||
                             (command == Command::flows && (arguments_.count || !arguments_.output.empty()));
  answers_later&& line.starts_with("progress: ") ? print_passing_message(line) : print_message(line);
}

io::Reduced Invocation::read_problem(io::Reduced::Costs costs, std::optional<io::ArcTable>* kept_table,
                                     const std::vector<Limit>& recorded) const {
  const double start = clock_seconds();
  ReadOptions options = arguments_.read;
  options.log = [this](std::string_view line) { log(line); };
  io::state_limits(recorded.empty() ? io::recorded_limits(arguments_.result, stop_) : recorded, options);
  std::vector<std::filesystem::path> files = arguments_.more_instances;
  files.insert(files.begin(), arguments_.instance);
  if (arguments_.result == "-" && io::standard_inputs(files, options) > 0)
    refuse_input("only one file can come from standard input");
  io::NetworkDraft draft(options);
  draft.kept_table = kept_table;
  io::read_files(files, draft, stop_);
  Statistics unused;
  io::Reduced reduced = io::reduce(std::move(draft), run_options(unused), costs);
  const Network& network = reduced.statement().network;
  const std::string names = io::joined(network.objectives(), ", ", [](const Objective& objective) {
    return io::printable(objective.name) + (objective.maximize ? " (maximised)" : "");
  });
  constexpr std::size_t longest_list = 1000;  // A table may have thousands of columns.
  log(fmt::format("read {} nodes and {} arcs in {:.3f} s; objectives: {}", network.node_count(),
                  network.arc_count(), clock_seconds() - start, io::printable(names, longest_list)));
  return reduced;
}

bool Invocation::can_read_again() const {
  std::vector<std::filesystem::path> files = arguments_.more_instances;
  files.insert(files.end(), arguments_.read.more_supplies.begin(), arguments_.read.more_supplies.end());
  files.insert(files.end(), {arguments_.instance, arguments_.read.supplies, arguments_.read.limits});
  std::error_code ignored;
  return std::ranges::all_of(files, [&](const auto& file) {
    return file.empty() || (file != "-" && std::filesystem::is_regular_file(file, ignored));
  });
}

void Invocation::require_distinct_files(const std::filesystem::path& side_output) const {
  const auto input = [](const std::filesystem::path& path) { return path == "-" ? "/dev/stdin" : path; };
  constexpr std::size_t written = 6;
  std::vector<std::pair<std::string_view, std::filesystem::path>> files{
      {"the output", arguments_.output},
      {"a file that goes with the output", side_output},
      {"the statistics", arguments_.stats},
      {"the trace", arguments_.run.trace},
      {"the facets", arguments_.facets},
      {"the checkpoint", arguments_.run.checkpoint},
      {"the instance", input(arguments_.instance)},
      {"the supplies", input(arguments_.read.supplies)},
      {"the limits", input(arguments_.read.limits)},
      {"the result", input(arguments_.result)},
  };
  for (const auto& path : arguments_.more_instances) files.emplace_back("an instance", input(path));
  for (const auto& path : arguments_.more_results) files.emplace_back("a result", input(path));
  for (const auto& path : arguments_.read.more_supplies) files.emplace_back("the supplies", input(path));
  for (std::size_t first = 0; first < written; ++first) {
    for (std::size_t second = first + 1; second < files.size(); ++second) {
      if (!io::same_file(files.at(first).second, files.at(second).second)) continue;
      refuse_input("{} cannot be both {} and {}", files.at(first).second.string(), files.at(first).first,
                   files.at(second).first);
    }
  }
}

}  // namespace flowfront::cli
