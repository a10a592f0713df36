#include "solver/fronts/share.hpp"

#include "solver/fronts/portfolio.hpp"
#include "solver/searches/branch_and_bound.hpp"
#include "solver/searches/flow_walk.hpp"

namespace flowfront {
namespace {

/// Deals the parts out like cards, so that each share gets large and small ones, and divides the allowance.
std::vector<Share> deal(Share whole, int shares) {
  std::vector<Bytes> parts = std::exchange(whole.problem.parts, {});
  shares = std::min(shares, count_of(parts));
  if (shares > 1)
    whole.allowance = whole.problem.steps + (whole.allowance - whole.problem.steps) / shares + 1;
  std::vector<Share> dealt(shares, whole);
  for (std::size_t part = 0; part < parts.size(); ++part)
    dealt[part % dealt.size()].problem.parts.push_back(std::move(parts[part]));
  return dealt;
}

/// Each costs the master a task, and a crowd has many regions that share.
int shares_worth_making(const Share& share, const Slice& slice) {
  const Int least_allowance = slice.crowded() ? 700'000 : 300'000;
  if (slice.single_step()) return 2;
  return static_cast<int>(std::clamp<Int>((share.allowance - share.problem.steps) / least_allowance, 1, 8));
}

/// Keeps all that it is given, for the region to judge.
class ShareSink final : public PointSink {
 public:
  ShareSink(Region& region, bool with_flows, FoundPoints& found)
      : harvest_(region, false), with_flows_(with_flows), found_(found) {}

  [[nodiscard]] OpenCorners corners() { return harvest_.corners().store(); }
  [[nodiscard]] bool needs_flows() const override { return with_flows_; }
  [[nodiscard]] bool wants(std::span<const Int> cost) const override { return harvest_.wants(cost); }
  [[nodiscard]] const Int* top() const override { return harvest_.top(); }
  void add(std::span<const Int> cost, SparseFlow flow) override {
    harvest_.add(cost, {});
    found_.points.push_back(cost);
    if (with_flows_) found_.flows.add(std::move(flow));
  }

 private:
  Harvest harvest_;
  bool with_flows_;
  FoundPoints& found_;
};

}  // namespace

std::vector<Share> share_out(Region& region, int shares, const Slice& slice) {
  std::optional<Visit>& visit = region.progress.visit;
  if (!visit || visit->contenders.empty()) return {};
  Subproblem& problem = visit->contenders.front().problem;
  if (problem.parts.size() < 2) return {};
  Share whole{
      {.open = region.open, .best = region.best, .wanted = region.wanted}, problem, 5 * problem.steps};
  problem.parts.clear();
  shares = std::clamp(shares_worth_making(whole, slice), 2, shares);
  return deal(std::move(whole), shares);
}

std::vector<Share> search_share(Share share, bool with_flows, ShareReturn& result, const Slice& slice,
                                Effort& effort) {
  Subproblem& problem = share.problem;
  ShareSink sink(share.region, with_flows, result.found);
  const std::unique_ptr<Search> search =
      problem.is_listing() ? make_flow_walk(problem, slice.stop) : make_branch_and_bound(problem, slice.stop);
  const Int before = problem.steps;
  bool ended = false;
  try {
    ended = search->advance(1, sink, effort.search_nodes);
    const double set_up = slice.elapsed();
    const auto least_seconds = [&] {
      const bool splits = slice.awaited() && shares_worth_making(share, slice) > 1;
      return splits ? 4 * set_up : std::max(8 * set_up, 0.02);
    };
    while (!ended && problem.steps < share.allowance && !slice.spent(least_seconds())) {
      ended = search->advance(50'000, sink, effort.search_nodes);
    }
  } catch (const Interrupted&) {
    // The search can still be put down.
  }
  const int parts =
      slice.awaited() ? std::min(shares_worth_making(share, slice), std::max(slice.parts, 2)) : 1;
  if (!ended) search->put_down(4 * parts);
  result.corner = problem.corner;
  result.steps = problem.steps;
  result.work = problem.steps - before;
  if (ended) return {};
  if (problem.steps >= share.allowance) {
    result.parts = std::move(problem.parts);
    return {};
  }
  share.region.open = sink.corners();
  share.region.open.drop_unused_points();
  return deal(std::move(share), parts);
}

void take_back(Region& region, std::vector<ShareReturn>& returns) {
  Visit& visit = *region.progress.visit;
  Contender& contender = visit.contenders.front();
  Subproblem& problem = contender.problem;
  const Int before = problem.steps;
  Int chain = 0;
  for (ShareReturn& each : returns) {
    std::move(each.parts.begin(), each.parts.end(), std::back_inserter(problem.parts));
    lower_to(problem.corner, each.corner);
    chain = std::max(chain, each.steps - before);
    problem.steps += each.work;
  }
  if (problem.parts.empty()) {
    contender.due = 0;  // it ends on its next turn
    return;
  }
  charge(visit, contender, region.progress.habits, problem.steps - before, chain);
}

}  // namespace flowfront
