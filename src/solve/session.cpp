#include "solve/session.hpp"

#include <fmt/format.h>

#include "runtime/master.hpp"
#include "runtime/ranks.hpp"
#include "runtime/thread_executor.hpp"
#include "solve/plan.hpp"
#include "solver/paper/epsilon_model.hpp"
#include "solver/paths/unbounded.hpp"
#include "solver/simplex/optimum.hpp"

namespace flowfront {
namespace {

/// One question on the master, from the request to the statistics.
class Inquiry {
 public:
  Inquiry(const Network& network, const Request& request, const RunOptions& options, const Session& session,
          const FlowStream& stream = {})
      : options_(options),
        session_(session),
        start_(now()),
        phase_start_(start_),
        stop_(options.stop, options.time_limit ? clock_seconds() + *options.time_limit : Stop::never) {
    check_run_options(options);
    const runtime::JobSource source{[&] { return describe_job(network, request); },
                                    [&]() -> runtime::Job& { return make_plan(network, request, stream); }};
    runtime::Summary summary =
        runtime::run_job(source, options, session.cluster, session.slice_seconds, stop_);
    complete_ = summary.complete;
    statistics_.ranks = std::move(summary.ranks);
    statistics_.master_seconds = summary.master_seconds;
    statistics_.faces = plan_->face_count();
    if (!complete_) log("stopped at " + plan_->Pipeline::progress());
  }

  Front front(const Selection& selection = {}) {
    constexpr std::size_t many_points = 100'000;
    // After a stop there is still a moment to put together what was found.
    const Stop grace(nullptr, clock_seconds() + 0.25);
    Front front = plan_->front(complete_, stop_.requested() ? grace : stop_);
    front.set_selection(selection);
    if (front.proven_within())
      log(fmt::format("the points so far are proven within {}%", *front.proven_within()));
    if (front.size() > many_points && front.set() != Set::costs && !selection.within) {
      log(fmt::format(
          "hint: {}--within PERCENT gives a few points that miss nothing by more than that",
          front.set() == Set::extreme ? "" : "--set extreme gives only the vertices of the hull, and "));
    }
    finish(fmt::format("{} point{}", front.size(), front.size() == 1 ? "" : "s"), front.complete());
    return front;
  }

  FlowCount count() {
    FlowCount count{plan_->count(complete_), complete_};
    finish(fmt::format("{} flow{}", count.digits, count.digits == "1" ? "" : "s"), complete_);
    return count;
  }

 private:
  [[nodiscard]] double now() const {
    return session_.cluster != nullptr ? session_.cluster->now() : clock_seconds();
  }
  void log(const std::string& line) const {
    if (options_.log) options_.log(line);
  }

  Plan& make_plan(const Network& network, const Request& request, const FlowStream& stream) {
    const std::shared_ptr<const Network> borrowed(std::shared_ptr<void>(), &network);
    plan_ = std::make_unique<Plan>(borrowed, request, stream.encoders);
    refuse_if_unbounded();
    const auto on_begin = [this, sink = stream.sink] {
      if (sink != nullptr) plan_->open(*sink);
    };
    plan_->observe(on_begin, [this](int phase, const std::string& progress) { end_phase(phase, progress); });
    return *plan_;
  }

  void refuse_if_unbounded() const {
    const Problem& problem = plan_->bench().problem();
    try {
      if (const auto cycle = find_endless_cycle(problem, plan_->bench().request().every_flow(), stop_)) {
        feasible_basis(problem, Point(problem.objectives()),
                       stop_);  // a network without any flow is infeasible instead
        throw Error(Error::Cause::unbounded, "unbounded: " + *cycle);
      }
    } catch (const Interrupted&) {
      // The stop stands, so no task will run.
    }
  }

  void end_phase(int phase, const std::string& progress) {
    if (phase == 0 || statistics_.extreme_seconds == 0) statistics_.extreme_seconds = now() - start_;
    if (options_.log) log(fmt::format("{} ({:.3f} s)", progress, now() - phase_start_));
    phase_start_ = now();
  }

  void finish(const std::string& answer, bool complete) {
    const Effort& effort = plan_->effort();
    statistics_.solve_seconds = now() - start_;
    statistics_.branches = effort.branches;
    statistics_.ilp_solves = effort.ilp_solves;
    statistics_.search_nodes = effort.search_nodes;
    if (effort.beyond_cbc > 0) {
      log(
          fmt::format("the exact search took {} subproblems that are outside the range where Cbc is trusted, "
                      "or that it failed on",
                      effort.beyond_cbc));
    }
    log(fmt::format("{}: {} in {:.3f} s; {} faces, {} branches, {} ILPs, {} search nodes",
                    complete ? "complete" : "partial", answer, statistics_.solve_seconds, statistics_.faces,
                    effort.branches, effort.ilp_solves, effort.search_nodes));
    if (options_.statistics != nullptr) *options_.statistics = statistics_;
  }

  const RunOptions& options_;
  const Session& session_;
  double start_;
  double phase_start_;
  Stop stop_;
  std::unique_ptr<Plan> plan_;
  Statistics statistics_;
  bool complete_ = false;
};

}  // namespace

Front solve(const Network& network, const SolveOptions& options, const Session& session) {
  return Inquiry(network, points_request(network, options), options.run, session).front(options.selection);
}

Front distinct_costs(const Network& network, const CostsOptions& options, const Session& session) {
  return Inquiry(network, costs_request(network, options), options.run, session).front();
}

FlowCount count_flows(const Network& network, const FlowsOptions& options, const Session& session) {
  return Inquiry(network, flows_request(network, Question::count, options), options.run, session).count();
}

bool stream_flows(const Network& network, const FlowsOptions& options, const FlowStream& stream,
                  const Session& session) {
  Request request = flows_request(network, Question::flows, options);
  request.format = stream.format;
  return Inquiry(network, request, options.run, session, stream).count().complete;
}

void serve(runtime::Cluster& cluster, const EncoderFactory& encoders, const std::atomic<bool>* stop) {
  const auto make_plan = [&](std::string_view description) -> std::unique_ptr<runtime::Job> {
    std::pair<Network, Request> job = read_job(description);
    return std::make_unique<Plan>(std::make_shared<const Network>(std::move(job.first)),
                                  std::move(job.second), encoders);
  };
  runtime::serve(cluster, make_plan, stop);
}

std::string library_versions() {
  return fmt::format("TBB {}\nCbc {}\n", runtime::tbb_version(), cbc_version());
}

}  // namespace flowfront
