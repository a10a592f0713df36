#include "solver/faces/given_units.hpp"

namespace flowfront {

Hyperplane in_given_units(const Hyperplane& plane, const Request& request) {
  BigInt product = 1;
  for (int k = 0; k < request.own_objectives(); ++k)
    product *= std::max<Int>(magnitude(request.scales[request.first_shown(k)].unit), 1);
  Hyperplane given{std::vector<BigInt>(request.minimised.size()), product * plane.level};
  for (int k = 0; k < request.own_objectives(); ++k) {
    const int shown = request.first_shown(k);
    const Scale& scale = request.scales[shown];
    given.weights[shown] = plane.weights[k] * product / std::max<Int>(magnitude(scale.unit), 1);
    given.level += given.weights[shown] * BigInt(scale.offset * request.sign_of(shown));
  }
  return given;
}

void restate_in_given_units(ReducedFace& face, const Workbench& bench) {
  const Request& request = bench.request();
  const int objectives = count_of(request.minimised);
  request.show(Point(face.anchor), face.anchor);
  for (int k = 0; k < count_of(face.anchor); ++k) face.anchor[k] *= request.sign_of(k);
  face.anchor.resize(objectives);
  for (auto& [graph, lift] : face.blocks) {
    graph.objectives = objectives;
    graph.costs.assign(static_cast<std::size_t>(objectives) * graph.arcs(), 0);
    for (int arc = 0; arc < graph.arcs(); ++arc) {
      for (const ArcAmount& part : lift({{arc, 1}})) {
        for (int k = 0; k < count_of(request.shown) && part.arc < bench.problem().real_arcs(); ++k)
          graph.costs[arc * objectives + k] +=
              part.amount * request.sign_of(k) * bench.problem().network().cost(part.arc, request.shown[k]);
      }
    }
  }
}

std::vector<BigInt> in_normal_form(const std::vector<BigInt>& given_weights, const Request& request) {
  std::vector<BigInt> weights(request.budgets.size());
  for (int k = 0; k < count_of(request.scales); ++k)
    weights[request.scales[k].source] += given_weights[k] * magnitude(request.scales[k].unit);
  return in_lowest_terms(std::move(weights));
}

}  // namespace flowfront
