#include "solver/routes/label_set.hpp"

namespace flowfront {
namespace {

constexpr int labels_in_block = PackedPoints::fan_out;
/// So many blocks are scanned sooner than their ideal points.
constexpr int few_blocks = 8;
/// The lanes of labels lie within this of zero. A query may be one lower, and an empty place is one higher.
constexpr Int widest_lane = 32766;

}  // namespace

// A visit adds its labels in order, so where many tie, the ideal points of their blocks rule most of them
// out.
bool LabelSet::covers_by_lanes(const Int* cost, int first, Int& steps) const {
  static const PackedPoints::Kernels kernels = dominance_kernels(usable_instruction_sets().back());
  PackedPoints::Lanes query;
  for (std::size_t k = 0; k < width_; ++k)
    query[k] = static_cast<std::int16_t>(std::clamp(lane_of(cost, k), -widest_lane - 1, widest_lane));
  const auto width = static_cast<int>(width_);
  const int blocks = ceil_div(size_, labels_in_block);
  for (int block = first / labels_in_block, end = blocks <= few_blocks ? blocks : 0; block < blocks;) {
    if (block >= end) {
      const int group = block / labels_in_block;
      const std::uint32_t ahead =
          kernels.children_under(&ideals_[place_of(group * labels_in_block)], width, query.data()) >>
          block % labels_in_block;
      block = ahead == 0 ? (group + 1) * labels_in_block : block + std::countr_zero(ahead);
      end = ahead == 0 ? 0 : block + std::countr_one(ahead >> std::countr_zero(ahead));
      ++steps;
      continue;
    }
    const int start = block;
    std::uint32_t passed = 0;
    while (block < end && (passed = kernels.children_under(&lanes_[block * width_ * labels_in_block], width,
                                                           query.data())) == 0)
      ++block;
    steps += 1 + (block - start) * width / 8;
    if (passed == 0) continue;
    for (; passed != 0; passed &= passed - 1) {
      if (are_lanes_exact_ || is_under(block * labels_in_block + std::countr_zero(passed), cost)) return true;
    }
    ++block;
  }
  return false;
}

std::size_t LabelSet::place_of(int index) const {
  return index / labels_in_block * (labels_in_block * width_) + index % labels_in_block;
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
  const auto make_places = [&](std::vector<std::int16_t>& lanes, int count) {
    lanes.resize(std::max(lanes.size(), place_of(ceil_div(count, labels_in_block) * labels_in_block)),
                 widest_lane + 1);
  };
  const int blocks = ceil_div(size_, labels_in_block);
  if (blocks > few_blocks && ideals_.empty()) in_lanes_ = 0;
  if (in_lanes_ == 0) ideals_.clear();
  make_places(lanes_, size_);
  if (blocks > few_blocks) make_places(ideals_, blocks);
  for (; in_lanes_ < size_; ++in_lanes_) {
    for (std::size_t k = 0; k < width_; ++k) {
      const auto lane = static_cast<std::int16_t>(lane_of((*this)[in_lanes_], k));
      lanes_[place_of(in_lanes_) + k * labels_in_block] = lane;
      if (ideals_.empty()) continue;
      std::int16_t& ideal = ideals_[place_of(in_lanes_ / labels_in_block) + k * labels_in_block];
      ideal = std::min(ideal, lane);
    }
  }
}

}  // namespace flowfront
