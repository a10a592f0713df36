#include "search/flow_source.hpp"

#include "search/block_sums.hpp"
#include "search/branch_and_bound.hpp"
#include "search/flow_walk.hpp"
#include "search/label_setting.hpp"
#include "simplex/optimum.hpp"

namespace flowfront {
namespace {

/// Drops low bits until `fits` or only `least_bits` are left.
template <class Fits>
Point shortened(const std::vector<BigInt>& weights, int most_bits, int least_bits, Fits fits) {
  const BigInt& largest = *std::max_element(weights.begin(), weights.end());
  const int bits = largest > 0 ? static_cast<int>(msb(largest)) + 1 : 0;
  const int excess = std::max(0, bits - most_bits);
  Point exact;
  for (const BigInt& weight : weights) exact.push_back(BigInt(weight >> excess).convert_to<Int>());
  Point shorter = exact;
  for (int left = bits - excess; !fits(shorter); --left) {
    if (left <= least_bits) return exact;
    for (Int& weight : shorter) weight /= 2;
  }
  return shorter;
}

class NetworkSource final : public FlowSource {
 public:
  NetworkSource(Optimiser& optimiser, bool with_flows, const Stop& stop)
      : optimiser_(optimiser), with_flows_(with_flows), stop_(stop) {}

  std::optional<Optimum> undercut(const Hyperplane& plane) override {
    near_.reset();
    steps_ += pass_steps();
    optimiser_.minimise(plane.weights, stop_);
    if (plane.height_of(optimiser_.cost()) >= 0) return std::nullopt;
    optimiser_.break_ties(stop_);
    return present();
  }

  // Two objectives keep their exact weights, since a long face leaves no room for rounding.
  [[nodiscard]] Point rounded(const std::vector<BigInt>& weights) const override {
    const int most_bits = weights.size() == 2 ? 62 : 52;
    return shortened(weights, most_bits, weights.size() == 2 ? most_bits : 24,
                     [&](const Point& each) { return optimiser_.simplex().fits_64_bits(each); });
  }

  Optimum move_to(const Point& weights) override {
    steps_ += 2 * pass_steps();
    near_.reset();
    optimiser_.minimise(weights, stop_);
    near_.emplace(optimiser_, Neighbourhood::Wanted::nondominated_points, with_flows_);
    weights_ = weights;
    Optimum optimum = present();
    least_ = dot(weights, optimum.cost);
    return optimum;
  }

  std::vector<Subproblem> listings(Wide level) override {
    std::vector<Subproblem> both(2, {Algorithm::walk, weights_, level});
    both[1].algorithm = Algorithm::block_sums;
    both[0].near = near_->up_to(level - least_, steps_, stop_);
    both[1].near = both[0].near;
    return both;
  }

  std::optional<Subproblem> box(const Point& corner) override {
    return Subproblem{.algorithm = Algorithm::branch_and_bound,
                      .weights = weights_,
                      .corner = corner,
                      .near = near_->up_to(dot(weights_, corner) - least_, steps_, stop_)};
  }

  std::unique_ptr<Search> take_up(Subproblem& problem) override {
    if (problem.algorithm == Algorithm::walk) return make_flow_walk(problem, stop_);
    if (problem.algorithm == Algorithm::block_sums) return make_block_sums(problem, with_flows_, stop_);
    return make_branch_and_bound(problem, stop_);
  }

 private:
  [[nodiscard]] Int pass_steps() const { return 200 + 2 * Int{optimiser_.graph().arcs()}; }
  [[nodiscard]] Optimum present() const {
    return {optimiser_.cost(), with_flows_ ? to_sparse(optimiser_.basis().flow()) : SparseFlow{}};
  }

  Optimiser& optimiser_;
  bool with_flows_;
  const Stop& stop_;
  std::optional<Neighbourhood> near_;
  Point weights_;
  Wide least_ = 0;
};

class RouteSource final : public FlowSource {
 public:
  RouteSource(const Route& route, bool with_flows, const Stop& stop)
      : route_(route), with_flows_(with_flows), stop_(stop), distances_(route) {}

  std::optional<Optimum> undercut(const Hyperplane& plane) override {
    const Point small = rounded(plane.weights);
    if (std::equal(small.begin(), small.end(), plane.weights.begin()))
      return undercut(distances_, small, plane.level);
    if (!big_distances_) big_distances_.emplace(route_);
    return undercut(*big_distances_, plane.weights, plane.level);
  }

  [[nodiscard]] Point rounded(const std::vector<BigInt>& weights) const override {
    return shortened(weights, 60, 0, [&](const Point& each) {
      Wide longest = 0;
      for (int k = 0; k < count_of(each); ++k)
        longest += Wide{each[k]} * (route_.problem().path_bound(k) + 1);
      return longest <= 4 * Problem::max_path;
    });
  }

  Optimum move_to(const Point& weights) override {
    weights_ = weights;
    return *undercut(distances_, weights, unlimited);
  }

  std::vector<Subproblem> listings(Wide level) override {
    steps_ += 500 + route_.graph().nodes / 16;
    return {{Algorithm::labels, weights_, level}};
  }
  std::optional<Subproblem> box(const Point& /*corner*/) override { return std::nullopt; }
  std::unique_ptr<Search> take_up(Subproblem& problem) override {
    if (!listed_) listed_.emplace(route_);
    // The distances are mostly known already, but the hull may want others while the search is open.
    if (listed_->weights() != problem.weights && distances_.weights() == problem.weights)
      std::swap(distances_, *listed_);
    return make_label_setting(problem, route_, *listed_, with_flows_);
  }

 private:
  template <class Length>
  std::optional<Optimum> undercut(RouteDistances<Length>& distances, const std::vector<Length>& weights,
                                  const BigInt& level) {
    stop_.check();
    distances.set_weights(weights);
    const std::optional<Length> least = distances.optimum(steps_);
    if (!least) {
      feasible_basis(route_.problem(), Point(weights.size()), stop_);  // names the cut
      throw std::logic_error("a feasible network has no route");
    }
    if (*least >= level) return std::nullopt;
    Optimum optimum{Point(weights.size()), distances.least_path(steps_)};
    for (const ArcAmount& entry : optimum.flow)
      optimum.cost = plus(optimum.cost, route_.graph().costs_of(entry.arc));
    return optimum;
  }

  const Route& route_;
  bool with_flows_;
  const Stop& stop_;
  RouteDistances<Int> distances_;
  std::optional<RouteDistances<Int>> listed_;
  std::optional<RouteDistances<BigInt>> big_distances_;
  Point weights_;
};

}  // namespace

Optimum FlowSource::optimum(const std::vector<BigInt>& weights) {
  Hyperplane above_all{weights, 1};
  for (const BigInt& weight : weights) above_all.level += weight * far_cost;
  return *undercut(above_all);
}

std::unique_ptr<FlowSource> network_source(Optimiser& optimiser, bool with_flows, const Stop& stop) {
  return std::make_unique<NetworkSource>(optimiser, with_flows, stop);
}

std::unique_ptr<FlowSource> route_source(const Route& route, bool with_flows, const Stop& stop) {
  return std::make_unique<RouteSource>(route, with_flows, stop);
}

}  // namespace flowfront
