#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "flowfront/network.hpp"

namespace flowfront {

/// Which points an answer holds. Each of the first three contains the one before it.
enum class Set : std::uint8_t {
  extreme,
  supported,
  nondominated,
  costs,  ///< the answer of `distinct_costs`: values of one objective, whose kinds mean nothing
};

enum class Kind : std::uint8_t {
  extreme,           ///< the only optimal point of some weighted sum with positive weights
  supported,         ///< optimal for positive weights, and not extreme
  weakly_supported,  ///< optimal only for weights with a zero; needs three objectives
  unsupported,
};

/// The spelling in files and on the command line, such as "weakly-supported".
std::string_view name(Set set);
std::string_view name(Kind kind);

struct ArcFlow {
  int arc = 0;
  Int amount = 0;

  bool operator==(const ArcFlow&) const = default;
};

/// The arcs that carry anything, in rising order.
using Flow = std::vector<ArcFlow>;

/// Points in objective space. The solver returns them in rising lexicographic order of their costs.
class Front {
 public:
  Front(std::vector<Objective> objectives, Set set);

  [[nodiscard]] const std::vector<Objective>& objectives() const { return objectives_; }
  [[nodiscard]] Set set() const { return set_; }
  /// False after a stop: every point is then right, but some may be missing.
  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] std::size_t size() const { return kinds_.size(); }
  [[nodiscard]] std::span<const Int> cost(std::size_t point) const {
    return {costs_.data() + point * objectives_.size(), objectives_.size()};
  }
  [[nodiscard]] Kind kind(std::size_t point) const { return kinds_[point]; }
  [[nodiscard]] bool has_flows() const { return static_cast<bool>(flows_); }
  /// A flow with the point's cost, built on each call. Throws `Error` unless `has_flows()`.
  [[nodiscard]] Flow flow(std::size_t point) const;

  /// Makes room for this many points in all.
  void reserve(std::size_t points);
  void add(std::span<const Int> cost, Kind kind);
  void set_complete(bool complete) { complete_ = complete; }
  void set_flows(std::function<Flow(std::size_t point)> flows) { flows_ = std::move(flows); }

 private:
  std::vector<Objective> objectives_;
  Set set_;
  bool complete_ = true;
  std::vector<Int> costs_;
  std::vector<Kind> kinds_;
  std::function<Flow(std::size_t)> flows_;
};

}  // namespace flowfront
