#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "cli/arguments.hpp"
#include "cli/messages.hpp"
#include "files/statement/reduced.hpp"
#include "model/stop.hpp"

namespace flowfront::cli {

enum class Exit : std::uint8_t { complete = 0, failure = 1, bad_input = 2, no_answer = 3, partial = 4 };

/// One run of the program on rank 0: what every command needs.
class Invocation {
 public:
  /// `started` is a time of `clock_seconds`.
  Invocation(Arguments arguments, const std::atomic<bool>& signalled, double started,
             runtime::Cluster* cluster);

  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] bool is_signalled() const { return signalled_; }
  [[nodiscard]] double elapsed() const { return clock_seconds() - started_; }
  [[nodiscard]] RunContext context() const {
    return {.cluster = cluster_, .turn_seconds = arguments_.turn_seconds};
  }
  /// With what is left of the time limit.
  [[nodiscard]] RunOptions run_options(Statistics& statistics) const;
  /// From --format, or else the extension of -o, in lower case and without its dot.
  [[nodiscard]] std::string output_format() const;

  void log(std::string_view line) const;
  /// With the limits that the command's result records, or else with `recorded`. Throws `Interrupted` on a
  /// stop. `kept_table` is that of `NetworkDraft`.
  [[nodiscard]] io::Reduced read_problem(io::Reduced::Costs costs = io::Reduced::Costs::fitted,
                                         std::optional<io::ArcTable>* kept_table = nullptr,
                                         const std::vector<Limit>& recorded = {}) const;
  /// Throws `Error` if a file that the command writes is also another of its files.
  void require_distinct_files(const std::filesystem::path& side_output = {}) const;
  /// False if a file of the problem is standard input or a pipe.
  [[nodiscard]] bool can_read_again() const;

 private:
  Arguments arguments_;
  const std::atomic<bool>& signalled_;
  double started_;
  Stop stop_;
  runtime::Cluster* cluster_;
};

}  // namespace flowfront::cli
