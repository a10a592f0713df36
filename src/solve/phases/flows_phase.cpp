#include "solve/phases/flows_phase.hpp"

#include <fmt/format.h>

#include "solver/paper/all_supported_flows.hpp"

namespace flowfront {
namespace {

/// Lifts a kernel's flows without allocating. No parallel arcs are merged, so each arc of the network
/// follows at most one arc of the kernel.
class FlowLifter {
 public:
  FlowLifter(const Kernel& kernel, const FlowExporter& exporter) {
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

}  // namespace

std::vector<FaceWalk> FlowsPhase::work(FaceWalk walk, FlowsResult& result, const Slice& slice,
                                       Effort& effort) const {
  constexpr std::size_t most_bytes = 1 << 20;
  const Kernel& kernel = walk.kernel;
  std::optional<FlowLifter> lift;
  if (encoder_) lift.emplace(kernel, bench_.problem().exporter());
  Point shown;
  const auto output = [&](const Point& cost, const Amounts& flow) {
    ++result.count;
    if (!lift) return true;
    request_.show(cost, shown);
    encoder_(shown, (*lift)(flow), result.text);
    return result.text.size() < most_bytes;
  };
  return walk.continued(
      find_supported_flows_of_face(kernel, walk.shared, std::move(walk.subtrees), output, slice, effort),
      slice.parts);
}

std::optional<FaceWalk> FlowsPhase::next(const Stop& /*stop*/) {
  if (backlog() == 0) return std::nullopt;
  const int face = state_.next_face++;
  return FaceWalk{face, kernel_of(faces_(), face, request_), faces_().faces[face].shared};
}

void FlowsPhase::open(FlowSink& sink) {
  sink.open(state_.mark);
  sink_ = &sink;
}

// A refusal stops the run, but what other tasks have finished by then is still offered: a checkpoint
// counts those flows as delivered.
void FlowsPhase::take(FlowsResult result) {
  state_.count += result.count;
  if (sink_ != nullptr && !result.text.empty() && !sink_->write(result.text)) sink_wants_more_ = false;
}

void FlowsPhase::save(Encoder& out) {
  if (sink_ != nullptr) state_.mark = sink_->mark();
  TypedPhase::save(out);
}

std::string FlowsPhase::progress() const { return fmt::format("flows: {}", state_.count); }

}  // namespace flowfront
