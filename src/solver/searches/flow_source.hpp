// Where searches get their flows: from a network by the simplex, or from a route by shortest paths. A source
// is a warm start, so each thread borrows one whose last weights are near its own.
#pragma once

#include <memory>

#include "solver/points/hyperplane.hpp"
#include "solver/searches/search.hpp"

namespace flowfront {

struct Optimum {
  Point cost{};
  SparseFlow flow{};  ///< if flows are wanted
};

class FlowSource {
 public:
  virtual ~FlowSource() = default;

  /// Must come before any work. The stop stays in use by the searches that `take_up` makes.
  void watch(const Stop& stop) { stop_ = &stop; }

  /// The lexicographically least optimum of the plane's weights, if it lies under the plane.
  virtual std::optional<Optimum> undercut(const Hyperplane& plane) = 0;
  virtual std::optional<Optimum> undercut(const Support& plane) = 0;
  Optimum optimum(const std::vector<BigInt>& weights);

  /// Moves to an optimum of the weights, and returns their least sum.
  virtual Wide move_to(const Point& weights) = 0;
  /// After `move_to`: the listing of the points up to the level, which is not below the optimum. Any search
  /// can take the place of a walk. `most_steps` bounds the part of the presolve that it can do without.
  virtual Subproblem listing(Wide level, Int most_steps) = 0;
  /// Null for a subproblem with a kernel, which needs no source.
  virtual std::unique_ptr<Search> take_up(Subproblem& /*problem*/) { return nullptr; }

  /// The work of all but the searches, since the last call.
  Int take_steps() { return std::exchange(steps_, 0); }

 protected:
  [[nodiscard]] const Stop& stop() const { return *stop_; }

  Int steps_ = 0;

 private:
  const Stop* stop_ = nullptr;
};

class NetworkSource final : public FlowSource {
 public:
  NetworkSource(Optimiser optimiser, bool with_flows)
      : optimiser_(std::move(optimiser)), with_flows_(with_flows) {}

  /// For a caller that moves it by itself.
  Optimiser& optimiser();

  std::optional<Optimum> undercut(const Hyperplane& plane) override;
  std::optional<Optimum> undercut(const Support& plane) override;
  Wide move_to(const Point& weights) override;
  Subproblem listing(Wide level, Int most_steps) override;

 private:
  Optimum least_optimum();

  Optimiser optimiser_;
  bool with_flows_;
  std::optional<Neighbourhood> near_;  ///< of `weights_`, unless the optimiser has moved since
  Point weights_;
  Wide least_ = 0;
  std::shared_ptr<const NearKernel> kernel_;  ///< the last one, for a listing up to `level_`
  Wide level_ = 0;
  Int most_steps_ = 0;
};

std::unique_ptr<Search> search_on_kernel(Subproblem& problem, bool with_flows, const Stop& stop);

/// About what a weighted solve from a warm start takes.
inline Int steps_of_solve(const Circulation& graph) { return 200 + 2 * Int{graph.arcs()}; }

/// Drops low bits of the weights until `fits` or only `least_bits` are left.
Point shortened(const std::vector<BigInt>& weights, int most_bits, int least_bits,
                const std::function<bool(const Point&)>& fits);

}  // namespace flowfront
