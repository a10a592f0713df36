// The settled labels of one node, without their first objective, in rising order of the second.
//
// With at most three objectives they form a staircase, and a test of dominance is one binary search. With
// more it is a scan, so each label also has its costs rounded into the fields of one word, and one
// subtraction compares them all. Only a label that passes is compared exactly.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "model/integers.hpp"

namespace flowfront {

template <int size>
struct LabelRest {
  static constexpr int field_bits = 64 / (size - 1);

  std::array<Int, size - 1> cost{};
  std::uint64_t word = 0;
};

template <int size>
class LabelPacking {
 public:
  /// No label costs less than `ideal`. Those past a few times its largest cost all round to the same.
  explicit LabelPacking(const std::array<Int, size>& ideal) : ideal_(ideal) {
    const int bits =
        std::bit_width(static_cast<std::uint64_t>(*std::max_element(ideal.begin(), ideal.end())));
    for (int k = 1; k < size; ++k) {
      const int own_bits = ideal[k] > 0 ? std::bit_width(static_cast<std::uint64_t>(ideal[k])) : bits;
      shifts_[k] = std::clamp(own_bits + 3 - LabelRest<size>::field_bits, 0, 62);
    }
  }

  [[nodiscard]] LabelRest<size> rest_of(const std::array<Int, size>& cost) const {
    LabelRest<size> rest;
    std::copy(cost.begin() + 1, cost.end(), rest.cost.begin());
    if constexpr (size > 3) {
      constexpr int bits = LabelRest<size>::field_bits;
      for (int k = 1; k < size; ++k) {
        rest.word = rest.word << bits |
                    std::clamp<Int>((cost[k] - ideal_[k]) >> shifts_[k], 0, (Int{1} << (bits - 1)) - 1);
      }
    }
    return rest;
  }

 private:
  std::array<Int, size> ideal_;
  std::array<int, size> shifts_{};
};

template <int size>
class SettledLabels {
 public:
  using Rest = LabelRest<size>;

  [[nodiscard]] bool covers(const Rest& label, Int& steps) const {
    std::size_t end = count_up_to(label.cost[0]);
    if constexpr (size <= 3) return end > 0 && costs_[end - 1].back() <= label.cost.back();
    const std::size_t start = end;
    const std::uint64_t raised = label.word | guards();
    for (; end >= batch; end -= batch) {
      std::uint64_t none_below = 1;
      for (std::size_t i = end - batch; i < end; ++i)
        none_below &= static_cast<std::uint64_t>((~(raised - words_[i]) & guards()) != 0);
      if (none_below == 0 && any_covers(end - batch, end, label)) break;
    }
    steps += static_cast<Int>(start - end) / 32;
    return end >= batch || any_covers(0, end, label);
  }

  /// Drops those that the label covers.
  void add(const Rest& label) {
    const std::size_t place = count_up_to(label.cost[0] - 1);
    std::size_t covered = place;
    while (covered < costs_.size() && !is_covered(covered, label))
      covered = size <= 3 ? costs_.size() : covered + 1;
    std::size_t kept = covered;
    for (std::size_t i = covered; i < costs_.size(); ++i) {
      if (!is_covered(i, label)) move(i, kept++);
    }
    costs_.resize(kept);
    costs_.insert(costs_.begin() + place, label.cost);
    if constexpr (size > 3) {
      words_.resize(kept);
      words_.insert(words_.begin() + place, label.word);
    }
  }

  [[nodiscard]] std::vector<Int> numbers() const {
    std::vector<Int> all;
    for (const auto& cost : costs_) all.insert(all.end(), cost.begin(), cost.end());
    return all;
  }

 private:
  static constexpr std::size_t batch = 8;

  /// The top bit of each field, which a subtraction leaves standing unless the field was too small.
  static constexpr std::uint64_t guards() {
    std::uint64_t bits = 0;
    for (int field = 1; field < size; ++field) bits |= std::uint64_t{1} << (field * Rest::field_bits - 1);
    return bits;
  }
  static bool may_be_within(std::uint64_t lower, std::uint64_t upper) {
    return (~((upper | guards()) - lower) & guards()) == 0;
  }

  [[nodiscard]] std::size_t count_up_to(Int second) const {
    return std::partition_point(costs_.begin(), costs_.end(),
                                [&](const auto& cost) { return cost[0] <= second; }) -
           costs_.begin();
  }
  [[nodiscard]] bool any_covers(std::size_t first, std::size_t end, const Rest& label) const {
    for (std::size_t i = first; i < end; ++i) {
      if (may_be_within(words_[i], label.word) && is_within(costs_[i], label.cost)) return true;
    }
    return false;
  }
  [[nodiscard]] bool is_covered(std::size_t index, const Rest& label) const {
    return (size <= 3 || may_be_within(label.word, words_[index])) && is_within(label.cost, costs_[index]);
  }
  void move(std::size_t from, std::size_t to) {
    costs_[to] = costs_[from];
    if constexpr (size > 3) words_[to] = words_[from];
  }

  std::vector<std::array<Int, size - 1>> costs_;
  std::vector<std::uint64_t> words_;
};

}  // namespace flowfront
