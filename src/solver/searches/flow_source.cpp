#include "solver/searches/flow_source.hpp"

#include "solver/searches/block_sums.hpp"
#include "solver/searches/branch_and_bound.hpp"
#include "solver/searches/flow_walk.hpp"

namespace flowfront {
namespace {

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
    box_gap_ = -1;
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

  // A presolve can cost far more than a search. So a kernel also serves somewhat lower corners, until setting
  // up their searches has cost as much as a new one.
  std::optional<Subproblem> box(const Point& corner) override {
    const Wide gap = dot(weights_, corner) - least_;
    if (gap > box_gap_ || (gap < box_gap_ && (2 * gap < box_gap_ || box_credit_ < 0))) {
      const Int before = steps_;
      box_kernel_ = near_->up_to(gap, steps_, stop_);
      box_gap_ = gap;
      box_credit_ = steps_ - before;
    }
    box_credit_ -= 10 * Int{box_kernel_.graph().arcs()};
    steps_ += 300 + 2 * Int{box_kernel_.graph().arcs()};
    return Subproblem{
        .algorithm = Algorithm::branch_and_bound, .weights = weights_, .corner = corner, .near = box_kernel_};
  }

  std::unique_ptr<Search> take_up(Subproblem& problem) override {
    if (problem.algorithm == Algorithm::walk) return make_flow_walk(problem, stop_);
    if (problem.algorithm == Algorithm::block_sums) return make_block_sums(problem, with_flows_, stop_);
    return make_branch_and_bound(problem, stop_);
  }

  [[nodiscard]] Bytes bookmark() const override {
    const std::optional<Bookmark> mark = optimiser_.bookmark();
    return mark ? encode(*mark) : Bytes();
  }
  void suggest(std::string_view bookmark) override {
    optimiser_.suggest(bookmark.empty() ? std::nullopt : std::optional(decode<Bookmark>(bookmark)));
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
  NearKernel box_kernel_;
  Wide box_gap_ = -1;
  Int box_credit_ = 0;
};

}  // namespace

Point shortened(const std::vector<BigInt>& weights, int most_bits, int least_bits,
                const std::function<bool(const Point&)>& fits) {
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

Optimum FlowSource::optimum(const std::vector<BigInt>& weights) {
  Hyperplane above_all{weights, 1};
  for (const BigInt& weight : weights) above_all.level += weight * far_cost;
  return *undercut(above_all);
}

std::unique_ptr<FlowSource> network_source(Optimiser& optimiser, bool with_flows, const Stop& stop) {
  return std::make_unique<NetworkSource>(optimiser, with_flows, stop);
}

}  // namespace flowfront
