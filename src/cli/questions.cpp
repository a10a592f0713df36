// solve, flows and costs: check the paths, read, ask the solver, write.
#include <fmt/format.h>

#include <optional>

#include "cli/commands.hpp"
#include "cli/facet_output.hpp"
#include "cli/front_output.hpp"
#include "cli/listing_sink.hpp"
#include "commands/answers/run_report.hpp"
#include "commands/answers/stated_questions.hpp"
#include "model/messages.hpp"
#include "system/cpus.hpp"

namespace flowfront::cli {
namespace {

/// One run of one of these commands.
class QuestionCommand {
 public:
  explicit QuestionCommand(const Invocation& invocation)
      : invocation_(invocation),
        arguments_(invocation.arguments()),
        format_(invocation.output_format() == "json" ? Format::json : Format::csv),
        output_(arguments_.output) {
    const bool spools = lists_flows() && !arguments_.run.checkpoint.empty();
    invocation.require_distinct_files(spools ? io::Spool(arguments_.output).path() : "");
    if (!arguments_.stats.empty()) stats_.emplace(arguments_.stats);
    if (!arguments_.facets.empty()) facets_.emplace(arguments_.facets);
  }

  Exit answer() {
    read();
    if (lists_flows()) {
      list_flows();
    } else if (arguments_.command == Command::flows) {
      count_flows();
    } else {
      write_front();
    }
    if (!report_.complete) invocation_.log("stopped early: the answer is partial");
    if (stats_) {
      report_.arguments = arguments_.words;
      report_.network = problem_ ? &problem_->network() : nullptr;
      report_.total_seconds = invocation_.elapsed();
      report_.cpu_seconds = cpu_seconds();
      stats_->write(report_.json());
      stats_->commit();
    }
    return report_.complete ? Exit::complete : Exit::partial;
  }

 private:
  [[nodiscard]] bool lists_flows() const { return arguments_.command == Command::flows && !arguments_.count; }
  RunOptions run_options() { return invocation_.run_options(report_.statistics); }
  FlowsOptions flows_options() { return io::flows_options(arguments_, run_options()); }

  static Front nothing_yet(Set set) {
    Front front({}, set);
    front.set_complete(false);
    return front;
  }

  void read() {
    const double start = clock_seconds();
    try {
      problem_ = invocation_.read_problem();
    } catch (const Interrupted&) {
      invocation_.log("stopped while reading");
    }
    report_.read_seconds = clock_seconds() - start;
  }

  Front front(const RunContext& context) {
    if (!problem_) return nothing_yet(arguments_.solved_set());
    const SolveOptions options = io::solve_options(arguments_, *problem_, run_options());
    if (facets_ && (!options.selection.whole() || !options.kinds))
      refuse_input("--facets needs every extreme point, so it goes only with a whole set and its kinds");
    return io::solve(*problem_, options, context);
  }

  Front costs(const RunContext& context) {
    return problem_ ? io::answer_costs(arguments_, *problem_, run_options(), context)
                    : nothing_yet(Set::costs);
  }

  /// Merging the points into their order counts as writing in the statistics.
  void write_front() {
    const double start = invocation_.elapsed();
    const auto on_piece = [this](const Front& piece, std::size_t points) {
      report_.count_points(piece, points);
      if (facets_) facets_->add(piece);
    };
    FrontOutput out(invocation_, output_, format_, problem_ ? &problem_->statement().network : nullptr,
                    on_piece);
    const bool has_points = arguments_.command == Command::solve;
    report_.complete =
        out.write([&](const RunContext& context) { return has_points ? front(context) : costs(context); });
    if (facets_) report_.complete = facets_->finish(report_.complete, invocation_.stop());
    report_.write_seconds = std::max(invocation_.elapsed() - start - report_.statistics.solve_seconds, 0.0);
    invocation_.log(fmt::format("wrote {} {}{} to {} in {:.3f} s", out.points(),
                                has_points ? "point" : "value", out.points() == 1 ? "" : "s", output_.name(),
                                report_.write_seconds));
  }

  void count_flows() {
    const FlowCount count = problem_ ? io::count_flows(*problem_, flows_options(), invocation_.context())
                                     : FlowCount{.digits = "0", .complete = false};
    output_.write(io::count_text(count.digits, count.complete, format_));
    output_.commit();
    report_.complete = count.complete;
  }

  void list_flows() {
    ListingSink sink(invocation_, problem_ ? &*problem_ : nullptr, format_);
    try {
      if (problem_) {
        const FlowStream stream{
            .format = listing_format(*problem_, format_), .encoders = flow_encoder, .sink = &sink};
        report_.complete = io::stream_flows(*problem_, flows_options(), stream, invocation_.context());
      }
      report_.complete = sink.finish(report_.complete);
      invocation_.log(fmt::format("wrote the flows to {}", output_.name()));
    } catch (const ListingSink::NotResumed&) {
      invocation_.log(fmt::format("{} and the checkpoint are as the last run left them", output_.name()));
    }
  }

  const Invocation& invocation_;
  const Arguments& arguments_;
  Format format_;
  io::Output output_;
  std::optional<io::Output> stats_;
  std::optional<FacetOutput> facets_;
  std::optional<io::Reduced> problem_;
  io::RunReport report_{FLOWFRONT_VERSION};
};

}  // namespace

Exit answer_question(const Invocation& invocation) { return QuestionCommand(invocation).answer(); }

}  // namespace flowfront::cli
