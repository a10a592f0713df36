#include "solve/books.hpp"

#include <fmt/format.h>

#include "solve/migration.hpp"
#include "solve/recipes/recipes.hpp"
#include "solver/points/coverage.hpp"

namespace flowfront {

Books::Books(const Workbench& bench, std::optional<runtime::Spilling> spilling, FlowSink* sink,
             std::function<void(const Status&)> on_status)
    : bench_(bench),
      request_(bench.request()),
      sink_(sink),
      on_status_(std::move(on_status)),
      batches_(std::move(spilling)),
      sample_(most_sampled_points(bench.problem().objectives())) {}

int Books::task_version() const { return flowfront::task_version; }

void Books::begin() {
  note_new_batches();
  if (sink_ != nullptr) sink_->open(facts_.mark);
}

TaskPointer Books::start() {
  begin();
  if (request_.lists_flows_after_points() && !root_)
    throw Error(Error::Cause::system, "the checkpoint has vanished");
  return root_ ? std::move(root_) : root_task(bench_);
}

void Books::resume(std::string_view saved) {
  facts_ = decode<Facts>(saved);
  facts_.early_batches.clear();
  begin();
}

TaskPointer Books::take_over(runtime::Checkpoint& checkpoint) {
  std::optional<std::vector<FaceQueue>> open_flows;
  if (checkpoint.version < runtime::Checkpoint::first_log_version) {
    open_flows = migrate(checkpoint, *bench_.as_given(), facts_);
  } else {
    facts_ = decode<Facts>(checkpoint.books);
    if (has_lasting_tasks()) open_flows.emplace();
  }
  facts_.hull = {};
  if (request_.picks_plans()) facts_.early_batches.clear();
  for (Bytes& batch : std::exchange(facts_.early_batches, {})) batches_.add(std::move(batch));
  begin();
  if (checkpoint.is_finished) return nullptr;
  if (open_flows) return rest_of_flows(std::move(*open_flows));
  facts_.counted.sum = 0;
  return root_task(bench_, [this] { return known_points(); });
}

std::vector<std::string_view> Books::lasting_types() const {
  return has_lasting_tasks() ? types_that_list_flows() : std::vector<std::string_view>();
}

PointList Books::known_points() const {
  Front front(std::vector<Objective>(request_.shown.size()), request_.set);
  merge().fill(front, std::numeric_limits<std::size_t>::max(), nullptr);
  PointList points;
  for (std::size_t index = 0; index < front.size(); ++index)
    points.push_back(request_.cost_of(front.cost(index)));
  return points;
}

void Books::note_new_batches() {
  while (heads_.size() < batches_.size()) {
    heads_.push_back(decode<BatchHead>(batches_.at(heads_.size())));
    most_points_ += static_cast<double>(heads_.back().points);
  }
}

void Books::read_new_batches() {
  for (; read_batches_ < batches_.size(); ++read_batches_) {
    const Bytes batch = batches_.at(read_batches_);
    sample_.add(batch);
    count_.add(batch);
  }
}

void Books::add_batch(Bytes batch) {
  BatchHead head = decode<BatchHead>(batch);
  batches_.add(std::move(batch));
  most_points_ += static_cast<double>(head.points);
  heads_.push_back(std::move(head));
}

void Books::take_counted(const CountedFlows& counted) {
  facts_.counted.sum += counted.sum;
  facts_.counted.most_on_one_face = std::max(facts_.counted.most_on_one_face, counted.most_on_one_face);
}

bool Books::take(Bytes report) {
  const auto type = static_cast<ReportType>(report.back());
  report.pop_back();
  if (stream_ != nullptr && (type == ReportType::batch || type == ReportType::sole_batch)) {
    count_.add(report);
    return stream_->take(report, type == ReportType::sole_batch);
  }
  if (type == ReportType::batch) {
    add_batch(std::move(report));
  } else if (type == ReportType::settled) {
    stream_->forget(decode<Settled>(report));
  } else if (type == ReportType::flows) {
    Decoder in(report);
    facts_.visited_flows += in.next<std::uint64_t>();
    const auto text = in.next<std::string_view>();
    // After a refusal the sink is still offered what other tasks have finished, since a checkpoint counts
    // that.
    return text.empty() || sink_->write(text);
  } else if (type == ReportType::count) {
    take_counted(decode<CountedFlows>(report));
  } else if (type == ReportType::standing) {
    facts_.standing = decode<Standing>(report);
  } else if (type == ReportType::headway) {
    stage_clock_.note(decode<Headway>(report), clock_seconds());
  } else if (type == ReportType::hull) {
    auto hull = decode<HullFacts>(report);
    if (!hull.ranges.empty()) facts_.hull.ranges = std::move(hull.ranges);
    std::ranges::move(hull.supports, std::back_inserter(facts_.hull.supports));
  } else {
    const auto status = decode<Status>(report);
    facts_.status = status.text;
    facts_.faces = status.faces.value_or(facts_.faces);
    if (status.is_logged) on_status_(status);
  }
  return true;
}

void Books::take_early(Bytes report) {
  const auto type = static_cast<ReportType>(report.back());
  report.pop_back();
  if (type == ReportType::batch) return facts_.early_batches.push_back(std::move(report));
  take_counted(decode<CountedFlows>(report));
}

Bytes Books::save() {
  if (sink_ != nullptr) facts_.mark = sink_->mark();
  return encode(facts_);
}

void Books::close(bool complete) {
  for (Bytes& batch : std::exchange(facts_.early_batches, {})) {
    if (!complete && stream_ == nullptr) add_batch(std::move(batch));
  }
}

std::string Books::progress() {
  const double seconds = clock_seconds() - started_;
  return seconds < 1 ? state_of_work() : fmt::format("{}; {:.0f} s elapsed", state_of_work(), seconds);
}

std::string Books::state_of_work() {
  std::string text = facts_.status.empty() ? "extreme points" : facts_.status;
  if (request_.every_flow()) return fmt::format("{}; flows: {}", text, flow_count(false));
  read_new_batches();
  text += stage_clock_.text(clock_seconds()) + count_.text();
  const std::optional<double> percent = proven_within();
  return percent ? fmt::format("{}; proven within {}%", text, *percent) : text;
}

std::string Books::flow_count(bool complete) const {
  if (!request_.counts_by_blocks()) return std::to_string(facts_.visited_flows);
  // Faces overlap, and regions do not.
  const bool adds_up = complete || request_.lists_flows_after_points();
  return (adds_up ? facts_.counted.sum : facts_.counted.most_on_one_face).str();
}

const PointSample& Books::sample() {
  read_new_batches();
  return sample_;
}

// Batches are never taken back, so what an earlier sample has proven still holds.
std::optional<double> Books::proven_within() {
  if (request_.picks_plans()) return facts_.standing.within;
  if (request_.question != Question::points || request_.set == Set::costs || request_.best ||
      facts_.hull.ranges.empty() || stream_ != nullptr)
    return std::nullopt;
  Coverage coverage{{}, facts_.hull.supports, facts_.hull.ranges, request_.budgets};
  for (const Point& point : sample().spaced()) coverage.points.push_back(request_.cost_of(point));
  for (const Point& point : sample().outermost()) coverage.points.push_back(request_.cost_of(point));
  if (const std::optional<double> percent = proven_percent(coverage))
    facts_.proven_within = std::min(*percent, facts_.proven_within.value_or(*percent));
  return facts_.proven_within;
}

Merge Books::merge() const {
  return {heads_, [this](std::size_t index) { return batches_.at(index); }};
}

}  // namespace flowfront
