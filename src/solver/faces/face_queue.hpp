// Visits the flows of some faces, one face after another, by the paper's Algorithm 1.
#pragma once

#include "solver/faces/face_list.hpp"
#include "solver/paper/partition_walk.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// Some of the flows of one face, still to be visited.
struct FaceWalk {
  Kernel kernel{};
  std::vector<std::vector<std::string>> shared{};  ///< as in `ReducedFace`
  PartitionWalk flows{};
};

/// The faces of a task, and the one that it is at. It must not be moved while a walk is live.
class FaceQueue {
 public:
  FaceQueue() = default;
  /// The faces from `first` on.
  explicit FaceQueue(FaceList faces, int first = 0)
      : next_(first), end_(count_of(faces.faces)), faces_(std::move(faces)) {}
  explicit FaceQueue(FaceWalk walk) : present_(std::move(walk)) {}
  auto fields() { return std::tie(next_, end_, faces_, present_); }
  void suspend() {
    if (present_) present_->flows.suspend();
  }

  /// Null once all are done.
  FaceWalk* present(const Request& request) {
    if (!present_ && next_ < end_) {
      present_ = {faces_->kernel(next_, request), faces_->faces[next_].shared};
      ++next_;
    }
    return present_ ? &*present_ : nullptr;
  }
  [[nodiscard]] bool has_present() const { return present_.has_value(); }
  void end_present() { present_.reset(); }

  /// The faces that wait are taken to be like the present one.
  [[nodiscard]] Offer offer(bool shares_present) const {
    const Offer own = present_ ? present_->flows.offer(present_->kernel.graph()) : Offer{};
    if (next_ < end_) return {own.work * ((end_ - next_ + 1) / 2)};
    return shares_present ? own : Offer{};
  }
  std::optional<FaceQueue> give_away() {
    if (next_ < end_) {
      FaceQueue half;
      std::tie(half.next_, half.end_, half.faces_) = std::tuple((next_ + end_) / 2, end_, faces_);
      end_ = half.next_;
      return half;
    }
    std::optional<PartitionWalk> flows = present_->flows.give_away(present_->kernel.graph());
    if (!flows) return std::nullopt;
    return FaceQueue(FaceWalk{present_->kernel, present_->shared, std::move(*flows)});
  }

 private:
  int next_ = 0;
  int end_ = 0;
  Shared<FaceList> faces_;
  std::optional<FaceWalk> present_;
};

}  // namespace flowfront
