// Runs a batch of cases for tools/soak, alone or on ranks. It prints each case's number before it starts, so
// that a crash or a hang can be traced, and ends at the first failure.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>
#include <stdexcept>

#include "commands/verify/verify.hpp"
#include "files/formats/network_writer.hpp"
#include "flowfront/error.hpp"
#include "runtime/launcher.hpp"
#include "runtime/mpi_session.hpp"
#include "soak/cases.hpp"
#include "solve/questions.hpp"
#include "support/judge.hpp"
#include "support/plan_judge.hpp"

namespace flowfront::soak {
namespace {

struct Batch {
  bool medium = false;
  unsigned seed = 0;
  unsigned first = 0;
  unsigned count = 0;
  bool selections = true;
  std::filesystem::path checkpoint;
  runtime::Cluster* cluster = nullptr;
};

void require(bool holds, const std::string& fault) {
  if (!holds) throw std::runtime_error(fault);
}

std::vector<test::Costs> points_of(const Front& front) {
  std::vector<test::Costs> points;
  for (std::size_t index = 0; index < front.size(); ++index)
    points.emplace_back(front.cost(index).begin(), front.cost(index).end());
  return points;
}

class Case {
 public:
  Case(const Batch& batch, unsigned number)
      : batch_(batch),
        dice_({batch.seed, number, unsigned{batch.medium}, unsigned{batch.cluster != nullptr}}),
        network_(batch.medium ? medium_network(dice_) : small_network(dice_)),
        context_{batch.cluster, dice_.any_of({0.0, batch.medium ? 1e-5 : 1e-6, RunContext().turn_seconds})},
        run_{.threads = dice_.one_in(batch.medium ? 3 : 16) ? dice_.any_of({2, 3}) : 1},
        stops_(dice_.one_in(batch.medium ? 4 : 100)) {}

  void run() {
    if (batch_.medium) return run_medium();
    run_small();
  }

  [[nodiscard]] std::string description() const {
    std::string maximised;
    for (int k = 0; k < network_.objective_count(); ++k) {
      if (network_.objectives()[k].maximize) maximised += fmt::format(" {}", k + 1);
    }
    std::string text = fmt::format("{} --threads {} --slice {}{}\n", question_, run_.threads,
                                   context_.turn_seconds, stops_ ? ", stopped and resumed" : "");
    if (!maximised.empty()) text += fmt::format("maximised, and negated below:{}\n", maximised);
    io::write_dimacs([&text](std::string_view piece) { text += piece; }, network_);
    return text;
  }

 private:
  /// Calls `ask` once, or else stops it ever later until it returns that its answer is complete.
  template <class Ask>
  void until_complete(Ask ask) {
    if (!stops_) return require(ask(run_), "the answer is partial without a stop");
    std::filesystem::remove(batch_.checkpoint);
    RunOptions run = run_;
    run.checkpoint = batch_.checkpoint;
    for (run.time_limit = 1e-5 * static_cast<double>(dice_.between(5, 30)); !ask(run); *run.time_limit *= 2)
      run.threads = 1 + run.threads % 2;
  }

  /// `check` gets each answer, with the question that was really asked in it.
  template <class Check>
  void ask_for_points(SolveOptions options, Check check) {
    question_ = described(options);
    until_complete([&](const RunOptions& run) {
      options.run = run;
      Front front = solve(network_, options, context_);
      require(options.selection.best || front.set() == options.set, "the answer states another set");
      require(front.size() == 0 || front.has_flows() == options.with_flows, "flows are absent or unasked");
      require(std::ranges::is_sorted(points_of(front)), "the points are out of order");
      front.set_selection(options.selection);
      check(front);
      return front.complete();
    });
  }

  void select(SolveOptions& options, const std::vector<test::Costs>& points) {
    const Selection selection = test::random_selection(dice_.random, points);
    if (!batch_.selections || network_.objective_count() == 1) return;
    options.method = Method::automatic;
    options.selection = selection;
  }

  void verify(const Front& front) {
    constexpr Int work = 400'000'000;
    const io::Verdict verdict = io::verify(network_, front, Stop(), {.threads = 1, .work = work});
    require(verdict.fault_count == 0, "verify says:\n" + verdict.report());
    if (front.complete() && !verdict.uncertified.empty()) std::puts("open");
  }

  void run_medium() {
    SolveOptions options = whole_set_question(dice_, network_.objective_count(), false);
    if (dice_.one_in(3))
      select(options, points_of(solve(network_, {.set = Set::extreme, .run = {.threads = 1}})));
    ask_for_points(options, [this](const Front& front) { verify(front); });
  }

  void run_small() {
    const test::Oracle oracle(network_);
    test::Labelled nondominated = oracle.points(Set::nondominated);
    if (nondominated.empty()) return expect_no_answer();
    if (dice_.one_in(12)) return check_flows(oracle);
    if (dice_.one_in(12)) return check_costs(oracle);
    if (dice_.one_in(6) && batch_.selections) return check_plans(oracle);
    SolveOptions options = whole_set_question(dice_, network_.objective_count(), true);
    if (dice_.one_in(3)) {
      std::vector<test::Costs> points;
      for (const auto& entry : nondominated) points.push_back(entry.first);
      select(options, points);
    }
    const bool tries_verify = dice_.one_in(30);
    options.kinds = options.set != Set::nondominated || !dice_.one_in(6);
    for (auto& [point, kind] : nondominated) kind = options.kinds ? kind : Kind::nondominated;
    ask_for_points(options, [&](const Front& front) {
      const std::string objection = test::objection_to(front, network_, nondominated);
      require(objection.empty(), fmt::format("brute force says: {}; the {} answer is {}", objection,
                                             front.complete() ? "complete" : "partial", points_of(front)));
      if (tries_verify) verify(front);
    });
  }

