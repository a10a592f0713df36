// What all exact searches have in common: they work in counted steps, can be put down at any of them, and can
// give parts of their work to another search.
#pragma once

#include "model/bytes.hpp"
#include "model/quota.hpp"
#include "solver/presolve/neighbourhood.hpp"

namespace flowfront {

enum class Algorithm : std::uint8_t {
  walk,              ///< lists flows
  block_sums,        ///< lists the nondominated points of each block, and adds them up
  labels,            ///< lists nondominated routes
  branch_and_bound,  ///< minimises one objective under a corner
};

struct WalkPlan;

/// A claim, and what is left to do of its proof. A listing claims that it has offered each point whose
/// weighted cost is at most `level`, or one that dominates it. The branch and bound claims that no flow
/// lies under `corner`, which it lowers past each flow that it finds.
struct Subproblem {
  Algorithm algorithm = Algorithm::walk;
  Point weights{};
  Wide level = 0;
  Point corner{};
  int objective = 0;
  std::shared_ptr<const NearKernel> near{};
  /// Independent parts of the work. An empty one is all of it.
  std::vector<Bytes> parts = std::vector<Bytes>(1);
  bool given_up = false;
  Int steps = 0;
  /// Spares a walk on the same rank the making of its tables.
  std::shared_ptr<const WalkPlan> walk_plan{};

  auto fields() {
    return std::tie(algorithm, weights, level, corner, objective, near, parts, given_up, steps);
  }
  [[nodiscard]] bool is_listing() const { return algorithm != Algorithm::branch_and_bound; }
};

/// Takes the points that a search meets. What it has once not wanted, it never wants.
class PointSink {
 public:
  virtual ~PointSink() = default;

  [[nodiscard]] virtual bool needs_flows() const = 0;
  [[nodiscard]] virtual bool wants(std::span<const Int> cost) const = 0;
  /// True only if no point is wanted that is nowhere below this one. Several threads may ask at once.
  [[nodiscard]] virtual bool knows_better_than(const Int* /*cost*/) const { return false; }
  /// No wanted point is above this in any objective. Null if none is wanted.
  [[nodiscard]] virtual const Int* top() const = 0;
  virtual void add(std::span<const Int> cost, SparseFlow flow) = 0;

  /// Calls `flow()` only if it is needed.
  template <class MakeFlow>
  void offer(std::span<const Int> cost, MakeFlow flow) {
    if (wants(cost)) add(cost, needs_flows() ? flow() : SparseFlow{});
  }
};

/// Works on a `Subproblem`, which it keeps by reference, and counts its steps there.
class Search {
 public:
  virtual ~Search() = default;

  /// Takes about `steps` steps, and at least one. Returns true once it has given up, or can do no more until
  /// it gets more parts. Adds the flows, states or subtrees that it looked at to `nodes`. After `Interrupted`
  /// it can go on, or be put down.
  virtual bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) = 0;
  /// Writes what is left into the subproblem's parts. Nothing may follow.
  virtual void put_down() = 0;

  /// `expected` is the caller's guess at the steps that are left.
  [[nodiscard]] virtual Offer offer(Int /*expected*/) const { return {}; }
  /// Parts for another search of the same subproblem. Whatever parts that search leaves must come back.
  virtual std::vector<Bytes> give_away() { return {}; }
  /// Before the first step: a guess at all of its steps, if it can make one. Infinite if it gives up.
  virtual std::optional<double> estimate() { return std::nullopt; }
};

}  // namespace flowfront
