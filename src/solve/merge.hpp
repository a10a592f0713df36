// An answer's points in order, from its batches. A batch is opened only once the merge reaches its first
// point, so batches that follow each other never lie in memory together.
#pragma once

#include <memory>

#include "solver/workbench/batch.hpp"

namespace flowfront {

/// No fewer points than this are in the batches with these heads.
double least_points_of(const std::vector<BatchHead>& heads);

class Merge {
 public:
  /// `heads[i]` is that of `batch_at(i)`. Keeps `heads` by reference.
  Merge(const std::vector<BatchHead>& heads, std::function<Bytes(std::size_t)> batch_at);
  ~Merge();

  [[nodiscard]] bool has_ended() const { return open_.empty() && unopened_.empty(); }
  /// Adds the next points to an empty front. A point of several batches has the most special of its kinds.
  /// Given an exporter, the front also gets their flows, and keeps what it needs to build them.
  void fill(Front& front, std::size_t most_points, const FlowExporter* exporter);

 private:
  class OpenBatch;
  /// The first two costs stand here, since most comparisons need no more.
  struct Entry {
    std::pair<Int, Int> key;
    std::shared_ptr<OpenBatch> batch;
  };

  static bool is_later(const Entry& entry, const Entry& other);
  void open_batches_that_are_due();
  void advance_first();

  const std::vector<BatchHead>& heads_;
  std::function<Bytes(std::size_t)> batch_at_;
  std::vector<std::size_t> unopened_;  ///< the next one last
  std::vector<Entry> open_;            ///< a heap, with the least point first
};

}  // namespace flowfront
