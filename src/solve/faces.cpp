// The hull of the extreme points gives each face its weights, and one warm solve then its reduced network.
#include "flowfront/faces.hpp"

#include "model/network_copy.hpp"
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
  auto used = flow.begin();
  return changed_copy(*whole_, whole_->objective_count(), [&](int index, Arc& arc, Point& /*costs*/) {
    const Int amount = used != flow.end() && used->arc == index ? used++->amount : 0;
    if (!std::ranges::binary_search(arcs, index)) arc.lower = arc.capacity = amount;
  });
}

}  // namespace flowfront
