#include "solve/questions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/messages.hpp"
#include "runtime/master.hpp"
#include "runtime/threads.hpp"
#include "runtime/worker.hpp"
#include "solve/books.hpp"
#include "solve/limits.hpp"
#include "solve/recipes/recipes.hpp"
#include "solve/requests.hpp"
#include "solve/weights/weights.hpp"
#include "solver/faces/regions_task.hpp"
#include "solver/paper/epsilon_model.hpp"
#include "solver/paths/unbounded.hpp"
#include "solver/plans/conflict.hpp"
#include "system/cpus.hpp"
#include "system/memory.hpp"
#include "system/replacement.hpp"

namespace flowfront {
namespace {

constexpr double steps_per_second = 1e8;
/// From this size on, an answer is announced, with the questions that have smaller ones.
constexpr double many_points = 100'000;
constexpr std::size_t points_in_piece = 1 << 16;

class SolverJob final : public runtime::Job {
 public:
  /// `network` keeps that of the problem alive, unless the caller does.
  SolverJob(Problem problem, const Request& request, const Tuning& tuning, const EncoderFactory& encoders,
            const runtime::Cluster* cluster, std::unique_ptr<const Network> network = {})
      : network_(std::move(network)),
        encoder_(request.question == Question::flows ? encoders(problem.network(), request.format) : nullptr),
        memory_([ranks = cluster != nullptr ? cluster->shape().ranks_on_my_node : 1] {
          return available_memory_bytes(ranks);
        }),
        bench_(std::move(problem), request, tuning, memory_, encoder_) {}

  [[nodiscard]] const Workbench& workplace() const override { return bench_; }
  [[nodiscard]] TaskPointer make_task(std::string_view type) const override { return empty_task(type); }

 private:
  std::unique_ptr<const Network> network_;
  FlowEncoder encoder_;
  MemoryShare memory_;
  Workbench bench_;
};

/// Adds the counts of an earlier job on the same ranks.
void add_work(const runtime::Summary& earlier, runtime::Summary& sum) {
  sum.effort.add(earlier.effort);
  sum.steps += earlier.steps;
  sum.master_seconds += earlier.master_seconds;
  sum.moved_tasks += earlier.moved_tasks;
  for (std::size_t rank = 0; rank < earlier.ranks.size(); ++rank) {
    sum.ranks[rank].tasks += earlier.ranks[rank].tasks;
    sum.ranks[rank].busy_seconds += earlier.ranks[rank].busy_seconds;
    sum.ranks[rank].cpu_seconds += earlier.ranks[rank].cpu_seconds;
  }
}

/// One question on the master, from the request to the statistics.
class QuestionRun {
 public:
  QuestionRun(const Network& network, const Request& request, const RunOptions& options,
              const RunContext& context, Selection selection = {})
      : network_(network),
        request_(request),
        options_(options),
        context_(context),
        selection_(std::move(selection)),
        start_(runtime::now()),
        last_status_(start_),
        deadline_(options.time_limit ? clock_seconds() + *options.time_limit : Stop::never),
        stop_(options.stop, deadline_),
        users_stop_(options.stop, deadline_) {}

  /// Works until the answer is complete or the run is stopped. Then `front` or `count` gives it.
  QuestionRun& run(const FlowStream& stream = {}) {
    check_run_options(options_);
    check_trace();
    if (!request_.lists_flows_after_points() || find_regions(stream)) {
      const runtime::Summary of_points = std::exchange(summary_, {});
      run_job(request_, stream, stop_);
      add_work(of_points, summary_);
    } else if (stream.sink != nullptr) {
      stream.sink->open({});
    }
    if (stream_ && stream_->is_cut_short()) summary_.complete = false;
    statistics_.solve_seconds = runtime::now() - start_;
    statistics_.solve_cpu_seconds = cpu_seconds() - cpu_at_start_;
    if (!options_.trace.empty()) write_trace();
    books_->close(summary_.complete);
    if (!summary_.complete && options_.log) log("stopped at " + books_->progress());
    if (!summary_.complete) give_advice();
    return *this;
  }

