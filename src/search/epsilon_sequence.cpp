#include "search/epsilon_sequence.hpp"

#include <algorithm>

#include "search/box_solver.hpp"

namespace flowfront {
namespace {

using Steps = std::vector<Strip::Step>;

template <class Staircase>
auto first_at_most(Staircase& steps, Int second) {
  return std::partition_point(steps.begin(), steps.end(),
                              [&](const auto& step) { return step.cost.second > second; });
}

/// Between two proven points that differ by one, any other would dominate one of them. The same corner
/// has to be searched while either is unproven.
bool leave_no_room(const Strip::Step& left, const Strip::Step& right) {
  return left.reported && right.reported &&
         (right.cost.first - left.cost.first == 1 || left.cost.second - right.cost.second == 1);
}

class Sequence {
 public:
  Sequence(Strip& strip, const Kernel& kernel, Method method, bool with_flows, const Stop& stop,
           Effort& effort)
      : strip_(strip),
        kernel_(kernel),
        method_(method),
        with_flows_(with_flows),
        stop_(stop),
        effort_(effort),
        whole_(kernel.graph(), method, stop, effort, strip.weights) {}

  /// Returns false at the end of the strip.
  bool advance(FoundPoints& found) {
    uses_cbc(method_) ? solve_on_whole_kernel() : solve_corner();
    Steps& steps = strip_.staircase;
    const auto least = first_at_most(steps, strip_.epsilon);
    if (strip_.pending && least != steps.begin() && !steps.front().reported) {
      found.points.push_back(steps.front().cost.point());
      if (with_flows_) found.flows.add(std::move(steps.front().flow));
    }
    steps.erase(steps.begin(), least);
    strip_.pending = true;
    strip_.epsilon = steps.front().cost.second - 1;
    return steps.front().cost.second >= strip_.lowest;
  }

 private:
  /// The classic step, which uses nothing that earlier steps have seen.
  void solve_on_whole_kernel() {
    const Point bounds = relative_to({unlimited, strip_.epsilon}, kernel_.origin);
    if (const std::optional<Amounts> flow = whole_.minimise({.bounds = bounds, .known_feasible = true})) {
      offer(kernel_.graph().cost_of(*flow), [&] { return to_sparse(*flow); });
    }
  }

  /// Looks only left of the best point known.
  void solve_corner() {
    const Steps& steps = strip_.staircase;
    const auto step = first_at_most(steps, strip_.epsilon);
    if (step != steps.begin() && leave_no_room(*std::prev(step), *step)) return;
    const CostPair known = step->cost;
    const Point corner = relative_to({known.first - 1, strip_.epsilon}, kernel_.origin);
    const auto observe = [&](std::span<const Int> cost, const std::function<Amounts()>& flow) {
      offer(cost, [&] { return to_sparse(flow()); });
    };
    if (!whole_.try_briefly({.bounds = corner, .observe = observe})) solve_hard_corner();
  }

  /// Presolves down to the arcs that can move within this one corner's gap.
  void solve_hard_corner() {
    const Int known = first_at_most(strip_.staircase, strip_.epsilon)->cost.first;
    const Point corner = relative_to({known - 1, strip_.epsilon}, kernel_.origin);
    if (!near_) near_.emplace(kernel_.graph(), strip_.weights.point(), stop_);
    const std::optional<Kernel> inner = near_->flows.up_to(corner);
    if (!inner) return;
    BoxQuery query{.bounds = relative_to(corner, inner->origin)};
    query.observe = [&](std::span<const Int> cost, const std::function<Amounts()>& flow) {
      const Int point[] = {inner->origin[0] + cost[0], inner->origin[1] + cost[1]};
      offer(point, [&] { return inner->lift(to_sparse(flow())); });
    };
    BoxSolver solver(inner->graph(), method_, stop_, effort_, strip_.weights);
    if (const std::optional<Amounts> flow = solver.minimise(query)) {
      query.observe(inner->graph().cost_of(*flow), [&] { return *flow; });
    }
  }

  /// Takes a point and a flow of the kernel.
  template <class MakeFlow>
  void offer(std::span<const Int> kernel_cost, MakeFlow flow) {
    const CostPair cost{kernel_.origin[0] + kernel_cost[0], kernel_.origin[1] + kernel_cost[1]};
    Steps& steps = strip_.staircase;
    if (cost.second > strip_.epsilon || cost.first > steps.back().cost.first) return;
    const auto under = first_at_most(steps, cost.second);
    if (under != steps.end() && under->cost.first <= cost.first) return;
    const auto first = std::partition_point(steps.begin(), under,
                                            [&](const auto& step) { return step.cost.first < cost.first; });
    const auto place = steps.erase(first, first_at_most(steps, cost.second - 1));
    steps.insert(place, {cost, false, with_flows_ ? kernel_.lift(flow()) : SparseFlow{}});
  }

  Strip& strip_;
  const Kernel& kernel_;
  Method method_;
  bool with_flows_;
  const Stop& stop_;
  Effort& effort_;
  BoxSolver whole_;
  std::optional<OwnNeighbourhood> near_;
};

std::vector<Strip> halve(Strip upper) {
  const Int middle = upper.lowest + (upper.epsilon - upper.lowest) / 2;
  const auto boundary = first_at_most(upper.staircase, middle);
  Strip lower{upper.weights, middle, upper.lowest, false, Steps(boundary, upper.staircase.end())};
  upper.staircase.erase(boundary + 1, upper.staircase.end());
  upper.lowest = middle + 1;
  return {std::move(lower), std::move(upper)};
}

}  // namespace

std::optional<CostPair> Strip::worst_corner() const {
  std::optional<CostPair> worst;
  for (auto step = first_at_most(staircase, epsilon); step != staircase.end(); ++step) {
    const bool first = step == staircase.begin();
    const CostPair corner{step->cost.first - 1, first ? epsilon : std::prev(step)->cost.second - 1};
    if (!first && leave_no_room(*std::prev(step), *step)) continue;
    if (!worst || dot(weights, corner) > dot(weights, *worst)) worst = corner;
  }
  return worst;
}

std::vector<Strip> search_strip(Strip strip, const Kernel& kernel, Method method, bool with_flows,
                                FoundPoints& found, const Slice& slice, double least_seconds,
                                Effort& effort) {
  Sequence sequence(strip, kernel, method, with_flows, slice.stop, effort);
  do {
    if (!sequence.advance(found)) return {};
  } while (!slice.spent(least_seconds));
  // Both halves solve the problem at their border, so a split waits for an idle worker.
  if (slice.starving && strip.epsilon > strip.lowest) return halve(std::move(strip));
  return {std::move(strip)};
}

}  // namespace flowfront
