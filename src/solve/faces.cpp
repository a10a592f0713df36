// The hull of the extreme points gives each face its weights, and one warm solve then its reduced network.
#include "flowfront/faces.hpp"

#include "solve/weights/weighted_sums.hpp"
#include "solve/weights/weights.hpp"

namespace flowfront {

std::vector<Face> faces(const Network& network, const RunOptions& options) {
  const Stop stop(options.stop, clock_seconds() + options.time_limit.value_or(Stop::never));
  const Front extreme = solve(network, {.set = Set::extreme, .run = options});
  if (!extreme.complete()) return {};
  const auto whole = std::make_shared<const Network>(network);
  std::vector<Face> all;
  try {
    WeightedSums sums(whole, stop);
    for (FrontFace& found : maximal_faces(extreme, stop)) {
      stop.check();
      Face& face = all.emplace_back(Face(whole));
      face.weights = std::move(found.weights);
      face.points = std::move(found.points);
      const WeightedOptimum optimum = sums.solve(face.weights, stop);
      face.flow = optimum.flow();
      face.arcs = sums.changing_arcs(optimum);
    }
  } catch (const Interrupted&) {
    return {};
  }
  return all;
}

Network Face::network() const {
  const Network& whole = *whole_;
  Network part(whole.node_count(), whole.objective_count());
  for (int k = 0; k < whole.objective_count(); ++k) part.set_objective(k, whole.objectives()[k]);
  std::vector<std::string> names;
  for (int node = 0; node < whole.node_count(); ++node) {
    part.set_supply(node, whole.supply(node));
    if (whole.has_node_names()) names.push_back(whole.node_name(node));
  }
  if (whole.has_node_names()) part.set_node_names(std::move(names));
  part.reserve_arcs(whole.arc_count());
  std::vector<int> numbers;
  Point costs(whole.objective_count());
  auto used = flow.begin();
  for (int index = 0; index < whole.arc_count(); ++index) {
    const Int amount = used != flow.end() && used->arc == index ? used++->amount : 0;
    Arc arc = whole.arc(index);
    if (!std::ranges::binary_search(arcs, index)) arc.lower = arc.capacity = amount;
    for (int k = 0; k < count_of(costs); ++k) costs[k] = whole.cost(index, k);
    part.add_arc(arc, costs);
    numbers.push_back(whole.arc_number(index));
  }
  part.set_arc_numbers(std::move(numbers));
  return part;
}

}  // namespace flowfront