  Front front() {
    announce_size();
    const std::optional<double> percent =
        summary_.complete && !request_.plans ? std::nullopt : books_->proven_within();
    const Standing& standing = books_->standing();
    const FlowExporter* const exporter =
        request_.with_flows ? &job_->workplace().problem().exporter() : nullptr;
    std::size_t size = stream_ ? stream_->points() : 0;
    for (Merge merge = books_->merge();;) {
      Front piece = empty_front();
      piece.set_complete(summary_.complete);
      piece.set_proven_within(percent);
      piece.set_proof({standing.bound, standing.gap, standing.ranges});
      if (!context_.overflow)
        piece.reserve(static_cast<std::size_t>(std::min(books_->most_points(), 2 * books_->least_points())));
      merge.fill(piece, context_.overflow ? points_in_piece : std::numeric_limits<std::size_t>::max(),
                 exporter);
      size += piece.size();
      if (!merge.has_ended()) {
        try {
          context_.overflow->take(std::move(piece));
        } catch (const Interrupted&) {
          summary_.complete = false;
          finish(fmt::format("over {} points", size));
          throw;
        }
        continue;
      }
      if (percent)
        log(fmt::format("the points {}are proven within {}%", summary_.complete ? "" : "so far ", *percent));
      if (size == 0 && summary_.complete) tell_conflict();
      if (static_cast<double>(size) > many_points) give_hint();
      finish(fmt::format("{} point{}", size, size == 1 ? "" : "s"));
      return piece;
    }
  }

  FlowCount count() {
    FlowCount count{books_->flow_count(summary_.complete), summary_.complete};
    finish(fmt::format("{} flow{}", count.digits, count.digits == "1" ? "" : "s"));
    return count;
  }

 private:
  void log(const std::string& line) const {
    if (options_.log) options_.log(line);
  }

  [[nodiscard]] bool is_restless() const { return context_.turn_seconds == 0; }
  [[nodiscard]] Tuning tuning() const { return is_restless() ? Tuning::tiny() : Tuning(); }

  void run_job(const Request& request, const FlowStream& stream, Stop& stop) {
    const auto turn_steps = static_cast<Int>(std::clamp(context_.turn_seconds * steps_per_second, 1., 1e12));
    const runtime::JobSource source{[&] { return describe_job(network_, request); }, encode(tuning()),
                                    [&] { return build(request, stream); }};
    summary_ =
        runtime::run_job(source, options_, context_.cluster,
                         is_restless() ? runtime::Policy::restless() : runtime::Policy{turn_steps}, stop);
  }

  /// The first of two jobs finds the points, and has the checkpoint until the second takes it over for their
  /// flows. Returns false if it was stopped before that.
  bool find_regions(const FlowStream& stream) {
    const std::filesystem::path& checkpoint = options_.checkpoint;
    if (!checkpoint.empty() &&
        runtime::is_checkpoint_of(checkpoint, runtime::checksum(describe_job(network_, request_))))
      return true;
    const SolverJob of_flows(bounded_problem(request_), request_, tuning(), stream.encoders,
                             context_.cluster);
    Stop stop(options_.stop, deadline_);
    run_job(points_request_for(request_), {}, stop);
    if (!std::exchange(summary_.complete, false)) return false;
    require_memory_for(books_->least_points(), static_cast<double>(4 * sizeof(Int) * request_.shown.size()),
                       "points");
    Front front = empty_front();
    books_->merge().fill(front, std::numeric_limits<std::size_t>::max(), nullptr);
    PointList points;
    PointList extreme;
    for (std::size_t index = 0; index < front.size(); ++index) {
      points.push_back(of_flows.workplace().request().cost_of(front.cost(index)));
      if (front.kind(index) == Kind::extreme) extreme.push_back(points[index]);
    }
    try {
      root_ = std::make_unique<RegionsTask>(regions_of(points, extreme, of_flows.workplace(), users_stop_));
    } catch (const Interrupted&) {
      return false;
    }
    take_status({fmt::format("{} points: {}", name(request_.set), points.size())});
    statistics_.faces = books_->faces();
    if (!checkpoint.empty()) runtime::CheckpointFile(checkpoint, 0).remove();
    return true;
  }

  void check_trace() const {
    if (options_.trace.empty()) return;
    if (!options_.checkpoint.empty() && link_target(options_.trace) == link_target(options_.checkpoint))
      throw Error(Error::Cause::input,
                  options_.trace.string() + " cannot be both the trace and the checkpoint");
    runtime::check_trace_file(options_.trace);
  }

