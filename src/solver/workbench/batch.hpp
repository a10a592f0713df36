// A batch is some proven points in the user's objectives, signs and order. An answer is the merge of its
// batches. Points in equal steps are stored as one run, so a face with a billion points takes a few bytes.
// Checkpoints hold batches as they are, so this format is part of theirs.
#pragma once

#include "solver/points/found_points.hpp"
#include "solver/workbench/request.hpp"

namespace flowfront {

/// How a batch's flows are stored.
enum class BatchFlows : std::uint8_t {
  absent,
  listed,    ///< a `FlowList`, and for each point its index there
  by_faces,  ///< the `FaceFlows` from which each can be built
};

struct BatchHead {
  Int points = 0;
  Point first{};
  Point last{};
  BatchFlows flows = BatchFlows::absent;
};

class BatchWriter {
 public:
  /// The points `first + i * step` for i below `count`. They must all come after the earlier ones.
  void add_run(std::span<const Int> first, std::span<const Int> step, Int count, Kind kind);
  void add(std::span<const Int> point, Kind kind) { add_run(point, {}, 1, kind); }

  [[nodiscard]] bool empty() const { return head_.points == 0; }
  Bytes finish(BatchFlows flows, std::string_view flow_bytes);

 private:
  BatchHead head_;
  Bytes rows_;
};

/// Leaves out the points that the request does not ask for. Empty if none is left.
Bytes batch_of(const ProvenPoints& points, const Request& request);

class BatchReader {
 public:
  /// Keeps a view of the batch. Call `next` first.
  explicit BatchReader(std::string_view batch);

  [[nodiscard]] const BatchHead& head() const { return head_; }
  [[nodiscard]] std::string_view flow_bytes() const { return flow_bytes_; }

  /// Returns false at the end.
  bool next() {
    ++position_;
    if (left_in_run_ == 0) return read_row();
    --left_in_run_;
    for (std::size_t k = 0; k < cost_.size(); ++k) cost_[k] += step_[k];
    return true;
  }
  /// Moves on by up to so many points within the present run.
  void skip(Int points);

  [[nodiscard]] const Point& cost() const { return cost_; }
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] Int left_in_run() const { return left_in_run_; }
  [[nodiscard]] Int position() const { return position_; }

 private:
  bool read_row();

  BatchHead head_;
  Decoder rows_;
  std::string_view flow_bytes_;
  Point cost_;
  Point step_;
  Int left_in_run_ = 0;
  Kind kind_ = Kind::extreme;
  Int position_ = -1;
};

}  // namespace flowfront