  void check_plans(const test::Oracle& oracle) {
    const SolveOptions options{.set = Set::nondominated,
                               .with_flows = dice_.one_in(2),
                               .selection = test::random_plans(dice_.random, network_, oracle)};
    ask_for_points(options, [&](const Front& front) {
      const std::string objection = test::objection_to_plans(front, network_, oracle, options.selection);
      require(objection.empty(), fmt::format("brute force says: {}; the {} answer is {}", objection,
                                             front.complete() ? "complete" : "partial", points_of(front)));
    });
  }

  void expect_no_answer() {
    SolveOptions options = whole_set_question(dice_, network_.objective_count(), true);
    options.run = run_;
    question_ = described(options);
    try {
      solve(network_, options, context_);
    } catch (const Error& error) {
      if (error.cause() == Error::Cause::infeasible) return;
      throw;
    }
    require(false, "there is an answer, but no flow");
  }

  void check_flows(const test::Oracle& oracle) {
    const Set set = dice_.any_of({Set::extreme, Set::supported, Set::weakly_supported, Set::nondominated});
    const std::vector<std::string> expected = oracle.flows_of(set);
    FlowsOptions options{dice_.any_of({Method::automatic, Method::all_flows}), !dice_.one_in(4), run_, set};
    question_ = fmt::format("flows --set {} --method {}{}", name(set), name(options.method),
                            options.presolve ? "" : " --no-presolve");
    std::vector<std::string> listed;
    const auto take = [&listed](std::span<const Int> cost, const Flow& flow) {
      listed.push_back(test::text_of(cost, flow));
      return true;
    };
    for_each_flow(network_, take, options, context_);
    std::sort(listed.begin(), listed.end());
    require(listed == expected, fmt::format("the flows are {}, not {}", expected, listed));
    until_complete([&](const RunOptions& run) {
      options.run = run;
      const FlowCount count = count_flows(network_, options, context_);
      require(count.complete ? count.digits == std::to_string(expected.size())
                             : std::stoull(count.digits) <= expected.size(),
              fmt::format("there are {} flows, not {}", expected.size(), count.digits));
      return count.complete;
    });
  }

  void check_costs(const test::Oracle& oracle) {
    CostsOptions options{.objective = static_cast<int>(dice_.between(0, network_.objective_count() - 1)),
                         .with_flows = dice_.one_in(2)};
    question_ = fmt::format("costs --objective {}", options.objective + 1);
    std::vector<Int> expected = oracle.values(options.objective);
    if (dice_.one_in(3)) {
      options.best = dice_.between(1, 9);
      question_ += fmt::format(" --best {}", *options.best);
      const Int dropped = std::max<Int>(0, std::ssize(expected) - *options.best);
      const auto first =
          network_.objectives()[options.objective].maximize ? expected.begin() : expected.end() - dropped;
      expected.erase(first, first + dropped);
    } else if (dice_.one_in(2)) {
      options.exact = expected[dice_.between(0, std::ssize(expected) - 1)];
      *options.exact += dice_.between(-1, 1);
      question_ += fmt::format(" --exact {}", *options.exact);
      std::erase_if(expected, [&](Int value) { return value != options.exact; });
    }
    until_complete([&](const RunOptions& run) {
      options.run = run;
      const Front front = distinct_costs(network_, options, context_);
      std::vector<Int> values;
      for (std::size_t index = 0; index < front.size(); ++index) {
        values.push_back(front.cost(index)[0]);
        if (!options.with_flows) continue;
        const test::Costs cost = test::cost_if_feasible(network_, front.flow(index));
        require(!cost.empty() && cost[options.objective] == values.back(), "a value has a wrong flow");
      }
      require(front.complete() ? values == expected : std::ranges::includes(expected, values),
              fmt::format("the values are {}, not {}", expected, values));
      return front.complete();
    });
  }

  const Batch& batch_;
  Dice dice_;
  Network network_;
  RunContext context_;
  RunOptions run_;
  bool stops_;
  std::string question_ = "solve --set extreme";
};

bool passes(const Batch& batch) {
  for (unsigned number = batch.first; number < batch.first + batch.count; ++number) {
    fmt::print("case {}\n", number);
    std::fflush(stdout);
    Case trial(batch, number);
    try {
      trial.run();
    } catch (const std::exception& error) {
      fmt::print("{}\n{}", error.what(), trial.description());
      std::fflush(stdout);
      return false;
    }
  }
  return true;
}

}  // namespace
}  // namespace flowfront::soak

int main(int argc, char** argv) try {
  using namespace flowfront;
  const std::vector<std::string> words(argv, argv + argc);
  soak::require(words.size() == 7,
                "usage: soak_networks small|medium SEED FIRST COUNT all|whole-sets CHECKPOINT");
  const runtime::MpiSession mpi(argc, argv, runtime::detect_launch() == runtime::Launch::as_rank);
  if (mpi.rank() != 0) {
    flowfront::serve(*mpi.cluster(), flowfront::visitor_encoder, nullptr);
    return 0;
  }
  const auto number = [&words](std::size_t place) { return static_cast<unsigned>(std::stoul(words[place])); };
  return soak::passes({words[1] == "medium", number(2), number(3), number(4), words[5] == "all", words[6],
                       mpi.cluster()})
             ? 0
             : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
