// What all exact searches have in common: they work in counted steps, can be suspended at any of them, and
// can give parts of their work to another search.
#pragma once

#include "model/bytes.hpp"
#include "model/memory_share.hpp"
#include "model/quota.hpp"
#include "solver/points/point_list.hpp"
#include "solver/presolve/neighbourhood.hpp"

namespace flowfront {

enum class Algorithm : std::uint8_t {
  walk,              ///< lists flows
  block_sums,        ///< lists the nondominated points of each block, and adds them up
  labels,            ///< lists nondominated routes
  branch_and_bound,  ///< lists the nondominated points under some corners
};

struct WalkTables;

/// A claim, and what is left to do of its proof. The search claims that it has offered each point of a
/// region, or one that dominates it. The region lies under the `corners`, or else has weighted costs of at
/// most `level`.
struct Subproblem {
  Algorithm algorithm = Algorithm::walk;
  Point weights{};
  Wide level = 0;
  std::vector<Point> corners{};
  std::shared_ptr<const NearKernel> near{};
  /// Independent parts of the work. An empty one is all of it.
  std::vector<Bytes> parts = std::vector<Bytes>(1);
  bool given_up = false;
  Int steps = 0;
  /// Spares a walk on the same rank the making of its tables.
  std::shared_ptr<const WalkTables> walk_tables{};
  const MemoryShare* memory = nullptr;  ///< of the rank that works on it

  auto fields() { return std::tie(algorithm, weights, level, corners, near, parts, given_up, steps); }
};

/// Takes the points that a search meets. What it has once not wanted, it never wants.
class PointSink {
 public:
  virtual ~PointSink() = default;

  [[nodiscard]] virtual bool needs_flows() const = 0;
  [[nodiscard]] virtual bool wants(std::span<const Int> cost) const = 0;
  /// Whether it wants every flow of a point, and not just one. The walk and the branch and bound heed that.
  [[nodiscard]] virtual bool wants_ties() const { return false; }
  /// True only if no point is wanted that is nowhere below this one. Several threads may ask at once.
  [[nodiscard]] virtual bool knows_better_than(const Int* /*cost*/) const { return false; }
  /// No wanted point is above this in any objective. Null if none is wanted.
  [[nodiscard]] virtual const Int* top() const = 0;
  virtual void add(std::span<const Int> cost, SparseFlow flow) = 0;
  /// Appends points that together cover all that is not wanted any more once this point is known.
  virtual void add_ruled_out(std::span<const Int> cost, PointList& covering) const {
    covering.push_back(cost);
  }

  /// For a sink that wants ties and needs no flows: so many more have a wanted point.
  virtual void add_ties(Int /*flows*/) {}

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
  /// it can go on, or be suspended.
  virtual bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) = 0;
  /// Writes what is left into the subproblem's parts. Nothing may follow.
  virtual void suspend() = 0;

  /// `expected` is the caller's guess at the steps that are left.
  [[nodiscard]] virtual Offer offer(Int /*expected*/) const { return {}; }
  /// Parts for another search of the same subproblem. Whatever parts that search leaves must come back.
  virtual std::vector<Bytes> give_away() { return {}; }
  /// Before the first step: a guess at all of its steps, if it can make one. Infinite if it gives up.
  virtual std::optional<double> estimate() { return std::nullopt; }
};

}  // namespace flowfront
