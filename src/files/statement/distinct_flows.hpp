// A link that costs nothing either way can carry its amount in many ways on two arcs. That does no harm
// to points, but a listing must have each flow once. So such a link becomes one arc with a negative lower
// bound, or without any limit a joint of its ends. Beside a node with a capacity neither is right, and the
// map tells the repeats instead.
#pragma once

#include <optional>

#include "files/statement/reduced.hpp"

namespace flowfront::io {

class DistinctFlows {
 public:
  /// Keeps `reduced` by reference.
  explicit DistinctFlows(const Reduced& reduced);

  [[nodiscard]] const Network& network() const { return network_ ? *network_ : reduced_.network(); }
  [[nodiscard]] const FlowMap& map() const { return map_; }

 private:
  /// Returns the node that stands for each. The joints' arcs are closed.
  std::vector<int> join(const std::vector<int>& back_arcs, std::vector<Arc>& arcs);
  void rebuild(const std::vector<Arc>& arcs, const std::vector<int>& roots);

  const Reduced& reduced_;
  std::optional<Network> network_;
  FlowMap map_;
};

}  // namespace flowfront::io
