// All values of one block of a face, by any method; the search can be suspended.
#pragma once

#include "model/memory_share.hpp"
#include "solver/faces/face_list.hpp"
#include "solver/paper/partition_walk.hpp"
#include "solver/points/value_log.hpp"

namespace flowfront {

/// The flow of a value of a block that is one cycle. `automatic` logs no witness for it.
SparseFlow cycle_flow(const Circulation& block, Int value);

/// What is known of one block. Checkpoints hold it as a fact.
struct BlockValues {
  Int unit = 0;  ///< of the first cost
  FoundValues found{{{0, 0}}};

  void add(const FoundValues& more);
};

/// A face's block in its first cost, which determines the second, and in units of its lattice.
struct LatticeBlock {
  explicit LatticeBlock(const Circulation& of_face)
      : graph(of_face.with_objectives({{1, 0}})), unit(divide_by_lattice(graph)[0]) {}

  Circulation graph;
  Int unit;
};

/// Values of a block that only an exact search can settle. They wait until all cheap ones are known.
struct Doubts {
  Int highest = 0;
  Runs holes{};
};

/// Must not be moved between `advance` and `suspend`.
class ValueSearch {
 public:
  ValueSearch() = default;
  /// `block` has one objective, in units of its lattice, and its zero flow is its cheapest.
  explicit ValueSearch(Circulation block) : block_(std::move(block)) {}
  auto fields() { return std::tie(block_, has_started_, highest_, partition_, window_, unwalked_, for_cbc_); }
  void suspend() { partition_.suspend(); }

  /// Logs values until the quota is spent, and returns whether it has ended.
  bool advance(Method method, ValueLog& log, Doubts& doubts, Quota& quota, const MemoryShare* memory);

  /// Before it has started.
  [[nodiscard]] Int expected_steps() const { return 1000 * Int{block_.arcs()}; }
  [[nodiscard]] Offer offer() const;
  std::optional<ValueSearch> give_away(Method method);

 private:
  bool partition(Method method, ValueLog& log, Quota& quota, const MemoryShare* memory);
  void start(Method method, ValueLog& log, Quota& quota, const MemoryShare* memory);

  Circulation block_;
  bool has_started_ = false;
  Int highest_ = 0;
  PartitionWalk partition_;  ///< for the two partition methods
  Int window_ = 1;
  Runs unwalked_;  ///< where `automatic` has yet to look for cheap witnesses; at most one run
  Runs for_cbc_;   ///< likewise, the values that Cbc is still to be asked about
};

}  // namespace flowfront
