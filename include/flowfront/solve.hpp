// The questions that flowfront answers. Each is exact, runs on the calling process's threads, never
// starts MPI, and throws `Error` when there is no answer.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flowfront/front.hpp"
#include "flowfront/network.hpp"

namespace flowfront {

/// The most objectives that `solve`, `for_each_flow` and `count_flows` accept.
inline constexpr int max_objectives = 8;
/// The most limits with a gap. Without one, they count among the objectives.
inline constexpr int max_limits = 10'000;

/// Every method gives the same points. All but `automatic` are the paper's.
enum class Method : std::uint8_t { automatic, all_flows, distinct_cost, epsilon, compact_epsilon };

/// The spelling on the command line, such as "auto" or "all-flows".
std::string_view name(Method method);

/// What one run did. A resumed run counts its own time, and the work of the runs before it too.
struct Statistics {
  struct Rank {
    int threads = 0;
    std::uint64_t tasks = 0;
    double busy_seconds = 0;              ///< summed over the rank's threads
    double cpu_seconds = 0;               ///< of its whole process, during the run
    std::uint64_t peak_memory_bytes = 0;  ///< resident, since its process began
  };

  double extreme_seconds = 0;
  double solve_seconds = 0;  ///< includes `extreme_seconds`
  std::uint64_t faces = 0;
  std::uint64_t branches = 0;      ///< flows that the binary partition visited
  std::uint64_t ilp_solves = 0;    ///< calls of Cbc
  std::uint64_t search_nodes = 0;  ///< nodes of the exact branch and bound
  std::vector<Rank> ranks{};
  /// What the master spent on handing out tasks, taking results and saving, without waiting or solving.
  /// Near `solve_seconds`, more workers cannot help.
  double master_seconds = 0;
  std::uint64_t moved_tasks = 0;  ///< how often a task went to another rank
  std::uint64_t steps = 0;        ///< the counted work, with all setting up; a step is about ten nanoseconds
  /// The CPU time of the calling process during `extreme_seconds` and `solve_seconds`.
  double extreme_cpu_seconds = 0;
  double solve_cpu_seconds = 0;
};

struct RunOptions {
  int threads = 0;                     ///< 0 uses every CPU that the process was given
  std::optional<double> time_limit{};  ///< seconds, after which the answer is partial
  /// Set it from any thread or a signal handler to get a partial answer soon.
  const std::atomic<bool>* stop = nullptr;
  std::filesystem::path checkpoint{};  ///< saved periodically and on a stop; resumed if it exists
  double checkpoint_every = 60;        ///< seconds
  std::function<void(std::string_view line)> log{};  ///< called on the calling thread
  Statistics* statistics = nullptr;                  ///< filled in if given
  std::filesystem::path trace{};  ///< gets what each thread did and when, as Trace Event JSON
};

struct SolveOptions {
  Set set = Set::supported;
  Method method = Method::automatic;
  bool presolve = true;
  bool with_flows = false;
  RunOptions run{};
  /// Needs the method `automatic`. With `best`, `weights`, `limits` or `gap`, the set is the nondominated
  /// one.
  Selection selection{};
  /// False gives every point of the nondominated set the kind `nondominated`, and skips the work of telling.
  bool kinds = true;
  bool with_weights = false;  ///< see `Front::weights`
};

Front solve(const Network& network, const SolveOptions& options = {});

/// Returns false to stop.
using PointVisitor = std::function<bool(std::span<const Int> cost, Kind kind)>;

/// Visits each point of `solve` once, as soon as it is proven, on the calling thread. The search waits for a
/// slow visitor. Returns false if it was stopped first. It takes no flows, weights or checkpoint.
bool for_each_point(const Network& network, const PointVisitor& visit, const SolveOptions& options = {});

/// No flow has a weighted sum below `least`. The facets that have no end have a weight of 0.
struct Facet {
  WholeWeights weights{};
  std::string least{};                ///< in decimal
  std::vector<std::size_t> points{};  ///< the extreme points that have this sum, in rising order
};

/// Of the hull of a complete front that is no selection. Throws `Error` for any other.
std::vector<Facet> facets(const Front& front);

struct FlowsOptions {
  Method method = Method::automatic;  ///< or `all_flows`
  bool presolve = true;
  RunOptions run{};
  Set set = Set::supported;  ///< that holds the points of the flows
};

/// Returns false to stop.
using FlowVisitor = std::function<bool(std::span<const Int> cost, const Flow& flow)>;

/// Visits every flow of the set once, in any order, on the calling thread.
/// Returns false if it was stopped first.
bool for_each_flow(const Network& network, const FlowVisitor& visit, const FlowsOptions& options = {});

struct FlowCount {
  std::string digits;    ///< in decimal, since it may pass any integer type
  bool complete = true;  ///< false after a stop, when `digits` is a lower bound
};

FlowCount count_flows(const Network& network, const FlowsOptions& options = {});

struct CostsOptions {
  int objective = 0;
  std::optional<Int> best{};   ///< only this many of the best values
  std::optional<Int> exact{};  ///< only this value, if some flow has it
  bool with_flows = false;
  RunOptions run{};
};

/// The distinct values that one objective takes over all feasible flows, in rising order.
Front distinct_costs(const Network& network, const CostsOptions& options = {});

}  // namespace flowfront
