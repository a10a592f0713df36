// Scores a heuristic against the exact front: by the share of the points that it finds, and by the additive
// epsilon-indicator (Zitzler and others, 2003). The front is streamed, so the program never holds it.
//
// usage: score_heuristic NETWORK
#include <algorithm>
#include <cmath>
#include <flowfront/error.hpp>
#include <flowfront/io.hpp>
#include <flowfront/solve.hpp>
#include <flowfront/weighted.hpp>
#include <iostream>
#include <random>
#include <set>

namespace {

using Costs = std::vector<flowfront::Int>;

/// Put your own here. This one takes the optima of a few random weights.
std::set<Costs> heuristic(const flowfront::Network& network) {
  constexpr int tries = 10;
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): a study should repeat
  flowfront::WeightedSolver solver(network);
  std::set<Costs> points;
  std::vector<flowfront::Int> weights(network.objective_count());
  for (int tried = 0; tried < tries; ++tried) {
    for (flowfront::Int& weight : weights) weight = 1 + static_cast<flowfront::Int>(random() % 100);
    points.insert(solver.solve(weights).point());
  }
  return points;
}

/// The most by which the point is worse than the exact one in any objective, in units as printed.
double lag_of(const Costs& point, std::span<const flowfront::Int> exact, const flowfront::Network& network) {
  double lag = 0;
  for (std::size_t k = 0; k < point.size(); ++k) {
    const flowfront::Objective& objective = network.objectives()[k];
    const double excess = static_cast<double>(point[k] - exact[k]) / std::pow(10, objective.decimals);
    lag = std::max(lag, objective.maximize ? -excess : excess);
  }
  return lag;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::cerr << "usage: score_heuristic NETWORK\n";
    return 2;
  }
  const flowfront::Network network = flowfront::read_network(argv[1]);
  const std::set<Costs> points = heuristic(network);
  std::size_t all = 0;
  std::size_t found = 0;
  double epsilon = 0;
  const auto score = [&](std::span<const flowfront::Int> exact, flowfront::Kind /*kind*/) {
    double least = HUGE_VAL;
    for (const Costs& point : points) least = std::min(least, lag_of(point, exact, network));
    epsilon = std::max(epsilon, least);
    found += points.count({exact.begin(), exact.end()});
    ++all;
    return true;
  };
  flowfront::for_each_point(network, score, {.set = flowfront::Set::nondominated, .kinds = false});
  std::cout << "found " << found << " of " << all << " nondominated points; epsilon " << epsilon << '\n';
  return 0;
} catch (const flowfront::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
