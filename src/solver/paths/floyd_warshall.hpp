// All-pairs shortest distances over lengths that are not negative (Floyd, 1962), in O(n³) time and n² cells.
// It goes tile by tile: after the k-th tile of the diagonal, each cell holds the shortest path whose inner
// nodes are in the first k tiles.
#pragma once

#include <memory>

#include "model/integers.hpp"
#include "model/memory_share.hpp"
#include "model/stop.hpp"
#include "solver/paths/floyd_warshall_kernels.hpp"

namespace flowfront {

/// About what it takes to fill and close a table.
inline Int steps_of_table(Int nodes) {
  constexpr double updates_per_step = 200;
  const auto side = static_cast<double>(ceil_div<Int>(nodes, tile_padding) * tile_padding);
  return static_cast<Int>(std::min(side * side * (side / updates_per_step + 0.25), 1e18));
}

/// One table serves many graphs in turn, and allocates only when it has to grow.
class DistanceTable {
 public:
  static constexpr Int unreachable = unlimited;

  /// `set` is one of `usable_instruction_sets()`.
  explicit DistanceTable(const MemoryShare* memory = nullptr,
                         InstructionSet set = usable_instruction_sets().back())
      : set_(set), memory_(memory, Reservation::all) {}

  /// Starts a graph without arcs. No arc may be longer than `longest`, which is
  /// below 2^62 and picks the lane width; a longer path may count as unreachable. Throws `Error` with the
  /// size if the table needs more than the share has left, or than there is.
  void reset(int nodes, Int longest);
  /// Of parallel arcs the shortest counts.
  void add_arc(int from, int to, Int length);
  /// Turns arcs into distances, with the help of idle threads. Throws `Interrupted`.
  void close(const Stop& stop);
  [[nodiscard]] Int distance(int from, int to) const;

 private:
  struct alignas(64) CacheLine {
    std::byte bytes[64];
  };

  /// Calls `action` with a pointer to the cells, which lie tile by tile, and have 32 or 64 bits.
  template <class Action>
  auto with_cells(Action action) const;
  [[nodiscard]] std::size_t place_of(unsigned from, unsigned to) const;

  InstructionSet set_;
  Reservation memory_;
  std::unique_ptr<CacheLine[]> storage_;
  std::size_t capacity_ = 0;  ///< in bytes
  bool is_narrow_ = true;
  int nodes_ = 0;
  int tiles_ = 0;  ///< along each side
};

}  // namespace flowfront
