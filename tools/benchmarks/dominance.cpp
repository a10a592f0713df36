// Times the packed test of dominance against a k-d tree, on the complete front of a network. Like a listing's
// flows, the queries come in bursts near one point, and most are dominated. Prints JSON for tools/benchmark.
#include <fmt/format.h>

#include <random>

#include "flowfront/io.hpp"
#include "solver/points/archive.hpp"
#include "solver/workbench/tuning.hpp"

namespace {

using namespace flowfront;

constexpr int passes = 5;
constexpr int bursts = 10'000;
constexpr int queries_in_burst = 50;
/// A query lies up to this share of each range above its point, and an eighth of that below.
constexpr Int reach_divisor = 25;

/// With the ideal point of each subtree, and leaves of at most 12 points.
template <int width>
class KdTree {
 public:
  using Row = std::array<Int, width>;

  explicit KdTree(const PointList& points) : rows_(points.size()), nodes_(1) {
    for (std::size_t index = 0; index < points.size(); ++index)
      std::ranges::copy(points[index], rows_[index].begin());
    build(0, 0, count_of(rows_));
  }

  [[nodiscard]] bool covers(const Int* query) const {
    const auto is_under = [&](const Row& row) {
      bool all = true;
      for (int k = 0; k < width; ++k) all &= row[k] <= query[k];
      return all;
    };
    std::array<int, 64> open{};
    for (int depth = is_under(nodes_[0].ideal) ? 1 : 0; depth > 0;) {
      const Node& node = nodes_[open[--depth]];
      if (node.left == none && std::any_of(&rows_[node.first], rows_.data() + node.end, is_under))
        return true;
      for (int child = node.left; node.left != none && child < node.left + 2; ++child) {
        open[depth] = child;
        depth += is_under(nodes_[child].ideal) ? 1 : 0;
      }
    }
    return false;
  }

 private:
  struct Node {
    Row ideal{};
    int first = 0;
    int end = 0;
    int left = none;  ///< the right child follows it
  };

  void build(int at, int first, int end) {
    constexpr int leaf_size = 12;
    Node node{rows_[first], first, end};
    for (int index = first; index < end; ++index)
      std::ranges::transform(node.ideal, rows_[index], node.ideal.begin(), std::ranges::min);
    nodes_[at] = node;
    if (end - first <= leaf_size) return;
    const int axis = widest_axis(std::vector<int>(width), end - first,
                                 [&](std::size_t index) { return rows_[first + index]; });
    const int middle = (first + end) / 2;
    std::ranges::nth_element(&rows_[first], &rows_[middle], rows_.data() + end, {},
                             [&](const Row& row) { return row[axis]; });
    const int left = nodes_[at].left = count_of(nodes_);
    nodes_.resize(left + 2);
    build(left, first, middle);
    build(left + 1, middle, end);
  }

  std::vector<Row> rows_;
  std::vector<Node> nodes_;
};

PointList queries_near(const PointList& points) {
  Point least = to_point(points[0]);
  Point most = least;
  for (const Point& point : points.to_vector()) {
    lower_to(least, point);
    raise_to(most, point);
  }
  std::mt19937_64 random(1);
  PointList queries;
  for (int burst = 0; burst < bursts; ++burst) {
    const std::span<const Int> near = points[random() % points.size()];
    for (int made = 0; made < queries_in_burst; ++made) {
      Point query = to_point(near);
      for (std::size_t k = 0; k < query.size(); ++k) {
        const Int reach = (most[k] - least[k]) / reach_divisor + 8;
        query[k] += static_cast<Int>(random() % (reach + reach / 8)) - reach / 8;
      }
      queries.push_back(query);
    }
  }
  return queries;
}

/// The least nanoseconds per query, and how many are covered.
template <class Covers>
std::pair<double, int> time_queries(const PointList& queries, Covers covers) {
  std::pair<double, int> best{HUGE_VAL, 0};
  for (int repeat = 0; repeat < passes; ++repeat) {
    const double start = clock_seconds();
    int covered = 0;
    for (std::size_t index = 0; index < queries.size(); ++index)
      covered += covers(queries[index].data()) ? 1 : 0;
    best = std::min(best, {(clock_seconds() - start) * 1e9 / count_of(queries), covered});
  }
  return best;
}

template <int width = 2>
std::pair<double, int> time_tree(const PointList& points, const PointList& queries) {
  if constexpr (width < max_objectives) {
    if (count_of(points[0]) > width) return time_tree<width + 1>(points, queries);
  }
  const KdTree<width> tree(points);
  return time_queries(queries, [&](const Int* query) { return tree.covers(query); });
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: benchmark_dominance NETWORK");
  const Front front = solve(read_network(argv[1]), {.set = Set::nondominated, .kinds = false});
  if (front.objectives().size() < 2) throw std::invalid_argument("the network needs two objectives");
  PointList points;
  for (std::size_t index = 0; index < front.size(); ++index) points.push_back(front.cost(index));
  const PointList queries = queries_near(points);
  const Archive archive(points, std::vector<int>(front.objectives().size()), Tuning().points_in_piece);
  Archive::Finger finger;
  const auto [packed, covered] =
      time_queries(queries, [&](const Int* query) { return archive.covers(query, finger); });
  const auto [tree, covered_in_tree] = time_tree(points, queries);
  if (covered != covered_in_tree) throw std::logic_error("the packed points and the tree disagree");
  fmt::print(R"({{"instructions": "{}", "points": {}, "covered": {}, "packed": {}, "tree": {}}})"
             "\n",
             name(usable_instruction_sets().back()), points.size(),
             static_cast<double>(covered) / count_of(queries), packed, tree);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
