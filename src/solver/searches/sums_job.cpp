#include "solver/searches/sums_job.hpp"

namespace flowfront {
namespace {

/// Lists that are larger than this make the search give up.
constexpr Int most_bytes_of_lists = 128 << 20;
/// One merge takes shifted lists of about so many labels in all, which is a few milliseconds of work.
constexpr Int labels_in_one_merge = 200'000;
constexpr Int most_lists_in_one_merge = 256;
/// A smaller block is done sooner than it is lent.
constexpr int least_arcs_to_lend = 12;

}  // namespace

SumsJob::SumsJob(const SumsSetting& setting, std::string_view stored)
    : setting_(setting),
      problem_(setting.problem),
      near_(*setting.problem.near),
      memory_(setting.problem.memory) {
  if (!stored.empty()) {
    at_ = decode<State>(stored);
    return;
  }
  const auto weighed = std::ranges::count_if(problem_.weights, [](Int each) { return each > 0; });
  const bool one_face = near_.limit == 0 && (weighed == 0 || weighed == count_of(problem_.weights));
  at_.labels = Labels(near_.graph().cost_bits(), setting.with_flows, one_face);
  at_.total.resize(at_.labels.width());
  problem_.given_up = !sums_fit(near_.graph());
  start_block();
}

bool SumsJob::can_work() const {
  if (at_.stage == Stage::programme && is_block_lent()) return at_.returned.contains(at_.block);
  if (at_.stage == Stage::adding && is_main())
    return at_.cursor < at_.labels.count(at_.own) || at_.lent_labels == 0;
  return !is_done();
}

void SumsJob::work(Int until, PointSink& sink, std::uint64_t& nodes) {
  ++problem_.steps;
  if (at_.stage == Stage::programme && is_block_lent()) {
    at_.own = std::move(at_.returned.extract(at_.block).mapped());
    start_adding();
  } else if (at_.stage == Stage::programme) {
    run_programme(until, nodes);
  } else if (at_.stage == Stage::adding) {
    add_some();
  } else {
    offer_next(sink);
  }
  if (at_.labels.has_many_traces()) collect_traces();
  const Int lists = bytes_of(at_.total) + bytes_of(at_.own) + bytes_of(at_.sums);
  if (lists > most_bytes_of_lists || !memory_.resize(lists + (programme_ ? programme_->bytes() : 0)))
    problem_.given_up = true;
}

void SumsJob::start_block() {
  at_.stage = at_.block < count_of(setting_.blocks) ? Stage::programme : Stage::offering;
  at_.cursor = 0;
}

// Each label of the shorter list shifts the longer one.
void SumsJob::start_adding() {
  at_.stage = is_main() ? Stage::adding : Stage::done;
  at_.cursor = 0;
  if (is_main() && at_.own.size() > at_.total.size()) at_.own.swap(at_.total);
}

void SumsJob::run_programme(Int until, std::uint64_t& nodes) {
  const std::vector<int>& arcs = setting_.blocks[at_.block];
  // Ordering the arcs cannot pause. It is paid for first, so that a short try of this search stays short.
  const Int price = 50 + Int{count_of(arcs)} * std::min(8 * count_of(arcs), 600);
  const Int payment = std::min(price - at_.paid, std::max<Int>(until - problem_.steps, 1));
  problem_.steps += payment;
  at_.paid += payment;
  if (at_.paid < price) return;
  if (!programme_)
    programme_.emplace(near_.graph(), arcs, near_.slack, near_.limit, at_.labels, at_.programme,
                       setting_.stop);
  const ProgrammeStatus status = programme_->advance(problem_.steps, until, nodes);
  if (status == ProgrammeStatus::running) return;
  if (status == ProgrammeStatus::done) {
    at_.own = programme_->take_result();
    start_adding();
  } else {
    problem_.given_up = true;
  }
  programme_.reset();
  at_.programme = {};
  at_.paid = 0;
}

void SumsJob::add_some() {
  const Int labels = at_.labels.count(at_.own);
  if (at_.cursor < labels) {
    const Int batch =
        std::clamp<Int>(labels_in_one_merge / (at_.labels.count(at_.total) + 1), 1, most_lists_in_one_merge);
    std::vector<ShiftedList> lists;
    for (const Int end = std::min(labels, at_.cursor + batch); at_.cursor < end; ++at_.cursor)
      lists.push_back({&at_.total, at_.labels.row(at_.own, at_.cursor)});
    if (!at_.sums.empty()) lists.push_back({&at_.sums});
    at_.sums = at_.labels.merge(lists, near_.limit, problem_.steps);
  } else if (is_main()) {
    at_.total = std::exchange(at_.sums, {});
    at_.own.clear();
    ++at_.block;
    start_block();
  } else {
    at_.total.clear();
    at_.stage = Stage::done;
  }
}

void SumsJob::offer_next(PointSink& sink) {
  if (at_.cursor == at_.labels.count(at_.total)) {
    at_.stage = Stage::done;
    return;
  }
  problem_.steps += 2 * at_.labels.objectives();
  LabelRow row = at_.labels.row(at_.total, at_.cursor++);
  for (int k = 0; k < at_.labels.objectives(); ++k) row[k] += near_.kernel.origin[k];
  sink.offer(std::span(row).first(at_.labels.objectives()),
             [&] { return near_.kernel.lift(at_.labels.flow_of(row)); });
}

void SumsJob::collect_traces() {
  std::vector<LabelList*> lists{&at_.total, &at_.own, &at_.sums};
  for (LabelList& list : at_.programme.next_lists) lists.push_back(&list);
  for (LabelList& list : at_.programme.lists) lists.push_back(&list);
  for (auto& [block, list] : at_.returned) lists.push_back(&list);
  at_.labels.collect_traces(lists);
}

Int SumsJob::spare_labels() const {
  return at_.stage == Stage::adding ? (at_.labels.count(at_.own) - at_.cursor) / 2 : 0;
}

int SumsJob::next_block_to_lend() const {
  const int block = std::max(at_.block + 1, at_.lent_blocks.empty() ? 0 : *at_.lent_blocks.rbegin() + 1);
  const bool is_worth_it = is_main() && block < count_of(setting_.blocks) &&
                           count_of(setting_.blocks[block]) >= least_arcs_to_lend;
  return is_worth_it ? block : none;
}

Offer SumsJob::offer(Int expected) const {
  const Int total = at_.labels.count(at_.total);
  if (spare_labels() > 0)
    return {spare_labels() * total * at_.labels.objectives() / 3, 2 * total * at_.labels.objectives()};
  const int block = next_block_to_lend();
  if (block == none) return {};
  return {expected * count_of(setting_.blocks[block]) / near_.graph().arcs(), 2 * Int{near_.graph().arcs()}};
}

Bytes SumsJob::lend() {
  State lent{.labels = at_.labels.blank()};
  if (const Int spare = spare_labels(); spare > 0) {
    const auto first = at_.own.end() - spare * at_.labels.width();
    lent = {Role::sums, at_.labels, at_.block, Stage::adding, at_.total, {first, at_.own.end()}};
    lent.labels.collect_traces({&lent.total, &lent.own});
    at_.own.erase(first, at_.own.end());
    at_.lent_labels += spare;
  } else {
    lent.role = Role::block;
    lent.block = next_block_to_lend();
    at_.lent_blocks.insert(lent.block);
  }
  return encode(lent);
}

void SumsJob::take_back(SumsJob& lent) {
  lent.collect_traces();
  if (lent.at_.role == Role::block) {
    at_.returned[lent.at_.block] = at_.labels.adopt(lent.at_.labels, std::move(lent.at_.own));
    return;
  }
  at_.lent_labels -= at_.labels.count(lent.at_.own);
  const LabelList sums = at_.labels.adopt(lent.at_.labels, std::move(lent.at_.sums));
  const ShiftedList lists[] = {{&at_.sums}, {&sums}};
  at_.sums = at_.labels.merge(lists, near_.limit, problem_.steps);
}

}  // namespace flowfront
