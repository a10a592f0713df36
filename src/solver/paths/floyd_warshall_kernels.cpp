#include "solver/paths/floyd_warshall_kernels.hpp"

namespace flowfront {
namespace {

// Unlike std::min it returns a value, which keeps the operands in registers.
template <class Lane>
[[gnu::always_inline]] inline Lane least(Lane a, Lane b) {
  return a < b ? a : b;
}

template <class Lane, int VectorBytes>
[[gnu::always_inline]] inline void close_tile(Lane* tile, int nodes) {
  constexpr int lanes = VectorBytes / sizeof(Lane);
  for (int k = 0; k < nodes; ++k) {
    const Lane* onward = tile + k * tile_side;
    for (int i = 0; i < nodes; ++i) {
      Lane* row = tile + i * tile_side;
      const Lane to_k = row[k];
      for (int first = 0; first < nodes; first += lanes) {
#pragma omp simd
        for (int j = 0; j < lanes; ++j) {
          row[first + j] = least<Lane>(row[first + j], to_k + onward[first + j]);
        }
      }
    }
  }
}

// Four rows by two vectors stay in registers over all k: sixteen operations for six loads.
template <class Lane, int VectorBytes>
[[gnu::always_inline]] inline void relax_tile(Lane* target, const Lane* left, const Lane* right, int rows,
                                              int columns, int depth) {
  constexpr int lanes = VectorBytes / sizeof(Lane);
  constexpr int height = 4;
  constexpr int width = 2;
  static_assert(tile_padding % height == 0 && tile_padding % (width * lanes) == 0);
  for (int i = 0; i < rows; i += height) {
    for (int first = 0; first < columns; first += width * lanes) {
      // Starts from k = 0, not from the target: a plain copy would go through memory in narrow pieces.
      Lane best[height * width][lanes];
#pragma GCC unroll 8
      for (int v = 0; v < height * width; ++v) {
        const Lane to_k = left[(i + v / width) * tile_side];
        const Lane* onward = right + first + v % width * lanes;
#pragma omp simd
        for (int j = 0; j < lanes; ++j) best[v][j] = to_k + onward[j];
      }
      for (int k = 1; k < depth; ++k) {
#pragma GCC unroll 8
        for (int v = 0; v < height * width; ++v) {
          const Lane to_k = left[(i + v / width) * tile_side + k];
          const Lane* onward = right + k * tile_side + first + v % width * lanes;
#pragma omp simd
          for (int j = 0; j < lanes; ++j) best[v][j] = least<Lane>(best[v][j], to_k + onward[j]);
        }
      }
#pragma GCC unroll 8
      for (int v = 0; v < height * width; ++v) {
        Lane* known = target + (i + v / width) * tile_side + first + v % width * lanes;
#pragma omp simd
        for (int j = 0; j < lanes; ++j) known[j] = least(known[j], best[v][j]);
      }
    }
  }
}

// A target attribute cannot depend on a template argument, so each set needs its own functions.
#define FLOWFRONT_TILE_KERNELS(Name, attribute, vector_bytes)                                               \
  template <class Lane>                                                                                     \
  struct Name {                                                                                             \
    [[attribute]] static void close(Lane* tile, int nodes) { close_tile<Lane, vector_bytes>(tile, nodes); } \
    [[attribute]] static void relax(Lane* target, const Lane* left, const Lane* right, int rows,            \
                                    int columns, int depth) {                                               \
      relax_tile<Lane, vector_bytes>(target, left, right, rows, columns, depth);                            \
    }                                                                                                       \
  }

FLOWFRONT_TILE_KERNELS(BaselineTiles, , 16);
#ifdef __x86_64__
FLOWFRONT_TILE_KERNELS(Avx2, gnu::target("avx2"), 32);
FLOWFRONT_TILE_KERNELS(Avx512, gnu::target("avx512f"), 64);
#endif

}  // namespace

template <class Lane>
TileKernels<Lane> tile_kernels([[maybe_unused]] InstructionSet set) {
#ifdef __x86_64__
  if (set == InstructionSet::avx512) return {Avx512<Lane>::close, Avx512<Lane>::relax};
  if (set == InstructionSet::avx2) return {Avx2<Lane>::close, Avx2<Lane>::relax};
#endif
  return {BaselineTiles<Lane>::close, BaselineTiles<Lane>::relax};
}

template TileKernels<std::uint32_t> tile_kernels(InstructionSet);
template TileKernels<std::uint64_t> tile_kernels(InstructionSet);

}  // namespace flowfront
