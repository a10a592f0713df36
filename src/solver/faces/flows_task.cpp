#include "solver/faces/flows_task.hpp"

#include "solver/paper/all_supported_flows.hpp"

namespace flowfront {

/// Lifts a kernel's flows without allocating. No parallel arcs are merged, so each arc of the network
/// follows at most one arc of the kernel.
class FlowsTask::Lifter {
 public:
  Lifter(const Kernel& kernel, const FlowExporter& exporter) {
    for (const ArcFlow& fixed : exporter(kernel.base)) entries_.push_back({fixed.arc, fixed.amount});
    for (int arc = 0; arc < kernel.graph().arcs(); ++arc) {
      SparseFlow route;
      kernel.block.lift.expand(arc, 1, route);
      for (const ArcAmount& part : route) entries_.push_back({part.arc, 0, arc, part.amount});
    }
    std::stable_sort(entries_.begin(), entries_.end(),
                     [](const Entry& a, const Entry& b) { return a.arc < b.arc; });
    for (std::size_t i = 1; i < entries_.size(); ++i) {
      if (entries_[i].arc == entries_[i - 1].arc) std::swap(entries_[i].base, entries_[i - 1].base);
    }
    std::erase_if(entries_, [](const Entry& entry) { return entry.base == 0 && entry.sign == 0; });
    flow_.reserve(entries_.size());
  }

  const Flow& operator()(const Amounts& amounts) {
    flow_.clear();
    for (const Entry& entry : entries_) {
      const Int amount = entry.sign == 0 ? entry.base : entry.base + entry.sign * amounts[entry.follows];
      if (amount != 0) flow_.push_back({entry.arc, amount});
    }
    return flow_;
  }

 private:
  struct Entry {
    int arc = 0;
    Int base = 0;
    int follows = none;
    Int sign = 0;
  };

  std::vector<Entry> entries_;
  Flow flow_;
};

Progress FlowsTask::advance(Turn& turn) {
  const Request& request = bench_of(turn).request();
  VisitedFlows visited;
  try {
    while (!turn.spent() && faces_.present(request) != nullptr)
      visit(*faces_.present(request), visited, turn);
  } catch (const Interrupted&) {
    // The flows so far count as visited, and must be reported.
  }
  if (visited.count > 0) report(turn, visited);
  return faces_.present(request) != nullptr ? Progress::working : Progress::done;
}

void FlowsTask::visit(FaceWalk& walk, VisitedFlows& visited, Turn& turn) {
  constexpr std::size_t bytes_per_step = 4;
  const Workbench& bench = bench_of(turn);
  if (bench.encoder() && !lifter_)
    lifter_ = std::make_shared<Lifter>(walk.kernel, bench.problem().exporter());
  for (std::size_t at = earlier_faces_.size(); at < walk.shared.size(); ++at)
    earlier_faces_.emplace_back(Hyperplane::restore(walk.shared[at]));
  Point shown(bench.request().shown.size());
  const auto output = [&](const Point& cost, const Amounts& flow) {
    ++visited.count;
    if (!lifter_) return;
    const std::size_t before = visited.text.size();
    for (int k = 0; k < count_of(shown); ++k) shown[k] = cost[k] * bench.request().sign_of(k);
    bench.encoder()(shown, (*lifter_)(flow), visited.text);
    turn.spend(static_cast<Int>((visited.text.size() - before) / bytes_per_step));
  };
  const auto find = [&](Partition& partition) {
    find_supported_flows_of_face(walk.kernel, earlier_faces_, partition, output, turn);
  };
  if (walk.flows.advance(walk.kernel.graph(), turn, find)) return;
  faces_.end_present();
  lifter_.reset();
  earlier_faces_.clear();
}

void FlowsTask::give_away(Turn& turn) {
  if (std::optional<FaceQueue> part = faces_.give_away()) turn.spawn(FlowsTask(std::move(*part)));
}

}  // namespace flowfront
