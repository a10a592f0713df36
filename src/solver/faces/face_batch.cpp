#include "solver/faces/face_batch.hpp"

namespace flowfront {
namespace {

/// The points `first + i * step` for i below `count`.
struct PairRun {
  CostPair first;
  CostPair step;
  Int count;
  Kind kind;
};

std::vector<PairRun> runs_within(const std::vector<FacePoints>& faces, const Point& budgets) {
  std::vector<PairRun> runs;
  const auto add_end = [&](CostPair end) {
    if (is_within(end.point(), budgets) && (runs.empty() || runs.back().first != end))
      runs.push_back({end, {}, 1, Kind::extreme});
  };
  for (const FacePoints& face : faces) {
    add_end(face.left);
    if (face.step.first > 0) {
      const Run allowed = face.within(budgets);
      const Run inner{std::max<Int>(allowed.first, 1),
                      std::min(allowed.last, (face.right.first - face.left.first - 1) / face.step.first)};
      for (const Run& run : face.runs) {
        const Run part{std::max(run.first, inner.first), std::min(run.last, inner.last)};
        if (part.first <= part.last)
          runs.push_back({face.at(part.first), face.step, part.size(), Kind::supported});
      }
    }
    add_end(face.right);
  }
  return runs;
}

}  // namespace

FacePoints::FacePoints(const ReducedFace& face, const BlockSum& sum)
    : left{face.anchor[0], face.anchor[1]}, right{face.far[0], face.far[1]}, runs(sum.runs()) {
  const CostPair span = right - left;
  if (span.first > 0) step = {sum.unit(), static_cast<Int>(Wide{sum.unit()} * span.second / span.first)};
}

Run FacePoints::within(const Point& budgets) const {
  const Point corner{std::clamp(budgets[0], left.first - 1, right.first),
                     std::clamp(budgets[1], right.second - 1, left.second)};
  return {ceil_div(left.second - corner[1], -step.second), floor_div(corner[0] - left.first, step.first)};
}

BlockSum sum_of_blocks(const ReducedFace& face, const std::vector<BlockValues>& blocks, Int first_budget,
                       bool splittable) {
  std::vector<BlockSum::Term> terms;
  terms.reserve(blocks.size());
  for (const BlockValues& block : blocks) terms.push_back({block.unit, block.found.runs});
  return {std::move(terms), std::min(first_budget, face.far[0]) - face.anchor[0], splittable};
}

Bytes batch_of_faces(const FaceList& list, const std::vector<std::vector<BlockValues>>& values,
                     const std::vector<FacePoints>& points, const Request& request) {
  std::vector<PairRun> runs = runs_within(points, request.budgets);
  if (runs.empty()) return {};
  const Int unit = request.scales[request.first_shown(0)].unit;
  if (unit < 0) {
    std::ranges::reverse(runs);
    for (PairRun& run : runs) run = {run.first + run.step * (run.count - 1), -run.step, run.count, run.kind};
  }
  BatchWriter batch;
  Point first;
  Point step;
  for (const PairRun& run : runs) {
    request.show(std::array{run.first.first, run.first.second}, first);
    step.clear();
    for (const Scale& each : request.scales) {
      // A step that leads to no point need not fit.
      const Int change = each.source == 0 ? run.step.first : run.step.second;
      step.push_back(run.count > 1 ? each.unit * change : 0);
    }
    batch.add_run(first, step, run.count, request.shown_kind(run.kind));
  }
  if (!request.with_flows) return batch.finish(BatchFlows::absent, {});
  return batch.finish(BatchFlows::by_faces,
                      encode(unit, request.budgets[0], list, values, runs[0].first.first));
}

void report_ends(Turn& turn, const FaceList& list) {
  const Request& request = bench_of(turn).request();
  if (request.question != Question::points) return;
  std::vector<FacePoints> ends;
  ends.reserve(list.faces.size());
  for (const ReducedFace& face : list.faces) ends.emplace_back(face, BlockSum());
  report_batch(turn, batch_of_faces(list, {}, ends, request));
}

// Before version 5 of the checkpoints, the unit was a sign, and costs were as they are shown.
FaceFlows::FaceFlows(const BatchReader& batch) {
  Decoder in(batch.flow_bytes());
  in.get(std::tie(unit_, first_budget_, list_, values_));
  first_cost_ = in.rest().empty() ? unit_ * batch.head().first[0] : in.next<Int>();
}

void FaceFlows::open(int index) {
  const ReducedFace& face = list_.faces[index];
  open_ = {index, sum_of_blocks(face, values_[index], first_budget_, true), list_.flows.at(face.flow), {}};
  const Stop never;
  Quota all{never};
  open_->sum.advance(all, nullptr);
  for (const BlockValues& block : values_[index]) {
    std::map<Int, int>& witnesses = open_->witnesses.emplace_back();
    for (int i = 0; i < count_of(block.found.witnessed); ++i) witnesses[block.found.witnessed[i]] = i;
  }
}

SparseFlow FaceFlows::flow(Int shown_distance) {
  const Int cost = first_cost_ + (shown_distance != 0 ? shown_distance / unit_ : 0);
  const auto face =
      std::ranges::partition_point(list_.faces, [&](const ReducedFace& each) { return each.far[0] < cost; });
  if (face->far[0] == cost) return list_.flows.at(face->flow + 1);
  if (face->anchor[0] == cost) return list_.flows.at(face->flow);
  const auto index = static_cast<int>(face - list_.faces.begin());
  if (!open_ || open_->index != index) open(index);
  const std::vector<Int> values = open_->sum.split((cost - face->anchor[0]) / open_->sum.unit());
  SparseFlow change;
  for (std::size_t block = 0; block < values.size(); ++block) {
    if (values[block] == 0) continue;
    const Block& kernel = face->blocks[block];
    const SparseFlow amounts =
        is_one_cycle(kernel.graph)
            ? cycle_flow(kernel.graph, values[block])
            : values_[index][block].found.witnesses.at(open_->witnesses[block].at(values[block]));
    for (const ArcAmount& entry : amounts) kernel.lift.expand(entry.arc, entry.amount, change);
  }
  return sum(open_->base, tidy(std::move(change)));
}

}  // namespace flowfront
