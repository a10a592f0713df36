// The baselines of tools/benchmark on LEMON's NetworkSimplex: one cold solve of the sum of all objectives,
// or dichotomic search for the extreme points of two. Reading the file and building the graph are not timed.
// Prints JSON.
#include <fmt/format.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "flowfront/io.hpp"
#include "model/integers.hpp"
#include "model/stop.hpp"

namespace {

using flowfront::Int;
using flowfront::Wide;
using Graph = lemon::StaticDigraph;
using Number = long long;
using Pair = std::array<Int, 2>;

class LemonSums {
 public:
  explicit LemonSums(const flowfront::Network& network) : network_(network), arcs_(network.arc_count()) {
    std::iota(arcs_.begin(), arcs_.end(), 0);
    std::ranges::stable_sort(arcs_, {}, [&](int arc) { return network.arc(arc).tail; });
    std::vector<std::pair<int, int>> ends;
    ends.reserve(arcs_.size());
    for (const int arc : arcs_) ends.emplace_back(network.arc(arc).tail, network.arc(arc).head);
    graph_.build(network.node_count(), ends.begin(), ends.end());
  }

  /// The first two costs of an optimal flow. Further objectives have the second weight.
  [[nodiscard]] Pair solve(Pair weights) const {
    const auto arc_of = [&](Graph::Arc arc) { return arcs_[Graph::index(arc)]; };
    lemon::NetworkSimplex<Graph, Number> simplex(graph_);
    simplex.supplyMap(Map{[&](Graph::Node node) { return network_.supply(Graph::index(node)); }})
        .lowerMap(Map{[&](Graph::Arc arc) { return network_.arc(arc_of(arc)).lower; }})
        .upperMap(Map{[&](Graph::Arc arc) { return network_.arc(arc_of(arc)).capacity; }})
        .costMap(Map{[&](Graph::Arc arc) {
          Int sum = 0;
          for (int k = 0; k < network_.objective_count(); ++k) {
            sum += weights[std::min(k, 1)] * network_.cost(arc_of(arc), k);
          }
          return sum;
        }});
    if (simplex.run() != decltype(simplex)::OPTIMAL) throw std::runtime_error("LEMON found no optimum");
    Pair cost{};
    for (int index = 0; index < flowfront::count_of(arcs_); ++index) {
      for (const int k : {0, 1}) cost[k] += simplex.flow(Graph::arc(index)) * network_.cost(arcs_[index], k);
    }
    return cost;
  }

  /// More than any cycle costs in `objective`, so that a weight of this size on the other one comes first.
  [[nodiscard]] Int dominant_weight(int objective) const {
    Int total = 1;
    for (const int arc : arcs_) total += flowfront::magnitude(network_.cost(arc, objective));
    return total;
  }

 private:
  template <class Function>
  struct Map {
    explicit Map(Function function) : value_of(function) {}
    Number operator[](auto key) const { return value_of(key); }
    Function value_of;
  };

  const flowfront::Network& network_;
  std::vector<int> arcs_;  ///< in the graph's order
  Graph graph_;
};

Wide turn(const Pair& a, const Pair& b, const Pair& c) {
  return Wide{b[0] - a[0]} * (c[1] - a[1]) - Wide{b[1] - a[1]} * (c[0] - a[0]);
}

/// Returns the number of extreme points.
std::size_t dichotomic_search(const LemonSums& sums) {
  std::vector<Pair> settled{sums.solve({sums.dominant_weight(1), 1})};
  std::vector<Pair> ahead{sums.solve({1, sums.dominant_weight(0)})};
  if (settled == ahead) return 1;
  while (!ahead.empty()) {
    const Pair left = settled.back();
    const Pair right = ahead.back();
    const Pair best = sums.solve({left[1] - right[1], right[0] - left[0]});
    if (turn(left, best, right) > 0) {
      ahead.push_back(best);
      continue;
    }
    // A weighted sum may have returned a point inside an edge.
    if (settled.size() > 1 && turn(settled[settled.size() - 2], left, right) == 0) settled.pop_back();
    settled.push_back(right);
    ahead.pop_back();
  }
  return settled.size();
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view mode = argc == 3 ? argv[1] : "";
  if (mode != "cold" && mode != "dichotomic") {
    throw std::runtime_error("usage: benchmark_lemon cold|dichotomic INSTANCE");
  }
  const flowfront::Network network = flowfront::read_network(argv[2]);
  if (network.objective_count() < 2 || (mode != "cold" && network.objective_count() > 2)) {
    throw std::runtime_error("the baselines need two objectives");
  }
  const LemonSums sums(network);
  const double start = flowfront::clock_seconds();
  if (mode == "cold") {
    const Pair cost = sums.solve({1, 1});
    fmt::print("{{\"seconds\": {}, \"optimum\": {}}}\n", flowfront::clock_seconds() - start,
               cost[0] + cost[1]);
  } else {
    const std::size_t points = dichotomic_search(sums);
    fmt::print("{{\"seconds\": {}, \"points\": {}}}\n", flowfront::clock_seconds() - start, points);
  }
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
