#include "solver/routes/label_set.hpp"

namespace flowfront {
namespace {

constexpr int labels_in_block = PackedPoints::fan_out;
/// The lanes of labels lie within this of zero. A query may be one lower, and an empty place is one higher.
constexpr Int widest_lane = 32766;

}  // namespace

bool LabelSet::covers_by_lanes(const Int* cost, int first, Int& steps) const {
  static const auto first_block_under = dominance_kernels(usable_instruction_sets().back()).first_node_under;
  PackedPoints::Lanes query;
  for (std::size_t k = 0; k < width_; ++k)
    query[k] = static_cast<std::int16_t>(std::clamp(lane_of(cost, k), -widest_lane - 1, widest_lane));
  const int blocks = ceil_div(size_, labels_in_block);
  for (int block = first / labels_in_block; block < blocks; ++block) {
    const int start = block;
    std::uint32_t passed =
        first_block_under(lanes_.data(), static_cast<int>(width_), query.data(), block, blocks);
    steps += 1 + (block - start) * static_cast<Int>(width_) / 8;
    for (; passed != 0; passed &= passed - 1) {
      if (are_lanes_exact_ || is_under(block * labels_in_block + std::countr_zero(passed), cost)) return true;
    }
  }
  return false;
}

bool LabelSet::make_room_for(const Int* cost) {
  bool has_coarsened = false;
  for (std::size_t k = 0; k < width_; ++k) {
    for (; magnitude(lane_of(cost, k)) > widest_lane; shifts_[k] += 2) has_coarsened = true;
  }
  are_lanes_exact_ = are_lanes_exact_ && !has_coarsened;
  return has_coarsened;
}

void LabelSet::add(const Int* cost) {
  if (size_++ == 0) costs_.reserve(few_labels * width_);
  for (std::size_t k = 0; k < width_; ++k) costs_.push_back(cost[k]);
  if (size_ <= few_labels) return;
  for (int label = in_lanes_; label < size_; ++label) {
    if (make_room_for((*this)[label])) in_lanes_ = 0;
  }
  if (const std::size_t needed = ceil_div(size_, labels_in_block) * (labels_in_block * width_);
      lanes_.size() < needed)
    lanes_.resize(needed, widest_lane + 1);
  for (; in_lanes_ < size_; ++in_lanes_) {
    std::int16_t* const lanes =
        &lanes_[in_lanes_ / labels_in_block * (labels_in_block * width_) + in_lanes_ % labels_in_block];
    for (std::size_t k = 0; k < width_; ++k)
      lanes[k * labels_in_block] = static_cast<std::int16_t>(lane_of((*this)[in_lanes_], k));
  }
}

}  // namespace flowfront
