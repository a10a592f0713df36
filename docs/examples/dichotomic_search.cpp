// The extreme points of two objectives, by the dichotomic search of Aneja and Nair (1979).
//
// usage: dichotomic_search NETWORK [cold]
// With "cold", each weighted sum gets a new solver, which shows what the warm starts save.
#include <chrono>
#include <cstdlib>
#include <flowfront/error.hpp>
#include <flowfront/io.hpp>
#include <flowfront/weighted.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  using Point = std::vector<flowfront::Int>;
  if (argc < 2 || argc > 3 || (argc == 3 && std::string_view(argv[2]) != "cold")) {
    std::cerr << "usage: dichotomic_search NETWORK [cold]\n";
    return 2;
  }
  const flowfront::Network network = flowfront::read_network(argv[1]);
  const auto start = std::chrono::steady_clock::now();
  flowfront::WeightedSolver solver(network);
  int solves = 0;
  const auto optimum = [&](const flowfront::WholeWeights& weights) {
    if (solves++ > 0 && argc == 3) solver = flowfront::WeightedSolver(network);
    return solver.solve(weights).point();
  };
  // A weight is per unit as printed, and a point counts the steps of its last decimal.
  const auto weight = [&](int objective, flowfront::Int per_step) {
    return std::to_string(std::abs(per_step)) + std::string(network.objectives()[objective].decimals, '0');
  };

  // The search goes from left to right, so that each solve starts near its end.
  std::vector<Point> open{optimum({"0", "1"})};
  std::vector<Point> extreme{optimum({"1", "0"})};
  if (open.back() == extreme.back()) open.clear();
  while (!open.empty()) {
    const Point left = extreme.back();
    const Point right = open.back();
    // Both have the same sum. A tie goes to the first objective, so `left` means that nothing lies between.
    const Point found = optimum({weight(0, right[1] - left[1]), weight(1, right[0] - left[0])});
    if (found != left) {
      open.push_back(found);
    } else {
      extreme.push_back(right);
      open.pop_back();
    }
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

  flowfront::Front front(network.objectives(), flowfront::Set::extreme);
  for (const Point& point : extreme) front.add(point, flowfront::Kind::extreme);
  flowfront::write_front(std::cout, front);
  std::cerr << solves << " solves in " << seconds.count() << " s\n";
  return 0;
} catch (const flowfront::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
