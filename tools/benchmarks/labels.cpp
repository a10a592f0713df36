// The baseline of tools/benchmark for routes: label setting as the textbooks have it (Martins, 1984), with
// each objective's distance to the target as a bound, and without the first objective in the tests of
// dominance (Pulido, Mandow and Pérez-de-la-Cruz, 2015). Reading the file is not timed. Prints JSON.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <queue>
#include <stdexcept>
#include <utility>
#include <vector>

#include "flowfront/io.hpp"
#include "flowfront/solve.hpp"
#include "model/stop.hpp"

namespace {

using flowfront::Int;
using flowfront::Network;

template <class Item>
using LeastFirst = std::priority_queue<Item, std::vector<Item>, std::greater<>>;

int only_node_with(const Network& network, Int supply) {
  std::vector<int> found;
  for (int node = 0; node < network.node_count(); ++node) {
    if (network.supply(node) * supply > 0) found.push_back(node);
  }
  if (found.size() != 1 || network.supply(found.front()) != supply) {
    throw std::runtime_error("a route is one unit from one node to another");
  }
  return found.front();
}

template <int Size>
class LabelSetting {
 public:
  using Costs = std::array<Int, Size>;

  explicit LabelSetting(const Network& network)
      : source_(only_node_with(network, 1)),
        target_(only_node_with(network, -1)),
        leaving_(network.node_count()),
        entering_(network.node_count()),
        to_target_(network.node_count()),
        settled_(network.node_count()) {
    for (int index = 0; index < network.arc_count(); ++index) {
      const flowfront::Arc& arc = network.arc(index);
      Costs costs{};
      for (int k = 0; k < Size; ++k) costs[k] = network.cost(index, k);
      if (arc.lower != 0 || std::ranges::min(costs) < 0) {
        throw std::runtime_error("label setting takes no lower bound and no negative cost");
      }
      if (arc.capacity == 0) continue;
      leaving_[arc.tail].push_back({costs, arc.head});
      entering_[arc.head].push_back({costs, arc.tail});
    }
  }

  /// In rising order.
  std::vector<Costs> front() {
    for (int k = 0; k < Size; ++k) measure_distances(k);
    std::vector<Costs> points;
    LeastFirst<Label> labels;
    if (to_target_[source_][0] != flowfront::unlimited) labels.push({to_target_[source_], source_});
    while (!labels.empty()) {
      const Label label = labels.top();
      labels.pop();
      if (is_dominated(label)) continue;
      std::erase_if(settled_[label.node], [&](const Costs& other) { return covers(label.costs, other); });
      settled_[label.node].push_back(label.costs);
      if (label.node == target_) points.push_back(label.costs);
      for (Label next : leaving_[label.node]) {
        if (to_target_[next.node][0] == flowfront::unlimited) continue;
        for (int k = 0; k < Size; ++k) {
          next.costs[k] += label.costs[k] - to_target_[label.node][k] + to_target_[next.node][k];
        }
        if (!is_dominated(next)) labels.push(next);
      }
    }
    return points;
  }

 private:
  /// A path to the node with the bound on the rest added, or an arc to it.
  struct Label {
    Costs costs;
    int node;

    bool operator>(const Label& other) const { return costs > other.costs; }
  };

  /// Labels are settled in rising order, so the first objective needs no look.
  static bool covers(const Costs& earlier, const Costs& later) {
    return std::equal(earlier.begin() + 1, earlier.end(), later.begin() + 1, std::less_equal<>());
  }

  [[nodiscard]] bool is_dominated(const Label& label) const {
    const auto covers_it = [&](const Costs& other) { return covers(other, label.costs); };
    return std::ranges::any_of(settled_[label.node], covers_it) ||
           std::ranges::any_of(settled_[target_], covers_it);
  }

  void measure_distances(int objective) {
    for (Costs& distances : to_target_) distances[objective] = flowfront::unlimited;
    to_target_[target_][objective] = 0;
    LeastFirst<std::pair<Int, int>> queue;
    for (queue.emplace(0, target_); !queue.empty();) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance > to_target_[node][objective]) continue;
      for (const Label& arc : entering_[node]) {
        Int& known = to_target_[arc.node][objective];
        if (distance + arc.costs[objective] >= known) continue;
        known = distance + arc.costs[objective];
        queue.emplace(known, arc.node);
      }
    }
  }

  int source_;
  int target_;
  std::vector<std::vector<Label>> leaving_;
  std::vector<std::vector<Label>> entering_;
  std::vector<Costs> to_target_;
  std::vector<std::vector<Costs>> settled_;  ///< by node: those that no later one covers
};

template <int Size>
void print_route_front(const Network& network) {
  if (network.objective_count() == Size) {
    LabelSetting<Size> search(network);
    const double start = flowfront::clock_seconds();
    const auto points = search.front();
    const double seconds = flowfront::clock_seconds() - start;
    fmt::print("{{\"seconds\": {}, \"points\": {}}}\n", seconds, points);
  } else if constexpr (Size < flowfront::max_objectives) {
    print_route_front<Size + 1>(network);
  } else {
    throw std::runtime_error("the baseline takes 2 to 8 objectives");
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::runtime_error("usage: benchmark_labels INSTANCE");
  print_route_front<2>(flowfront::read_network(argv[1]));
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
