// A fixed amount of the branch and bound for a plan: depth first from one node, until its steps are spent.
// All that it finds follows from what it was given, so the search is the same on any number of workers.
#pragma once

#include "solver/plans/relaxation.hpp"

namespace flowfront {

/// What the root of a search leaves for its nodes, and for later searches.
struct RootState {
  StoredBasis basis{};
  std::vector<Plan> columns{};
  Bytes statuses{};  ///< Clp's basis; a search that finds one skips column generation
};

struct SliceOutcome {
  std::vector<SearchNode> open{};
  std::optional<Plan> best{};
  Wide closed_bound = no_bound;  ///< the least of the nodes that it has closed
  Int steps = 0;
  // Only the slice of the root has the rest.
  std::optional<RootState> start{};
  Cut cut{};
  bool is_first_optimum = false;  ///< `best` is that of all flows, with its ties settled
};

/// Unless it `dives`, it ends with its first node. Without a start, it must minimise an objective or the
/// weighted sum, and no limit. Throws `Interrupted`.
SliceOutcome search_slice(const Workbench& bench, Target target, SearchNode node, const RootState* start,
                          bool dives, Quota& quota);

class SliceTask final : public StoredTask<SliceTask> {
 public:
  static constexpr std::string_view name = "slice of a plan's search";

  SliceTask() = default;
  SliceTask(int owners_tag, int owners_number, Target target, SearchNode node, Shared<RootState> start,
            bool dives)
      : tag(owners_tag),
        number(owners_number),
        target_(std::move(target)),
        node_(std::move(node)),
        start_(std::move(start)),
        dives_(dives) {}
  auto fields() { return std::tie(tag, number, outcome, target_, node_, start_, dives_); }

  Progress advance(Turn& turn) override;

  int tag = 0;
  int number = 0;
  SliceOutcome outcome;

 private:
  Target target_;
  SearchNode node_;
  Shared<RootState> start_;
  bool dives_ = true;  ///< or else it ends once the node is split
};

}  // namespace flowfront
