// The vector loops of `PackedPoints`. A node is one row of 32 lanes for each objective.
#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "solver/points/packed_points.hpp"

namespace flowfront {
namespace {

constexpr int row_length = PackedPoints::fan_out;

/// The compiler turns these loops into the vector instructions that every processor of its kind has.
struct BaselineRows {
  static std::uint32_t under(const std::int16_t* node, int width, const std::int16_t* query) {
    std::array<std::uint8_t, row_length> is_above{};
    for (int k = 0; k < width; ++k, node += row_length) {
#pragma omp simd
      for (int child = 0; child < row_length; ++child) is_above[child] |= node[child] > query[k] ? 1 : 0;
    }
    // The product gathers the lowest bits of eight little-endian bytes in its highest byte.
    std::uint32_t above = 0;
    for (const std::uint64_t bytes : std::bit_cast<std::array<std::uint64_t, row_length / 8>>(is_above))
      above = above >> 8 | static_cast<std::uint32_t>(bytes * 0x0102040810204080 >> 56) << 24;
    return ~above;
  }
};

#ifdef __x86_64__
struct Avx2Rows {
  [[gnu::target("avx2")]] static std::uint32_t under(const std::int16_t* node, int width,
                                                     const std::int16_t* query) {
    __m256i above[2] = {};
    for (int k = 0; k < width; ++k, node += row_length) {
      const __m256i bound = _mm256_set1_epi16(query[k]);
      for (int part = 0; part < 2; ++part)
        above[part] |=
            _mm256_cmpgt_epi16(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(node) + part), bound);
    }
    // Packing works within each half of the register, so the two middle quarters must change places.
    const __m256i bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(above[0], above[1]), 0b11'01'10'00);
    return ~static_cast<std::uint32_t>(_mm256_movemask_epi8(bytes));
  }
};

struct Avx512Rows {
  [[gnu::target("avx512bw")]] static std::uint32_t under(const std::int16_t* node, int width,
                                                         const std::int16_t* query) {
    __mmask32 children = ~0U;
    for (int k = 0; k < width; ++k, node += row_length)
      children =
          _mm512_mask_cmple_epi16_mask(children, _mm512_loadu_si512(node), _mm512_set1_epi16(query[k]));
    return children;
  }
};
#endif

template <class Rows>
[[gnu::always_inline]] inline bool descend(const std::int16_t* const* levels, int top, int width,
                                           PackedPoints::Descent& descent) {
  int level = descent.level;
  if (level > top) {
    level = top;
    descent.node[top] = 0;
    descent.children[top] = Rows::under(levels[top], width, descent.query.data());
  } else {
    descent.children[0] = 0;
  }
  while (level > 0 || descent.children[0] == 0) {
    std::uint32_t& children = descent.children[level];
    if (children == 0) {
      if (++level > top) return false;
      continue;
    }
    const int child = descent.node[level] * row_length + std::countr_zero(children);
    children &= children - 1;
    descent.node[--level] = child;
    descent.children[level] = Rows::under(
        levels[level] + static_cast<std::size_t>(child) * row_length * width, width, descent.query.data());
  }
  descent.level = 0;
  return true;
}

// A target attribute cannot depend on a template argument, so each set needs its own function.
bool descend_on_baseline(const std::int16_t* const* levels, int top, int width,
                         PackedPoints::Descent& descent) {
  return descend<BaselineRows>(levels, top, width, descent);
}
#ifdef __x86_64__
[[gnu::target("avx2"), gnu::flatten]] bool descend_on_avx2(const std::int16_t* const* levels, int top,
                                                           int width, PackedPoints::Descent& descent) {
  return descend<Avx2Rows>(levels, top, width, descent);
}
[[gnu::target("avx512bw"), gnu::flatten]] bool descend_on_avx512(const std::int16_t* const* levels, int top,
                                                                 int width, PackedPoints::Descent& descent) {
  return descend<Avx512Rows>(levels, top, width, descent);
}
#endif

}  // namespace

PackedPoints::Kernels dominance_kernels([[maybe_unused]] InstructionSet set) {
#ifdef __x86_64__
  if (set == InstructionSet::avx512) return {Avx512Rows::under, descend_on_avx512};
  if (set == InstructionSet::avx2) return {Avx2Rows::under, descend_on_avx2};
#endif
  return {BaselineRows::under, descend_on_baseline};
}

}  // namespace flowfront
