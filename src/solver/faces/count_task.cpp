#include "solver/faces/count_task.hpp"

#include "solver/paper/all_optimal_flows.hpp"

namespace flowfront {
namespace {

/// The short tries take some 10 ms each, and the long programme at most minutes.
constexpr Int transitions_of_short_programme = 100'000;
constexpr Int steps_of_short_visit = 4'000'000;
constexpr Int transitions_of_long_programme = 2'000'000'000;

}  // namespace

Progress BlockCountTask::advance(Turn& turn) {
  while (!turn.spent() && (present_ || !blocks_.empty())) {
    if (!present_) present_ = blocks_.take_next();
    const bool is_visiting = stage_ == Stage::short_visit || stage_ == Stage::long_visit;
    if (!(is_visiting ? visit_flows(turn) : run_programme(turn))) continue;
    visit_ = PartitionWalk();
    visit_steps_ = 0;
    stage_ = Stage::short_programme;
    present_.reset();
  }
  return present_ || !blocks_.empty() ? Progress::working : Progress::answered;
}

bool BlockCountTask::run_programme(Turn& turn) {
  const bool is_short = stage_ == Stage::short_programme;
  if (!programme_) {
    programme_ =
        count_programme(present_->block,
                        is_short ? transitions_of_short_programme : transitions_of_long_programme, turn.stop);
    turn.spend(present_->steps() / 10);
  }
  const CountProgramme::Status status =
      programme_ ? advance_count(*programme_, present_->block, turn, &bench_of(turn).memory())
                 : CountProgramme::Status::too_wide;
  if (status == CountProgramme::Status::running) return false;
  if (status == CountProgramme::Status::done) counts[present_->place] = programme_->layers().back().values[0];
  programme_.reset();
  stage_ = is_short ? Stage::short_visit : Stage::long_visit;
  return status == CountProgramme::Status::done;
}

bool BlockCountTask::visit_flows(Turn& turn) {
  BigInt& count = counts[present_->place];
  const Int before = turn.steps;
  const bool has_more = visit_.advance(present_->block, turn, [&](Partition& partition) {
    find_all_optimal_flows(
        partition, [&](const Point&, const Amounts&) { ++count; }, turn);
  });
  visit_steps_ += before - turn.steps;
  if (stage_ == Stage::short_visit && visit_steps_ > steps_of_short_visit) stage_ = Stage::long_programme;
  return !has_more;
}

Offer BlockCountTask::offer() const {
  const Offer blocks{blocks_.spare_steps(present_.has_value())};
  return blocks.work > 0 || stage_ != Stage::long_visit ? blocks : visit_.offer(present_->block);
}

void BlockCountTask::give_away(Turn& turn) {
  if (blocks_.spare_steps(present_.has_value()) > 0) return turn.spawn(BlockCountTask(blocks_.take_half()));
  std::optional<PartitionWalk> visit = visit_.give_away(present_->block);
  if (!visit) return;
  BlockCountTask part;
  part.present_ = present_;
  part.stage_ = Stage::long_visit;
  part.visit_ = std::move(*visit);
  turn.spawn(std::move(part));
}

void BlockCountTask::report_early(Turn& turn) {
  for (const auto& [place, count] : counts) report(turn, CountedFlows{0, count});
}

Progress CountTask::advance(Turn& turn) {
  std::vector<BlockCountTask::Work> blocks;
  for (int face = count_of(counts_); face < count_of(faces_); ++face) {
    std::vector<BigInt>& counts = counts_.emplace_back();
    for (Block& block : std::exchange(faces_[face].blocks, {})) {
      const bool is_cycle = is_one_cycle(block.graph);
      counts.push_back(is_cycle ? BigInt(block.graph.room[0]) + block.graph.room[1] + 1 : 0);
      if (!is_cycle) blocks.push_back({{face, count_of(counts) - 1}, std::move(block.graph)});
    }
  }
  if (!blocks.empty()) turn.fork(BlockCountTask(WorkList(std::move(blocks))));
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
