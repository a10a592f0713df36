#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flowfront/network.hpp"

namespace flowfront {

/// Which points an answer holds. In rising size they are extreme, supported, weakly supported, nondominated.
enum class Set : std::uint8_t {
  extreme,
  supported,
  nondominated,
  costs,             ///< the answer of `distinct_costs`: values of one objective, whose kinds mean nothing
  weakly_supported,  ///< nondominated, and optimal for some weights of which none is negative
};

enum class Kind : std::uint8_t {
  extreme,           ///< the only optimal point of some weighted sum with positive weights
  supported,         ///< optimal for positive weights, and not extreme
  weakly_supported,  ///< optimal only for weights with a zero; needs three objectives
  unsupported,
  nondominated,  ///< whether it is supported was not decided; only where kinds were not asked for
  near,          ///< that of a real flow, and proven only to the gap that was asked for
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

/// One whole number per objective, in decimal digits, since they may pass any integer type. Each is per unit
/// as printed, none is negative, and a maximised objective counts negatively in their sum.
using WholeWeights = std::vector<std::string>;

/// Admits the points that are no worse than `value` in one objective, in the units of its costs.
struct Budget {
  int objective = 0;
  Int value = 0;

  bool operator==(const Budget&) const = default;
};

/// Admits the flows whose total, of number * amount over the arcs, is at most `value`, or at least that.
struct Limit {
  struct Term {
    int arc = 0;
    Int number = 0;
    Int number_back = 0;  ///< for each unit on the arc's way back, if a `Statement` gives it one

    bool operator==(const Term&) const = default;
  };

  std::string name{};
  Int value = 0;
  std::vector<Term> terms{};  ///< those of one arc add up; a front does not keep them
  bool at_least = false;
  int value_decimals = 0;  ///< the value is a multiple of 10^-value_decimals
  int number_decimals = 0;

  bool operator==(const Limit&) const = default;
};

/// Asks for less than a whole set.
struct Selection {
  std::vector<Budget> budgets{};
  /// Only the nondominated point within the budgets that is best in this objective, with ties settled by
  /// the others in order.
  std::optional<int> best{};
  /// Only a few points, such that each point of the set within the budgets is at most one step better than
  /// one of them, in all objectives at once. An objective's step is this percentage, read as its shortest
  /// decimal, of its range over the lexicographic optima, rounded down.
  std::optional<double> within{};
  /// Only the nondominated point with the least weighted sum, with ties settled by the objectives in order.
  /// One weight per objective, per unit as printed, read as its shortest decimal. A maximised objective
  /// counts negatively.
  std::vector<double> weights{};
  /// At most this many points: the best in each objective, and others that make `Front::proven_within` small.
  std::optional<int> plans{};
  /// They bind all flows, and the set is then the nondominated one.
  std::vector<Limit> limits{};
  /// With `best`, `weights`, `plans` or `within`: gives points that need not be nondominated. No flow is
  /// better than one of them by more than this percentage of its value, or of all its values at once.
  std::optional<double> gap{};

  bool operator==(const Selection&) const = default;
  [[nodiscard]] bool whole() const { return budgets.empty() && !best && !within && !asks_for_plans(); }
  [[nodiscard]] bool asks_for_plans() const { return !weights.empty() || plans || !limits.empty() || gap; }
};

/// What was proven of points that were asked for with a gap or under limits.
struct Proof {
  /// For `best` and `weights`: no flow is better than this, in decimal. Empty if none is known.
  std::string bound{};
  /// A percentage, as in `Selection::gap`. After a stop it may be more than was asked for, or unknown.
  std::optional<double> gap{};
  /// Under limits: the ranges of which `within` and `proven_within` are percentages. With a gap, they are
  /// those of plans that are only near the lexicographic optima.
  std::vector<Int> ranges{};

  bool operator==(const Proof&) const = default;
};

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
  /// The amounts of a flow are whole multiples of 10^-decimals. Only lots such as 0.25 give them any.
  [[nodiscard]] int amount_decimals() const { return amount_decimals_; }
  [[nodiscard]] bool has_weights() const { return static_cast<bool>(weights_); }
  /// Positive weights for which the point is optimal, and for an extreme point the only optimum. Empty for a
  /// point that is not supported, and unless `has_weights()`.
  [[nodiscard]] WholeWeights weights(std::size_t point) const {
    return weights_ && point < size() ? weights_(point) : WholeWeights();
  }

  [[nodiscard]] const Selection& selection() const { return selection_; }
  /// After a stop, and for `Selection::plans`: a percentage, as in `Selection::within`, that these points are
  /// proven to meet, if any is.
  [[nodiscard]] std::optional<double> proven_within() const { return proven_within_; }
  [[nodiscard]] const Proof& proof() const { return proof_; }

  /// Makes room for this many points in all.
  void reserve(std::size_t points);
  void add(std::span<const Int> cost, Kind kind);
  void set_complete(bool complete) { complete_ = complete; }
  void set_flows(std::function<Flow(std::size_t point)> flows) { flows_ = std::move(flows); }
  void set_selection(Selection selection) { selection_ = std::move(selection); }
  void set_proven_within(std::optional<double> percent) { proven_within_ = percent; }
  void set_proof(Proof proof) { proof_ = std::move(proof); }
  void set_amount_decimals(int decimals) { amount_decimals_ = decimals; }
  void set_weights(std::function<WholeWeights(std::size_t point)> weights) { weights_ = std::move(weights); }

 private:
  std::vector<Objective> objectives_;
  Set set_;
  bool complete_ = true;
  std::vector<Int> costs_;
  std::vector<Kind> kinds_;
  std::function<Flow(std::size_t)> flows_;
  Selection selection_;
  std::optional<double> proven_within_;
  int amount_decimals_ = 0;
  std::function<WholeWeights(std::size_t)> weights_;
  Proof proof_;
};

}  // namespace flowfront
