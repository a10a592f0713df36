#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "files/results/selection_options.hpp"
#include "flowfront/io.hpp"
#include "flowfront/solve.hpp"
#include "solve/session.hpp"

namespace flowfront::cli {

enum class Command : std::uint8_t { print, solve, flows, costs, verify, plot, generate, convert };

struct GenerateArguments {
  std::function<Network()> make{};
  std::string recipe{};  ///< the command with every parameter, which makes the same network again
};

/// The command line. Each command uses its own part.
struct Arguments {
  Command command = Command::print;
  std::string text{};  ///< the help or the version, for `print`

  std::filesystem::path instance{};
  std::vector<std::filesystem::path> more_instances{};  ///< each with a further objective
  ReadOptions read{};
  std::filesystem::path result{};
  std::filesystem::path output{};
  std::string format{};  ///< empty when the output's extension decides
  bool quiet = false;

  RunOptions run{};
  std::filesystem::path stats{};
  double slice_seconds = Session().slice_seconds;
  Set set = Set::supported;
  Method method = Method::automatic;
  bool no_presolve = false;
  bool with_flows = false;
  bool count = false;
  std::string objective{};
  std::optional<Int> best{};
  std::optional<std::string> exact{};
  io::SelectionOptions selection{};

  std::optional<Set> verified_set{};

  GenerateArguments generate{};
};

/// Throws `Error` on bad usage.
Arguments parse_arguments(int argc, const char* const* argv);

}  // namespace flowfront::cli
