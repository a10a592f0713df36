// Weights for the points of a front, in the user's signs and units.
#pragma once

#include <memory>

#include "model/stop.hpp"
#include "solve/questions.hpp"

namespace flowfront {

class Weigher;
class Optimiser;
class Problem;

/// The solver's view of a point, in which every objective is minimised.
std::vector<Int> minimised_point(std::span<const Int> cost, const std::vector<Objective>& objectives);

class PointWeights {
 public:
  /// Against all flows of a network that has some. Keeps it by reference.
  explicit PointWeights(const Network& network);
  /// Against the points of a front that has some.
  explicit PointWeights(const Front& front);
  ~PointWeights();

  /// For a complete front that is no selection. It spares weighted solves.
  void take_hull_of(const Front& front);
  /// As `Front::weights`.
  WholeWeights exact(std::span<const Int> cost);
  /// Needs a network. A flow for a point that is supported, which is sought only on the point's face. Throws
  /// `Interrupted` on a stop.
  std::optional<Flow> supported_flow(std::span<const Int> cost, const RunOptions& run);

 private:
  std::vector<Objective> objectives_;
  std::unique_ptr<Problem> problem_;  ///< none without a network
  std::unique_ptr<Optimiser> optimiser_;
  std::unique_ptr<Weigher> weigher_;  ///< none for a single objective
};

/// A face of the hull of a front, by its extreme points in rising order.
struct FrontFace {
  WholeWeights weights{};
  std::vector<std::vector<Int>> points{};
};

/// The maximal nondominated ones of a complete front. These two throw `Interrupted` on a stop.
std::vector<FrontFace> maximal_faces(const Front& front, const Stop& stop);
std::vector<Facet> facets(const Front& front, const Stop& stop);

/// What `solve` does under `with_weights`. The pieces of an overflow need the network for as long as they
/// live.
Front solve_with_weights(const Network& network, SolveOptions options, RunContext context);

}  // namespace flowfront
