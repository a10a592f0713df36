#include <flowfront/io.hpp>
#include <flowfront/solve.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  // A method that calls Cbc, so that every dependency of the library has to be linked.
  const flowfront::SolveOptions options{.method = flowfront::Method::compact_epsilon};
  flowfront::write_front(std::cout, flowfront::solve(flowfront::read_network(argv[1]), options));
}
