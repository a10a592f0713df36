// Where a region's searches get their flows: from a network by the simplex, or from a route by shortest
// paths.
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

  /// The lexicographically least optimum of the plane's weights, if it lies under the plane.
  virtual std::optional<Optimum> undercut(const Hyperplane& plane) = 0;
  Optimum optimum(const std::vector<BigInt>& weights);
  /// Weights near these that the searches can use.
  [[nodiscard]] virtual Point rounded(const std::vector<BigInt>& weights) const = 0;

  /// Moves to an optimum of the weights, and returns it. The next two need that, with no other move between.
  virtual Optimum move_to(const Point& weights) = 0;
  /// Each of these lists the points up to the level, which is not below the optimum.
  virtual std::vector<Subproblem> listings(Wide level) = 0;
  /// None if listings always end soon enough.
  virtual std::optional<Subproblem> box(const Point& corner) = 0;
  virtual std::unique_ptr<Search> take_up(Subproblem& problem) = 0;

  /// Where the source is, for one on another worker to start from. May be empty.
  [[nodiscard]] virtual Bytes bookmark() const { return {}; }
  virtual void suggest(std::string_view /*bookmark*/) {}

  /// The work of all but the searches.
  [[nodiscard]] Int steps() const { return steps_; }

 protected:
  Int steps_ = 0;
};

std::unique_ptr<FlowSource> network_source(Optimiser& optimiser, bool with_flows, const Stop& stop);

/// Drops low bits of the weights until `fits` or only `least_bits` are left.
Point shortened(const std::vector<BigInt>& weights, int most_bits, int least_bits,
                const std::function<bool(const Point&)>& fits);

}  // namespace flowfront
