// The maximal nondominated faces of the hull, each with its reduced network.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "flowfront/solve.hpp"

namespace flowfront {

/// All flows that are optimal for some positive weights, where no other such weights have more. Every
/// supported efficient flow is on a face. A face may outlive the network that it came from.
class Face {
 public:
  WholeWeights weights;                  ///< their optima are exactly the face's flows
  std::vector<std::vector<Int>> points;  ///< its extreme points, in rising lexicographic order
  Flow flow;                             ///< one of its flows
  std::vector<int> arcs;                 ///< those on which its flows differ, in rising order

  /// The whole network, in which every arc outside `arcs` is fixed at its amount in `flow`. Its flows are
  /// exactly the face's. It is built on each call.
  [[nodiscard]] Network network() const;

 private:
  friend std::vector<Face> faces(const Network& network, const RunOptions& options);
  explicit Face(std::shared_ptr<const Network> whole) : whole_(std::move(whole)) {}

  std::shared_ptr<const Network> whole_;
};

/// In rising order of their points. There is always one, so an empty answer means that the run was stopped.
std::vector<Face> faces(const Network& network, const RunOptions& options = {});

}  // namespace flowfront
