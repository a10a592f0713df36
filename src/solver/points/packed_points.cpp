#include "solver/points/packed_points.hpp"

#include <numeric>

namespace flowfront {
namespace {

/// The widest axis of so many points is close enough to that of all.
constexpr std::size_t axis_sample = 32;

struct KeyedIndex {
  Int key;
  int index;
};

void arrange(const PointList& points, const std::vector<int>& bits, std::span<KeyedIndex> order) {
  constexpr std::size_t fan_out = PackedPoints::fan_out;
  if (order.size() <= fan_out) return;
  const std::size_t stride = order.size() / axis_sample;
  const int axis =
      widest_axis(bits, axis_sample, [&](std::size_t i) { return points[order[i * stride].index]; });
  for (KeyedIndex& each : order) each.key = points[each.index][axis];
  std::size_t child = fan_out;
  while (child * fan_out < order.size()) child *= fan_out;
  const std::size_t half = (ceil_div(order.size(), child) + 1) / 2 * child;
  std::nth_element(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(half), order.end(),
                   [](const KeyedIndex& a, const KeyedIndex& b) { return a.key < b.key; });
  arrange(points, bits, order.first(half));
  arrange(points, bits, order.subspan(half));
}

}  // namespace

// A front of two objectives is a line, so one sort puts its neighbours together.
std::vector<int> packing_order(const PointList& points, const std::vector<int>& bits) {
  if (bits.size() <= 2) return sorted_order(points, Point(bits.size(), 1));
  std::vector<KeyedIndex> keyed(points.size());
  for (int index = 0; index < count_of(keyed); ++index) keyed[index].index = index;
  arrange(points, bits, keyed);
  std::vector<int> order(keyed.size());
  std::ranges::transform(keyed, order.begin(), &KeyedIndex::index);
  return order;
}

PackedPoints::PackedPoints(const PointList& points, std::span<const int> order, InstructionSet set)
    : size_(count_of(order)) {
  if (size_ == 0) return;
  const bool is_exact = choose_scale(points);
  lay_out(set);
  const std::size_t count = ideal_.size();
  const auto place = [&](int level, std::size_t child, std::size_t k) -> std::int16_t& {
    return lanes_[levels_[level] - lanes_.data() + (child / fan_out * count + k) * fan_out + child % fan_out];
  };
  for (std::size_t index = 0; index < order.size(); ++index) {
    const std::span<const Int> point = points[order[index]];
    Lanes lanes;
    round(point.data(), lanes);
    for (std::size_t k = 0; k < count; ++k) place(0, index, k) = lanes[k];
    if (!is_exact) exact_.insert(exact_.end(), point.begin(), point.end());
  }
  for (int level = 1, nodes = ceil_div(size_, fan_out); level <= top_;
       ++level, nodes = ceil_div(nodes, fan_out)) {
    for (std::size_t child = 0; child < static_cast<std::size_t>(nodes); ++child) {
      for (std::size_t k = 0; k < count; ++k) {
        const std::int16_t* const row = &place(level - 1, child * fan_out, k);
        place(level, child, k) =
            std::accumulate(row, row + fan_out, row[0], [](auto a, auto b) { return std::min(a, b); });
      }
    }
  }
}

// A cost of minus infinity would take all of the resolution, so it shares the lowest lane.
bool PackedPoints::choose_scale(const PointList& points) {
  const std::size_t count = points[0].size();
  ideal_ = base_ = Point(count, far_cost);
  Point highest(count, -far_cost);
  for (std::size_t index = 0; index < points.size(); ++index) {
    for (std::size_t k = 0; k < count; ++k) {
      const Int cost = points[index][k];
      ideal_[k] = std::min(ideal_[k], cost);
      highest[k] = std::max(highest[k], cost);
      if (cost > -far_cost) base_[k] = std::min(base_[k], cost);
    }
  }
  shift_.assign(count, 0);
  bool is_exact = true;
  for (std::size_t k = 0; k < count; ++k) {
    base_[k] = std::min(base_[k], highest[k]);
    while ((highest[k] - base_[k]) >> shift_[k] > lane_range) ++shift_[k];
    is_exact = is_exact && shift_[k] == 0 && base_[k] == ideal_[k];
  }
  return is_exact;
}

void PackedPoints::lay_out(InstructionSet set) {
  kernels_ = dominance_kernels(set);
  std::array<std::size_t, most_levels + 1> starts{};
  top_ = -1;
  for (int nodes = size_; top_ < 0 || nodes > 1;) {
    nodes = ceil_div(nodes, fan_out);
    ++top_;
    starts.at(top_ + 1) = starts[top_] + static_cast<std::size_t>(nodes) * fan_out * width();
  }
  lanes_.resize(starts[top_ + 1], static_cast<std::int16_t>(least_lane + lane_range + 1));
  for (int level = 0; level <= top_; ++level) levels_[level] = lanes_.data() + starts[level];
}

void PackedPoints::write_to(Encoder& out) const {
  out.put(std::tie(size_, ideal_, base_, shift_, lanes_, exact_));
}

void PackedPoints::read_from(Decoder& in) {
  in.get(std::tie(size_, ideal_, base_, shift_, lanes_, exact_));
  if (size_ > 0) lay_out(usable_instruction_sets().back());
}

void PackedPoints::copy_point(int index, Int* costs) const {
  const std::size_t count = ideal_.size();
  if (!exact_.empty()) {
    std::copy_n(&exact_[index * count], count, costs);
    return;
  }
  const std::int16_t* const lanes = levels_[0] + index / fan_out * fan_out * count + index % fan_out;
  for (std::size_t k = 0; k < count; ++k) costs[k] = base_[k] + lanes[k * fan_out] - least_lane;
}

void PackedPoints::append_to(PointList& points) const {
  Point point(width());
  for (int index = 0; index < size_; ++index) {
    copy_point(index, point.data());
    points.push_back(point);
  }
}

bool PackedPoints::dominates(const Int* query) const {
  return find_under(query, [&](int index) {
    std::array<Int, max_objectives> point;
    copy_point(index, point.data());
    return !std::equal(query, query + width(), point.begin());
  });
}

std::vector<int> nondominated_among(const PointList& points, const std::vector<int>& bits, const Stop& stop) {
  constexpr int tests_between_stops = 1 << 12;
  const std::vector<int> order = packing_order(points, bits);
  std::vector<int> kept;
  if (bits.size() <= 2) {
    for (const int index : order) {
      if (kept.empty() || points[index].back() < points[kept.back()].back()) kept.push_back(index);
    }
  } else {
    const PackedPoints packed(points, order, usable_instruction_sets().back());
    for (int place = 0; place < count_of(order); ++place) {
      if (place % tests_between_stops == tests_between_stops - 1) stop.check();
      const std::span<const Int> point = points[order[place]];
      const auto beats_it = [&](int other) {
        return other < place || (other > place && !std::ranges::equal(points[order[other]], point));
      };
      if (!packed.find_under(point.data(), beats_it)) kept.push_back(order[place]);
    }
  }
  std::ranges::sort(kept);
  return kept;
}

}  // namespace flowfront
