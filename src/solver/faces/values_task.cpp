#include "solver/faces/values_task.hpp"

#include "solver/faces/hole_search.hpp"

namespace flowfront {
namespace {

/// A stopped run spends at most about 10 ms on the sums of each task.
constexpr Int steps_for_early_sums = 1'000'000;
constexpr double bytes_per_step = 16;

/// Reports the sums of the values that are known, as far as they are quick to make.
void report_sums_so_far(Turn& turn, const FaceList& faces,
                        const std::vector<std::vector<BlockValues>>& values) {
  const Workbench& bench = bench_of(turn);
  // A stop has been requested by now, so the sums get a limit on their size instead, which bounds their time.
  const Stop never;
  Quota quota{never, steps_for_early_sums};
  const MemoryShare memory(
      [&] { return std::min(bench.memory().bytes(), bytes_per_step * steps_for_early_sums); });
  std::vector<FacePoints> points;
  for (std::size_t face = 0; face < faces.faces.size(); ++face) {
    BlockSum sum = sum_of_blocks(faces.faces[face], values[face], bench.request().budgets[0], false);
    try {
      sum.advance(quota, &memory);
    } catch (const Error&) {
      // The sums so far are right.
    }
    points.emplace_back(faces.faces[face], sum);
  }
  report_batch(turn, batch_of_faces(faces, values, points, bench.request()));
}

}  // namespace

void BlockTask::suspend() {
  if (present_) present_->search.suspend();
  close_log();
}

void BlockTask::close_log() {
  if (log_) results[present_->place].values.add(std::exchange(log_, std::nullopt)->finish());
}

Progress BlockTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  return work_through(turn, [&](BlockSearch& block) {
    if (!log_) log_.emplace(bench.request().with_flows);
    const bool has_ended = block.search.advance(bench.request().method, *log_, results[block.place].doubts,
                                                turn, &bench.memory());
    if (has_ended) close_log();
    return has_ended;
  });
}

Offer BlockTask::offer() const {
  const Offer blocks = ListTask::offer();
  return blocks.work > 0 || !present_ ? blocks : present_->search.offer();
}

void BlockTask::give_away(Turn& turn) {
  if (ListTask::offer().work > 0) return ListTask::give_away(turn);
  std::optional<ValueSearch> search = present_->search.give_away(bench_of(turn).request().method);
  if (!search) return;
  BlockTask part(inputs_, {});
  part.present_ = {present_->place, std::move(*search)};
  turn.spawn(std::move(part));
}

void BlockTask::report_early(Turn& turn) {
  close_log();
  std::vector<std::vector<BlockValues>> values(inputs_->faces.size());
  for (const auto& [place, result] : results) {
    const std::vector<Block>& blocks = inputs_->faces[place.face].blocks;
    values[place.face].resize(blocks.size());
    values[place.face][place.block] = {LatticeBlock(blocks[place.block].graph).unit, result.values.found};
  }
  if (!results.empty()) report_sums_so_far(turn, *inputs_, values);
}

Progress ValuesTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (stage_ == Stage::blocks) fork_blocks(turn);
  if (stage_ == Stage::holes && !turn.has_children) fork_holes(turn);
  if (turn.has_children) return Progress::waiting;
  while (points.size() < faces_->faces.size()) {
    const ReducedFace& face = faces_->faces[points.size()];
    if (!sum_) sum_ = sum_of_blocks(face, values_[points.size()], bench.request().budgets[0], false);
    if (!sum_->advance(turn, &bench.memory())) return Progress::working;
    points.emplace_back(face, *std::exchange(sum_, std::nullopt));
  }
  report_batch(turn, batch_of_faces(*faces_, values_, points, bench.request()));
  values_.clear();
  return bench.request().set == Set::nondominated ? Progress::answered : Progress::done;
}

void ValuesTask::fork_blocks(Turn& turn) {
  std::vector<BlockSearch> searches;
  for (const ReducedFace& face : faces_->faces) {
    std::vector<BlockValues>& values = values_.emplace_back();
    for (const Block& block : face.blocks) {
      LatticeBlock lattice(block.graph);
      const BlockPlace place{count_of(values_) - 1, count_of(values)};
      values.push_back({lattice.unit});
      if (bench_of(turn).request().method != Method::automatic || !is_one_cycle(lattice.graph)) {
        searches.push_back({place, ValueSearch(std::move(lattice.graph))});
      } else if (const Int cost = lattice.graph.cost(0, 0); cost != 0) {
        values.back().found.runs = {{0, lattice.graph.room[cost > 0 ? 0 : 1]}};
      }
    }
  }
  if (!searches.empty()) turn.fork(BlockTask(faces_, WorkList(std::move(searches))));
  stage_ = Stage::holes;
}

void ValuesTask::fork_holes(Turn& turn) {
  Int tag = 0;
  for (const auto& [place, doubts] : doubts_) {
    const Runs holes = subtract(doubts.holes, values_[place.face][place.block].found.runs);
    const Circulation& block = faces_->faces[place.face].blocks[place.block].graph;
    if (!holes.empty())
      turn.fork(
          search_of_holes({unpresolved(LatticeBlock(block).graph), {}, {}}, doubts.highest, holes, {}, tag));
    ++tag;
  }
  stage_ = Stage::sums;
}

void ValuesTask::join(Task& child) {
  if (auto* const blocks = dynamic_cast<BlockTask*>(&child)) {
    for (const auto& [place, result] : blocks->results) {
      values_[place.face][place.block].add(result.values.found);
      if (!result.doubts.holes.empty())
        doubts_[place] = {result.doubts.highest, unite(doubts_[place].holes, result.doubts.holes)};
    }
    return;
  }
  const auto& holes = dynamic_cast<RoundsTask&>(child);
  ValueLog log(holes.points.has_flows());
  for (int index = 0; index < holes.points.size(); ++index)
    log.add(holes.points.points[index][0], [&] { return holes.points.flows.at(index); });
  const BlockPlace place = std::next(doubts_.begin(), holes.tag)->first;
  values_[place.face][place.block].add(log.finish());
}

void ValuesTask::report_early(Turn& turn) {
  if (stage_ == Stage::blocks) return report_ends(turn, *faces_);
  report_sums_so_far(turn, *faces_, values_);
}

}  // namespace flowfront
