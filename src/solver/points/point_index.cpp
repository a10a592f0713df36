#include "solver/points/point_index.hpp"

#include <bit>
#include <cmath>

namespace flowfront {

PointIndex::PointIndex(int width, const std::vector<int>& bits) : width_(width), spare_(width + 1) {
  for (const int each : bits) scales_.push_back(std::ldexp(1, -each));
  assign({});
}

void PointIndex::assign(const std::vector<Int>& rows) {
  nodes_.assign(1, {});
  boxes_.resize(2 * width_);
  rows_.clear();
  free_pairs_.clear();
  free_leaves_.clear();
  build(0, rows);
}

void PointIndex::clear_box(int at) {
  std::fill_n(low(at), width_, unlimited);
  std::fill_n(high(at), width_, -unlimited);
}

void PointIndex::widen_box(int at, const Int* least, const Int* most) {
  Int* const lowest = low(at);
  Int* const highest = high(at);
  for (int k = 0, width = width_; k < width; ++k) {
    lowest[k] = std::min(lowest[k], least[k]);
    highest[k] = std::max(highest[k], most[k]);
  }
}

void PointIndex::fit_box(int at) {
  const Node& node = nodes_[at];
  clear_box(at);
  if (node.is_leaf()) {
    for (int i = 0; i < node.count; ++i) widen_box(at, row(node, i), row(node, i));
  } else {
    for (const int child : {node.left, node.left + 1}) widen_box(at, low(child), high(child));
  }
}

void PointIndex::dissolve(int at, std::vector<Int>& rows) {
  const Node node = nodes_[at];
  if (node.is_leaf()) {
    rows.insert(rows.end(), row(node, 0), row(node, 0) + node.count * (width_ + 1));
    free_leaves_.push_back(node.leaf);
    return;
  }
  dissolve(node.left, rows);
  dissolve(node.left + 1, rows);
  free_pairs_.push_back(node.left);
}

void PointIndex::build(int at, const std::vector<Int>& rows) {
  std::vector<const Int*> starts;
  starts.reserve(rows.size() / (width_ + 1));
  for (std::size_t start = 0; start < rows.size(); start += width_ + 1) starts.push_back(&rows[start]);
  build(at, starts);
}

void PointIndex::build(int at, std::span<const Int*> rows) {
  const auto reuse = [](std::vector<int>& free, auto make) {
    if (free.empty()) return make();
    const int index = free.back();
    free.pop_back();
    return index;
  };
  Node node{count_of(rows)};
  clear_box(at);
  for (const Int* each : rows) widen_box(at, each, each);
  if (node.count <= leaf_size * 3 / 4) {
    const std::size_t leaf_numbers = leaf_size * (width_ + 1);
    node.leaf = reuse(free_leaves_, [&] {
      rows_.resize(rows_.size() + leaf_numbers);
      return static_cast<int>(rows_.size() / leaf_numbers) - 1;
    });
    for (int i = 0; i < node.count; ++i) std::copy_n(rows[i], width_ + 1, row(node, i));
    nodes_[at] = node;
    return;
  }
  // A few rows lie far out, so a sample's quartiles measure the spread.
  double widest = -1;
  for (int k = 0; k < count_of(scales_); ++k) {
    std::array<Int, 8> sample{};
    for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = rows[i * rows.size() / sample.size()][k];
    std::sort(sample.begin(), sample.end());
    const double spread = (static_cast<double>(sample[6]) - static_cast<double>(sample[1])) * scales_[k];
    if (spread > widest) node.axis = k;
    widest = std::max(widest, spread);
  }
  const int half = node.count / 2;
  std::nth_element(rows.begin(), rows.begin() + half, rows.end(),
                   [axis = node.axis](const Int* a, const Int* b) { return a[axis] < b[axis]; });
  node.split = rows[half][node.axis];
  node.left = reuse(free_pairs_, [&] {
    nodes_.resize(nodes_.size() + 2);
    boxes_.resize(nodes_.size() * 2 * width_);
    return count_of(nodes_) - 2;
  });
  nodes_[at] = node;
  build(node.left, rows.first(half));
  build(node.left + 1, rows.subspan(half));
}

void PointIndex::insert(const Int* numbers, int id) {
  const int deepest = 2 * std::bit_width(static_cast<unsigned>(size()));
  int lopsided = none;
  int at = 0;
  int depth = 0;
  for (; !nodes_[at].is_leaf(); ++depth) {
    Node& node = nodes_[at];
    widen_box(at, numbers, numbers);
    const int child = node.left + (numbers[node.axis] >= node.split ? 1 : 0);
    if (lopsided == none && 4 * Int{nodes_[child].count} >= 3 * Int{node.count}) lopsided = at;
    ++node.count;
    at = child;
  }
  widen_box(at, numbers, numbers);
  Node& leaf = nodes_[at];
  std::copy_n(numbers, width_, row(leaf, leaf.count));
  row(leaf, leaf.count++)[width_] = id;
  const bool too_deep = depth > deepest && lopsided != none;
  if (leaf.count < leaf_size && !too_deep) return;
  if (too_deep) at = lopsided;
  std::vector<Int> rows;
  dissolve(at, rows);
  build(at, rows);
}

template <int size>
bool PointIndex::any_at_least_of(std::span<const Int> point) const {
  const auto reaches = [&](const Int* numbers) {
    bool all = true;
    for (int k = 0; k < (size > 0 ? size : count_of(point)); ++k) all &= numbers[k] >= point[k];
    return all;
  };
  if (!reaches(high(0))) return false;
  int open[most_depth];
  open[0] = 0;
  for (int depth = 1; depth > 0;) {
    const Node& node = nodes_[open[--depth]];
    if (node.is_leaf()) {
      for (int i = 0; i < node.count; ++i) {
        if (reaches(row(node, i))) return true;
      }
      continue;
    }
    for (const int child : {node.left, node.left + 1}) {
      open[depth] = child;
      depth += reaches(high(child)) ? 1 : 0;
    }
  }
  return false;
}

bool PointIndex::any_at_least(std::span<const Int> point) const {
  switch (point.size()) {
    case 2:
      return any_at_least_of<2>(point);
    case 3:
      return any_at_least_of<3>(point);
    case 4:
      return any_at_least_of<4>(point);
    case 5:
      return any_at_least_of<5>(point);
    default:
      return any_at_least_of<0>(point);
  }
}

}  // namespace flowfront
