// What the master keeps of the tasks' reports. Taking one takes the same time however many came before.
#pragma once

#include "runtime/job.hpp"
#include "solve/flow_sink.hpp"
#include "solve/headway.hpp"
#include "solve/merge.hpp"
#include "solve/point_sample.hpp"
#include "solve/point_stream.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// All that is known, besides the batches. Checkpoints of version 4 hold it, so add members only at the end.
struct Facts {
  std::uint64_t visited_flows = 0;
  Bytes mark{};  ///< the sink's
  CountedFlows counted{};
  HullFacts hull{};                       ///< in terms of the normal form, so it is dropped with the tasks
  std::optional<double> proven_within{};  ///< the least percentage that the batches were shown to meet
  /// Batches of points that are proven, but that the open tasks will report again.
  std::vector<Bytes> early_batches{};
  Int faces = 0;
  std::string status{};
  Standing standing{};
};

class Books final : public runtime::Books {
 public:
  /// `sink` may be null. `on_status` is told each status that is to be logged.
  Books(const Workbench& bench, std::optional<runtime::Spilling> spilling, FlowSink* sink,
        std::function<void(const Status&)> on_status);

  /// Before the run: the root task, in place of the request's own.
  void start_with(TaskPointer root) { root_ = std::move(root); }
  /// Before the run: the points go to the stream, and are not kept.
  void pass_points_to(PointStream& stream) { stream_ = &stream; }

  [[nodiscard]] int task_version() const override;
  runtime::BatchStore& batches() override { return batches_; }
  TaskPointer start() override;
  void resume(std::string_view saved) override;
  TaskPointer take_over(runtime::Checkpoint& checkpoint) override;
  [[nodiscard]] std::vector<std::string_view> lasting_types() const override;
  bool take(Bytes report) override;
  void take_early(Bytes report) override;
  Bytes save() override;
  [[nodiscard]] std::string progress() override;
  [[nodiscard]] std::string_view stage() const override { return facts_.status; }

  /// After the run. An answer that is not complete also gets the early batches.
  void close(bool complete);
  [[nodiscard]] Int faces() const { return facts_.faces; }
  [[nodiscard]] const Standing& standing() const { return facts_.standing; }
  /// A lower bound, unless the answer is complete.
  [[nodiscard]] std::string flow_count(bool complete) const;
  [[nodiscard]] double least_points() const { return least_points_of(heads_); }
  /// With each point counted for each of its batches.
  [[nodiscard]] double most_points() const { return most_points_; }
  const PointSample& sample();
  std::optional<double> proven_within();
  [[nodiscard]] Merge merge() const;

 private:
  void begin();
  [[nodiscard]] std::string state_of_work();
  /// Whether a run of another release must go on with the tasks, and cannot start again.
  [[nodiscard]] bool has_lasting_tasks() const {
    return facts_.visited_flows > 0 || request_.lists_flows_after_points();
  }
  void add_batch(Bytes batch);
  void note_new_batches();
  void read_new_batches();
  void take_counted(const CountedFlows& counted);
  [[nodiscard]] PointList known_points() const;

  const Workbench& bench_;
  const Request& request_;
  FlowSink* sink_;
  PointStream* stream_ = nullptr;
  TaskPointer root_;
  std::function<void(const Status&)> on_status_;
  runtime::BatchStore batches_;
  Facts facts_;
  std::vector<BatchHead> heads_;
  double most_points_ = 0;
  PointSample sample_;
  PointCount count_;
  std::size_t read_batches_ = 0;  ///< that the sample and the count hold
  StageClock stage_clock_;
  double started_ = clock_seconds();
};

}  // namespace flowfront
