#include "solver/routes/route_source.hpp"

#include "solver/routes/label_sweeps.hpp"
#include "solver/simplex/optimum.hpp"

namespace flowfront {
namespace {

class RouteSource final : public FlowSource {
 public:
  RouteSource(const Route& route, bool with_flows)
      : route_(route), with_flows_(with_flows), distances_(route) {}

  std::optional<Optimum> undercut(const Hyperplane& plane) override {
    BigInt longest = 0;
    for (int k = 0; k < count_of(plane.weights); ++k)
      longest += plane.weights[k] * (route_.problem().path_bound(k) + 1);
    if (longest <= Problem::max_path) {
      Point small;
      for (const BigInt& weight : plane.weights) small.push_back(weight.convert_to<Int>());
      return undercut(distances_, small, plane.level);
    }
    if (!big_distances_) big_distances_.emplace(route_);
    return undercut(*big_distances_, plane.weights, plane.level);
  }

  std::optional<Optimum> undercut(const Support& plane) override {
    return undercut(Hyperplane{{plane.weights.begin(), plane.weights.end()}, plane.level});
  }

  Wide move_to(const Point& weights) override {
    weights_ = weights;
    return least(distances_, weights);
  }

  Subproblem listing(Wide level, Int /*most_steps*/) override {
    steps_ += 500 + route_.graph().nodes / 16;
    return {Algorithm::labels, weights_, level};
  }
  std::unique_ptr<Search> take_up(Subproblem& problem) override {
    if (!listed_) listed_.emplace(route_);
    // The distances are mostly known already, but the hull may want others while the search is open.
    if (listed_->weights() != problem.weights && distances_.weights() == problem.weights)
      std::swap(distances_, *listed_);
    return make_label_sweeps(problem, route_, *listed_, with_flows_);
  }

 private:
  template <class Length>
  Length least(RouteDistances<Length>& distances, const std::vector<Length>& weights) {
    distances.set_weights(weights);
    if (std::optional<Length> length = distances.optimum(steps_))
      return *length + distances.weighed(route_.offset().data());
    feasible_basis(route_.problem(), Point(weights.size()), stop());  // names the cut
    throw std::logic_error("a feasible network has no route");
  }

  template <class Length>
  std::optional<Optimum> undercut(RouteDistances<Length>& distances, const std::vector<Length>& weights,
                                  const BigInt& level) {
    if (least(distances, weights) >= level) return std::nullopt;
    SparseFlow path = distances.least_path(steps_);
    return Optimum{cost_of(route_.problem().graph(), path), std::move(path)};
  }

  const Route& route_;
  bool with_flows_;
  RouteDistances<Int> distances_;
  std::optional<RouteDistances<Int>> listed_;
  std::optional<RouteDistances<BigInt>> big_distances_;
  Point weights_;
};

}  // namespace

std::unique_ptr<FlowSource> route_source(const Route& route, bool with_flows) {
  return std::make_unique<RouteSource>(route, with_flows);
}

}  // namespace flowfront