  /// The answer is worth more than its trace.
  void write_trace() {
    try {
      runtime::write_trace(std::exchange(summary_.trace, {}), options_.trace);
    } catch (const Error& error) {
      log(fmt::format("warning: {}", error.what()));
    }
  }

  std::pair<const runtime::Job&, runtime::Books&> build(const Request& request, const FlowStream& stream) {
    books_.reset();
    job_.emplace(bounded_problem(request), request, tuning(), stream.encoders, context_.cluster);
    std::optional<runtime::Spilling> spilling;
    if (context_.overflow) spilling = {context_.overflow->folder};
    books_.emplace(job_->workplace(), spilling, stream.sink,
                   [this](const Status& status) { take_status(status); });
    books_->start_with(std::move(root_));
    if (request.streams_points)
      books_->pass_points_to(stream_.emplace(context_, job_->workplace().request(), users_stop_));
    return {*job_, *books_};
  }

  /// Throws `Error` if the answer is infinite.
  [[nodiscard]] Problem bounded_problem(const Request& request) const {
    Problem problem = request.problem_on(network_);
    try {
      refuse_if_unbounded(problem, request.every_flow(), stop_);
    } catch (const Interrupted&) {
      // The stop stands, so no task will run.
    }
    return problem;
  }

  void give_advice() const {
    if (!books_->standing().advice.empty()) return log(books_->standing().advice);
    if (request_.best && !request_.gap) log("--gap PERCENT writes the best plan so far, with a proven bound");
  }

  void tell_conflict() const {
    if (!options_.log || (!request_.has_budget() && request_.limits.empty())) return;
    try {
      for (const std::string& line : explain_conflict(*job_->workplace().as_given(), users_stop_)) log(line);
    } catch (const Interrupted&) {
      // The answer is complete without it.
    }
  }

  void take_status(const Status& status) {
    if (status.ends_extreme_points) {
      statistics_.extreme_seconds = runtime::now() - start_;
      statistics_.extreme_cpu_seconds = cpu_seconds() - cpu_at_start_;
    }
    if (options_.log) log(fmt::format("{} ({:.3f} s)", status.text, runtime::now() - last_status_));
    last_status_ = runtime::now();
    announce_size();
  }

  [[nodiscard]] Front empty_front() const {
    std::vector<Objective> objectives;
    objectives.reserve(request_.shown.size());
    for (const int k : request_.shown) objectives.push_back(network_.objectives()[k]);
    Front front(std::move(objectives), request_.set);
    front.set_selection(selection_);
    return front;
  }

  /// Throws `Error` if the points that are known already cannot be kept.
  void announce_size() {
    if (books_->most_points() <= many_points) return;
    const double points = books_->least_points();
    if (points <= std::max(many_points, 2 * announced_points_)) return;
    announced_points_ = points;
    give_hint();
    if (!context_.overflow) {
      const std::size_t bytes_each =
          sizeof(Int) * request_.shown.size() + sizeof(Kind) + (request_.with_flows ? 3 * sizeof(Int) : 0);
      return require_memory_for(points, static_cast<double>(bytes_each), "points");
    }
    Front sample = empty_front();
    for (const Point& cost : books_->sample().spaced()) sample.add(cost, Kind::supported);
    context_.overflow->expect(points, sample);
  }

  void give_hint() {
    if (request_.set == Set::costs || request_.every_flow() || request_.within ||
        std::exchange(has_given_hint_, true))
      return;
    log(fmt::format(
        "hint: {}--within PERCENT gives a few points that miss nothing by more than that, and --budget a "
        "part",
        request_.set == Set::extreme ? "" : "--set extreme gives only the vertices of the hull, "));
  }

