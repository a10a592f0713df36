#pragma once

#include "model/big_integer.hpp"
#include "solver/paper/partition.hpp"

namespace flowfront {

struct CountSearch {
  Circulation block;
  std::vector<Subtree> subtrees{};  ///< none before the first step

  auto fields() { return std::tie(block, subtrees); }
};

/// Adds flows of the block to `count` until the slice is spent, and returns the searches that are left.
std::vector<CountSearch> count_block(CountSearch search, BigInt& count, const Slice& slice, Effort& effort);

}  // namespace flowfront
