// From a mix of whole flows to one whole flow, whose amount on each arc is the mix's floor or its ceiling.
// The arcs with a fraction always hold a cycle, and sending part of a unit around it makes one more of them
// whole. Such a flow uses no arc that the mixed flows all leave alone, so it lies on every face that they
// share.
//
// It takes at most one cycle for each arc with a fraction.
#pragma once

#include <functional>
#include <map>

#include "model/sparse_flow.hpp"

namespace flowfront {

/// Shares are whole multiples of 2^-share_bits.
inline constexpr int share_bits = 40;

/// Whole shares that add up to one, near these fractions. None is negative.
std::vector<Int> whole_shares(const std::vector<double>& fractions);

/// By arc, how far a mix differs from its first flow, in shares of a unit. Few arcs do.
std::map<int, Wide> changes_of_mix(const std::vector<const SparseFlow*>& flows,
                                   const std::vector<Int>& shares);

/// Chooses between sending `forwards` of a unit around the darts and sending `backwards` the other way.
/// True is forwards.
using RoundingRule = std::function<bool(std::span<const int> cycle, double forwards, double backwards)>;

/// The flows all meet the same supplies on `graph`, of which only the arcs' ends are read.
SparseFlow round_mix(const Circulation& graph, const std::vector<const SparseFlow*>& flows,
                     const std::vector<Int>& shares, const RoundingRule& rule);

}  // namespace flowfront
