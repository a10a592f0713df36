// What the options set, and what the library's questions make of that. Both front ends use it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "commands/generate/families.hpp"
#include "commands/table/table.hpp"
#include "commands/verify/verify.hpp"
#include "files/results/selection_options.hpp"
#include "files/statement/reduced.hpp"
#include "flowfront/io.hpp"
#include "flowfront/solve.hpp"
#include "solve/questions.hpp"

namespace flowfront::io {

enum class Command : std::uint8_t {
  print,
  solve,
  flows,
  costs,
  verify,
  plot,
  generate,
  convert,
  table,
  report
};

/// Each command uses its own part.
struct Arguments {
  Command command = Command::print;
  std::string text{};                ///< the help or the version, for `print`
  std::vector<std::string> words{};  ///< of the command line, after the program's name

  std::filesystem::path instance{};
  std::vector<std::filesystem::path> more_instances{};  ///< each with a further objective
  ReadOptions read{};
  std::filesystem::path result{};
  std::vector<std::filesystem::path> more_results{};
  std::filesystem::path output{};
  std::string format{};  ///< empty when the output's extension decides
  bool quiet = false;

  RunOptions run{};
  std::filesystem::path stats{};
  double turn_seconds = RunContext().turn_seconds;
  std::optional<Set> set{};
  Method method = Method::automatic;
  bool no_presolve = false;
  bool with_flows = false;
  bool with_weights = false;
  std::filesystem::path facets{};
  bool no_kinds = false;
  bool count = false;
  std::string objective{};
  std::optional<Int> best{};
  std::optional<std::string> exact{};
  SelectionOptions selection{};

  std::optional<Set> verified_set{};
  TableOptions table{};
  std::string title{};

  Generator generator{};

  [[nodiscard]] Set solved_set() const;
};

// `run` is that of the arguments, with the front end's stop and log. These throw `Error` on a bad name.
SolveOptions solve_options(const Arguments& arguments, const Reduced& problem, const RunOptions& run);
Front answer_costs(const Arguments& arguments, const Reduced& problem, RunOptions run,
                   const RunContext& context = {});
FlowsOptions flows_options(const Arguments& arguments, RunOptions run);
/// Keeps `problem` by reference.
VerifyOptions verify_options(const Arguments& arguments, const Reduced& problem, Log log);

}  // namespace flowfront::io
