// Faces and weighted sums. Both are of the problem's plain network, and the package leaves out its helpers.
#pragma once

#include <mutex>

#include "flowfront/weighted.hpp"
#include "python/stating.hpp"

namespace flowfront::python {

/// For each face its weights, and as arrays its points, its flow and its arcs. Empty after a stop.
py::list ask_faces(const Call& call, const StatedProblem& problem, const py::dict& options);

/// `arrays_of` the plain network, with its "node_names" and the "back_rows" of its ways back.
py::dict plain_network_of(const StatedProblem& problem);
/// From arcs and amounts of the plain network, in turns, to those of the statement.
py::bytes stated_pairs(const StatedProblem& problem, const py::bytes& pairs);
py::bytes pairs_of(const Flow& flow);

/// Python's threads may share it.
class SharedSolver {
 public:
  SharedSolver(const Call& call, const StatedProblem& problem);
  ~SharedSolver();

  WeightedOptimum solve(const Call& call, const StatedProblem& problem, const py::list& weights);

 private:
  std::mutex mutex_;
  std::unique_ptr<WeightedSums> sums_;
};

}  // namespace flowfront::python
