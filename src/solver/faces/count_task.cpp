#include "solver/faces/count_task.hpp"

#include "solver/paper/all_optimal_flows.hpp"

namespace flowfront {
namespace {

/// The short tries take some 10 ms each, and the long programme at most minutes.
constexpr Int transitions_of_short_programme = 100'000;
constexpr Int steps_of_short_visit = 4'000'000;
constexpr Int transitions_of_long_programme = 2'000'000'000;

}  // namespace

bool BlockCount::run_programme(BigInt& count, Turn& turn) {
  const bool is_short = stage == Stage::short_programme;
  if (!programme) {
    programme = count_programme(
        block, is_short ? transitions_of_short_programme : transitions_of_long_programme, turn.stop);
    turn.spend(steps() / 10);
  }
  const ProgrammeStatus status = programme ? advance_count(*programme, block, turn, &bench_of(turn).memory())
                                           : ProgrammeStatus::too_wide;
  if (status == ProgrammeStatus::running) return false;
  if (status == ProgrammeStatus::done) count = programme->layers().back().values[0];
  programme.reset();
  stage = is_short ? Stage::short_visit : Stage::long_visit;
  return status == ProgrammeStatus::done;
}

bool BlockCount::visit_flows(BigInt& count, Turn& turn) {
  const Int before = turn.steps;
  const bool has_more = visit.advance(block, turn, [&](Partition& partition) {
    find_all_optimal_flows(
        partition, [&](const Point&, const Amounts&) { ++count; }, turn);
  });
  visit_steps += before - turn.steps;
  if (stage == Stage::short_visit && visit_steps > steps_of_short_visit) stage = Stage::long_programme;
  return !has_more;
}

Progress BlockCountTask::advance(Turn& turn) {
  return work_through(turn, [&](BlockCount& each) {
    const bool visits =
        each.stage == BlockCount::Stage::short_visit || each.stage == BlockCount::Stage::long_visit;
    return visits ? each.visit_flows(counts[each.place], turn) : each.run_programme(counts[each.place], turn);
  });
}

Offer BlockCountTask::offer() const {
  const Offer blocks = ListTask::offer();
  const bool shares_visit = blocks.work == 0 && present_ && present_->stage == BlockCount::Stage::long_visit;
  return shares_visit ? present_->visit.offer(present_->block) : blocks;
}

void BlockCountTask::give_away(Turn& turn) {
  if (ListTask::offer().work > 0) return ListTask::give_away(turn);
  std::optional<PartitionWalk> visit = present_->visit.give_away(present_->block);
  if (!visit) return;
  BlockCountTask part;
  part.present_ = {present_->place, present_->block, BlockCount::Stage::long_visit, std::move(*visit)};
  turn.spawn(std::move(part));
}

void BlockCountTask::report_early(Turn& turn) {
  for (const auto& [place, count] : counts) report(turn, CountedFlows{0, count});
}

Progress CountTask::advance(Turn& turn) {
  std::vector<BlockCount> blocks;
  for (int face = count_of(counts_); face < count_of(faces_); ++face) {
    std::vector<BigInt>& counts = counts_.emplace_back();
    for (Block& block : std::exchange(faces_[face].blocks, {})) {
      const bool is_cycle = is_one_cycle(block.graph);
      counts.push_back(is_cycle ? BigInt(block.graph.room[0]) + block.graph.room[1] + 1 : 0);
      if (!is_cycle) blocks.push_back({{face, count_of(counts) - 1}, std::move(block.graph)});
    }
  }
  if (!blocks.empty()) turn.fork(BlockCountTask({}, WorkList(std::move(blocks))));
  if (turn.has_children) return Progress::waiting;
  report(turn, counted());
  return Progress::done;
}

void CountTask::join(Task& child) {
  for (const auto& [place, count] : dynamic_cast<BlockCountTask&>(child).counts)
    counts_[place.face][place.block] += count;
}

CountedFlows CountTask::counted() const {
  CountedFlows flows;
  for (std::size_t face = 0; face < counts_.size(); ++face) {
    BigInt product = 1;
    for (const BigInt& count : counts_[face]) product *= std::max(count, BigInt(1));
    flows.sum += product * faces_[face].multiplicity;
    flows.most_on_one_face = std::max(flows.most_on_one_face, product);
  }
  return flows;
}

}  // namespace flowfront
