#pragma once

#include <memory>

#include "model/integers.hpp"
#include "model/stop.hpp"
#include "solver/paths/floyd_warshall_kernels.hpp"

namespace flowfront {

/// All-pairs shortest distances over non-negative lengths, by Floyd-Warshall.
/// One table serves many graphs in turn, and allocates only when it has to grow.
class DistanceTable {
 public:
  static constexpr Int unreachable = unlimited;

  DistanceTable();
  /// For tests and benchmarks. `set` is one of `usable_instruction_sets()`.
  explicit DistanceTable(InstructionSet set);
  ~DistanceTable();
  DistanceTable(const DistanceTable&) = delete;
  DistanceTable& operator=(const DistanceTable&) = delete;

  /// Starts a graph without arcs. No arc may be longer than `longest`, which is
  /// below 2^62 and picks the lane width; a longer path may count as unreachable. Throws `Error` with the
  /// size if memory cannot hold the table.
  void reset(int nodes, Int longest);
  /// Of parallel arcs the shortest counts.
  void add_arc(int from, int to, Int length);
  /// Turns arcs into distances, on the threads of the current TBB arena. Throws `Interrupted`.
  void close(const Stop& stop);
  [[nodiscard]] Int distance(int from, int to) const;

 private:
  struct Cells;
  std::unique_ptr<Cells> cells_;
};

}  // namespace flowfront
