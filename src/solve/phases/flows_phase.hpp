#pragma once

#include "solve/phases/face_walk.hpp"
#include "solve/phases/flow_sink.hpp"
#include "solve/phases/phase.hpp"

namespace flowfront {

struct FlowsResult {
  std::uint64_t count = 0;
  Bytes text{};

  auto fields() { return std::tie(count, text); }
};

struct FlowsState {
  int next_face = 0;
  std::uint64_t count = 0;
  Bytes mark{};  ///< the sink's

  auto fields() { return std::tie(next_face, count, mark); }
};

/// Runs the paper's Algorithm 1: every supported efficient flow once, face by face. Without an encoder it
/// only counts them.
class FlowsPhase final : public TypedPhase<FaceWalk, FlowsResult, FlowsState> {
 public:
  FlowsPhase(const Workbench& bench, std::function<const FaceList&()> faces, FlowEncoder encoder)
      : TypedPhase(bench), faces_(std::move(faces)), encoder_(std::move(encoder)) {}

  /// On the master, once any saved state is loaded.
  void open(FlowSink& sink);
  [[nodiscard]] std::uint64_t count() const { return state_.count; }
  void save(Encoder& out) override;
  [[nodiscard]] Int backlog() const override { return count_of(faces_().faces) - state_.next_face; }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<FaceWalk> work(FaceWalk walk, FlowsResult& result, const Slice& slice,
                             Effort& effort) const override;
  std::optional<FaceWalk> next(const Stop& stop) override;
  void take(FlowsResult result) override;
  [[nodiscard]] bool wants_more() const override { return sink_wants_more_; }

  std::function<const FaceList&()> faces_;
  FlowEncoder encoder_;
  FlowSink* sink_ = nullptr;
  bool sink_wants_more_ = true;
};

}  // namespace flowfront
