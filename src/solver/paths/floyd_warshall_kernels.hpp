// The vector loops of Floyd-Warshall, compiled once per instruction set and chosen at run time.
#pragma once

#include "model/instruction_set.hpp"

namespace flowfront {

/// A tile is a square of cells stored row by row. Three of them fit the first two cache levels.
inline constexpr int tile_side = 64;
/// The kernels may run past a tile's last row and column, up to the next multiple of this.
inline constexpr int tile_padding = 32;

/// `Lane` is unsigned, and no cell is above half its range, so that no sum of two cells wraps.
template <class Lane>
struct TileKernels {
  /// Floyd-Warshall on the first `nodes` rows and columns of one tile.
  void (*close)(Lane* tile, int nodes);
  /// target[i][j] = min(target[i][j], left[i][k] + right[k][j]) over all k below `depth`.
  /// `target` may be one factor if the other is closed: reading a newer cell then changes nothing.
  void (*relax)(Lane* target, const Lane* left, const Lane* right, int rows, int columns, int depth);
};

/// For `std::uint32_t` and `std::uint64_t`.
template <class Lane>
TileKernels<Lane> tile_kernels(InstructionSet set);

}  // namespace flowfront