  void finish(const std::string& answer) {
    const Effort& effort = summary_.effort;
    // A search for the extreme set need not say when it has them, since that is its end.
    if (statistics_.extreme_seconds == 0 && summary_.complete && request_.set == Set::extreme) {
      statistics_.extreme_seconds = statistics_.solve_seconds;
      statistics_.extreme_cpu_seconds = statistics_.solve_cpu_seconds;
    }
    statistics_.faces = std::max<std::uint64_t>(statistics_.faces, books_->faces());
    statistics_.branches = effort.branches;
    statistics_.ilp_solves = effort.ilp_solves;
    statistics_.search_nodes = effort.search_nodes;
    statistics_.steps = summary_.steps;
    statistics_.ranks = summary_.ranks;
    statistics_.master_seconds = summary_.master_seconds;
    statistics_.moved_tasks = summary_.moved_tasks;
    if (effort.beyond_cbc > 0) {
      log(
          fmt::format("the exact search took {} subproblems that are outside the range where Cbc is trusted, "
                      "or that it failed on",
                      effort.beyond_cbc));
    }
    log(fmt::format("{}: {} in {:.3f} s; {} faces, {} branches, {} ILPs, {} search nodes",
                    summary_.complete ? "complete" : "partial", answer, statistics_.solve_seconds,
                    statistics_.faces, effort.branches, effort.ilp_solves, effort.search_nodes));
    if (options_.statistics != nullptr) *options_.statistics = statistics_;
  }

  const Network& network_;
  Request request_;
  const RunOptions& options_;
  const RunContext& context_;
  Selection selection_;
  double start_;
  double last_status_;
  double deadline_;
  Stop stop_;  ///< the runtime also sets it to end the run
  Stop users_stop_;
  double cpu_at_start_ = cpu_seconds();
  TaskPointer root_;  ///< of the next job, unless that has its own
  std::optional<SolverJob> job_;
  std::optional<PointStream> stream_;
  std::optional<Books> books_;
  runtime::Summary summary_;
  Statistics statistics_;
  double announced_points_ = 0;
  bool has_given_hint_ = false;
};

}  // namespace

Front solve(const Network& network, const SolveOptions& options, const RunContext& context) {
  if (context.visit_point && (options.with_flows || options.with_weights || !options.run.checkpoint.empty()))
    refuse_input("a stream of points takes no flows, weights or checkpoint; solve does");
  if (options.with_weights && (options.selection.gap || !options.selection.limits.empty()))
    refuse_input("--with-weights is for supported points, which limits and --gap do not give");
  if (options.with_weights) return solve_with_weights(network, options, context);
  SolveOptions fitted = options;
  fitted.selection.weights = weights_that_fit(network, options.selection.weights);
  Request request = points_request(network, fitted);
  request.streams_points = static_cast<bool>(context.visit_point);
  if (options.run.log && fitted.selection.weights != options.selection.weights)
    options.run.log(fmt::format("the weights span more than 18 digits, and count as {}",
                                fmt::join(fitted.selection.weights, ", ")));
  // Without a gap, the limits become further objectives.
  const std::optional<Network> limited = network_under_limits(network, request);
  // The result records each limit's name and bound, but not its numbers per arc.
  Selection recorded = std::move(fitted.selection);
  for (Limit& limit : recorded.limits)
    limit = {limit.name, limit.value, {}, limit.at_least, limit.value_decimals};
  return QuestionRun(limited ? *limited : network, request, options.run, context, std::move(recorded))
      .run()
      .front();
}

Front distinct_costs(const Network& network, const CostsOptions& options, const RunContext& context) {
  return QuestionRun(network, costs_request(network, options), options.run, context).run().front();
}

FlowCount count_flows(const Network& network, const FlowsOptions& options, const RunContext& context) {
  return QuestionRun(network, flows_request(network, Question::count, options), options.run, context)
      .run()
      .count();
}

bool stream_flows(const Network& network, const FlowsOptions& options, const FlowStream& stream,
                  const RunContext& context) {
  Request request = flows_request(network, Question::flows, options);
  request.format = stream.format;
  return QuestionRun(network, request, options.run, context).run(stream).count().complete;
}

void serve(runtime::Cluster& cluster, const EncoderFactory& encoders, const std::atomic<bool>* stop) {
  const auto make_job = [&](std::string_view description) -> std::unique_ptr<runtime::Job> {
    Decoder in(description);
    const auto tuning = in.next<Tuning>();
    auto [network, request] = read_job(in.rest());
    auto owned = std::make_unique<const Network>(std::move(network));
    Problem problem = request.problem_on(*owned);
    return std::make_unique<SolverJob>(std::move(problem), request, tuning, encoders, &cluster,
                                       std::move(owned));
  };
  runtime::serve(cluster, make_job, stop);
}

std::string library_versions() {
  return fmt::format("TBB {}\nCbc {}\n", runtime::tbb_version(), cbc_version());
}

}  // namespace flowfront
