#include "python/optima.hpp"

#include "commands/answers/stated_questions.hpp"
#include "flowfront/faces.hpp"
#include "python/options.hpp"
#include "solve/weights/weighted_sums.hpp"

namespace flowfront::python {

py::list ask_faces(const Call& call, const StatedProblem& problem, const py::dict& options) {
  problem.reduced.refuse_limits("the faces");
  const RunOptions run = call.run_options(arguments_of("solve", options).run);
  const auto ask = [&] { return faces(problem.reduced.network(), run); };
  py::list all;
  for (const Face& face : without_gil([&] { return io::in_stated_terms(problem.reduced, ask); })) {
    std::vector<Int> points;
    for (const std::vector<Int>& point : face.points) points.insert(points.end(), point.begin(), point.end());
    all.append(py::make_tuple(list_of(face.weights), bytes_of(points), pairs_of(face.flow),
                              bytes_of(std::vector<Int>(face.arcs.begin(), face.arcs.end()))));
  }
  return all;
}

py::dict plain_network_of(const StatedProblem& problem) {
  const Network& network = problem.reduced.network();
  std::vector<std::string> names(network.node_count());
  for (int node = 0; node < network.node_count(); ++node) names[node] = network.node_name(node);
  py::dict fields = arrays_of(network);
  fields["node_names"] = list_of(names);
  const std::vector<int>& rows = problem.reduced.map().back_rows;
  fields["back_rows"] = bytes_of(std::vector<Int>(rows.begin(), rows.end()));
  return fields;
}

py::bytes stated_pairs(const StatedProblem& problem, const py::bytes& pairs) {
  const std::string_view bytes(pairs);
  Flow flow;
  for (std::array<Int, 2> pair{}; (flow.size() + 1) * sizeof(pair) <= bytes.size();) {
    std::memcpy(pair.data(), bytes.data() + flow.size() * sizeof(pair), sizeof(pair));
    flow.push_back({static_cast<int>(pair[0]), pair[1]});
  }
  return pairs_of(problem.reduced.map()(flow));
}

py::bytes pairs_of(const Flow& flow) {
  std::vector<Int> pairs;
  for (const ArcFlow& entry : flow) pairs.insert(pairs.end(), {entry.arc, entry.amount});
  return bytes_of(pairs);
}

SharedSolver::SharedSolver(const Call& call, const StatedProblem& problem) {
  problem.reduced.refuse_limits("a weighted solver");
  const auto make = [&] {
    return std::make_unique<WeightedSums>(std::make_shared<const Network>(problem.reduced.network()),
                                          Stop(&call.stop_flag(), Stop::never));
  };
  sums_ = without_gil([&] { return io::in_stated_terms(problem.reduced, make); });
}

SharedSolver::~SharedSolver() = default;

WeightedOptimum SharedSolver::solve(const Call& call, const StatedProblem& problem, const py::list& weights) {
  return without_gil([&, digits = texts_of(weights)] {
    const std::lock_guard lock(mutex_);
    return io::in_stated_terms(problem.reduced,
                               [&] { return sums_->solve(digits, Stop(&call.stop_flag(), Stop::never)); });
  });
}

}  // namespace flowfront::python
