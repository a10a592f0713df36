#include "runtime/pool.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace flowfront::runtime {

void Outbox::append(Outbox later) {
  std::ranges::move(later.reports, std::back_inserter(reports));
  std::ranges::move(later.early_reports, std::back_inserter(early_reports));
  if (later.snapshot) snapshot = std::move(later.snapshot);
  if (!failure) failure = std::move(later.failure);
  effort.add(later.effort);
  tasks += later.tasks;
  steps += later.steps;
  busy_seconds += later.busy_seconds;
}

void Pool::Shares::take_back(int halvings) {
  while (halvings > 0 && halves_back.erase(halvings) > 0) --halvings;
  if (halvings > 0) {
    halves_back.insert(halvings);
  } else {
    --whole;
  }
}

Pool::Pool(const Job& job, Packer& packer, const Policy& policy, int rank, int threads, Stop& stop)
    : job_(job),
      packer_(packer),
      policy_(policy),
      rank_(rank),
      thread_count_(threads),
      slots_(std::max(threads, 1)),
      stop_(stop),
      interruption_(stop, grace_of_turns),
      next_name_(first_name_of(rank)),
      offers_(slots_),
      timelines_(slots_, Timeline(ceil_div(policy.spans_in_trace, threads + 1))) {
  for (int thread = 0; thread < threads; ++thread) free_threads_.insert(thread);
  if (threads > 0) threads_ = make_threads(threads);
}

Pool::~Pool() {
  Lock lock(mutex_);
  if (running_ > 0 || !ready_.empty() || !pinned_.empty()) stop_.request();
  while (threads_started_ > 0) {
    lock.unlock();
    threads_->wait(grace_of_turns);
    lock.lock();
  }
}

Pool::Node& Pool::add_node(Lineage lineage, TaskPointer task) {
  lineage.name = next_name_++;
  Node& node = nodes_[lineage.name];
  node.lineage = lineage;
  node.task = std::move(task);
  node.offer = node.task->offer();
  if (lineage.progress == Progress::working) enqueue(node);
  return node;
}

void Pool::start(TaskPointer root) {
  const Lock lock(mutex_);
  has_root_ended_ = !root;
  if (root) add_node({}, std::move(root));
  wake_threads();
}

void Pool::accept(const Parcel& parcel) {
  TaskPointer task = packer_.unpack(parcel);
  const Lock lock(mutex_);
  if (parcel.lineage.has_ended()) {
    deliver(parcel.lineage, std::move(task));
  } else {
    add_node(parcel.lineage, std::move(task));
  }
  wake_threads();
}

void Pool::deliver(const Lineage& lineage, TaskPointer answer) {
  if (lineage.parent == 0) {
    has_root_ended_ = true;
  } else if (rank_of(lineage.parent) != rank_) {
    answers_.emplace_back(lineage, std::move(answer));
  } else {
    Node& parent = nodes_.at(lineage.parent);
    if (answer && parent.is_asleep && parent.answers.empty()) joining_.push_back(&parent);
    if (answer) parent.answers.push_back(std::move(answer));
    parent.children.take_back(lineage.halvings);
    parent.must_check_in = true;
    if (parent.children.whole > 0 || !std::exchange(parent.is_asleep, false)) return;
    std::erase(joining_, &parent);
    parent.lineage.progress = Progress::working;
    enqueue(parent);
  }
}

void Pool::enqueue(Node& node) { (node.can_move() ? ready_ : pinned_).push_back(&node); }

Pool::Node* Pool::dequeue() {
  std::deque<Node*>& queue = !pinned_.empty() ? pinned_ : !ready_.empty() ? ready_ : joining_;
  if (queue.empty() || !may_work()) return nullptr;
  Node* const node = &queue == &ready_ ? queue.back() : queue.front();
  &queue == &ready_ ? queue.pop_back() : queue.pop_front();
  node->is_asleep = false;
  return node;
}

bool Pool::may_work() const { return untaken_bytes_ <= policy_.most_untaken_bytes && !stop_.requested(); }

int Pool::spare_threads() const {
  return std::max(slots_ - running_ - count_of(pinned_), 0) - count_of(ready_);
}

bool Pool::has_gifts() const { return !gifts_.empty() || (thieves_ > 0 && spare_threads() < 0); }

int Pool::unfed_threads() const {
  const int for_tests = policy_.spare_tasks - count_of(ready_);
  return std::max(spare_threads(), for_tests) - giving_to_threads_;
}

int Pool::unfed_ranks() const {
  return thieves_ - count_of(gifts_) - giving_to_ranks_ + std::min(spare_threads(), 0);
}

bool Pool::must_yield() const { return !may_work() || count_of(pinned_) > slots_ - running_; }

// The first gifts of a task are its largest. They go to other ranks, which split them among their own
// threads, as long as enough is left for those of this one.
Pool::Taker Pool::taker_of(const Node& node) const {
  const Offer& offer = node.offer;
  // One thread does all the sending, while all of them could do the work.
  const bool is_quicker_here = node.task->share_of_sending() * thread_count_ >= 1;
  if (unfed_ranks() > 0 && !is_quicker_here && policy_.is_worth_giving(offer, true) &&
      offer.work / policy_.least_gift_to_rank >= unfed_threads() &&
      offer.work >= std::ranges::max(offers_) / best_offer_over_gift)
    return Taker::rank;
  return unfed_threads() > 0 && policy_.is_worth_giving(offer, false) ? Taker::thread : Taker::nobody;
}

void Pool::update_demand() {
  const Demand demand = must_yield()                               ? Demand::anything
                        : unfed_threads() > 0 || unfed_ranks() > 0 ? Demand::gift
                                                                   : Demand::nothing;
  if (demand_ != demand) demand_ = demand;  // all threads read it, so it is written only when it changes
}

// A thread that was started and runs no task is on its way to the next one.
void Pool::wake_threads() {
  update_demand();
  const int tasks = running_ + count_of(ready_) + count_of(pinned_) + count_of(joining_);
  while (threads_started_ < std::min(thread_count_, tasks) && may_work()) {
    threads_->start([this, thread = *free_threads_.begin()] { work(thread); });
    free_threads_.erase(free_threads_.begin());
    ++threads_started_;
  }
}

void Pool::wake_owner() {
  if (threads_) threads_->wake_owner();
}

void Pool::fail(Failure failure) {
  if (!std::exchange(has_failed_, true)) outbox_.failure = std::move(failure);
  stop_.request();
  wake_owner();
}

void Pool::work(int thread) {
  Lock lock(mutex_);
  while (Node* const node = dequeue()) {
    node->thread = thread;
    run(*node, lock, false);
  }
  free_threads_.insert(thread);
  if (--threads_started_ == 0) wake_owner();
}

bool Pool::run_turn() {
  Lock lock(mutex_);
  Node* const node = dequeue();
  if (node != nullptr) run(*node, lock, true);
  return node != nullptr;
}

void Pool::run(Node& node, Lock& lock, bool for_one_turn) {
  ++running_;
  outbox_.tasks += std::exchange(node.is_new, false) ? 1 : 0;
  const int thread = node.thread;
  const int most_turns = for_one_turn || policy_.bytes_reloaded_per_turn > 0 ? 1 : most_quiet_turns;
  try {
    for (bool goes_on = true; goes_on;) {
      const bool only_joins = node.lineage.progress == Progress::waiting;
      if (!only_joins) give_while_wanted(node, lock);
      goes_on = take_turn(node, lock, Taker::nobody, [&](Turn& turn) {
        return only_joins ? Progress::waiting : advance(node, turn, most_turns);
      });
      if (goes_on && (for_one_turn || must_yield())) {
        enqueue(node);
        goes_on = false;
      }
    }
  } catch (...) {
    if (!lock) lock.lock();
    fail(Failure::current());
  }
  offers_[thread] = 0;
  --running_;
  update_demand();
}

void Pool::give_while_wanted(Node& node, Lock& lock) {
  for (bool gave = true; gave;) {
    offers_[node.thread] = policy_.is_worth_giving(node.offer, true) ? node.offer.work : 0;
    const Taker taker = taker_of(node);
    if (taker == Taker::nobody) return;
    int& giving = taker == Taker::rank ? giving_to_ranks_ : giving_to_threads_;
    ++giving;
    gave = false;
    take_turn(node, lock, taker, [&](Turn& turn) {
      node.task->give_away(turn);
      gave = !turn.children.empty() || !turn.siblings.empty();
      return Progress::working;
    });
    --giving;
  }
  offers_[node.thread] = 0;  // an offer that was empty must not hold the others back
}

// Runs without the lock. Turns that concern nobody else follow each other as one.
Progress Pool::advance(Node& node, Turn& turn, int most_turns) const {
  for (;; turn.steps = policy_.turn_steps) {
    const Progress progress = node.task->advance(turn);
    const bool is_quiet = progress == Progress::working && turn.children.empty() && turn.siblings.empty() &&
                          turn.reports.empty() && --most_turns > 0;
    if (is_quiet && simulation != nullptr) now();  // which lets the other simulated threads run
    const Demand demand = demand_;
    if (!is_quiet || node.must_check_in || demand == Demand::anything || stop_.requested() ||
        (demand == Demand::gift && policy_.is_worth_giving(node.task->offer(), false)))
      return progress;
    node.quiet_steps += policy_.turn_steps - turn.steps;
  }
}

template <class Action>
bool Pool::take_turn(Node& node, Lock& lock, Taker taker, Action action) {
  Turn turn{{interruption_, policy_.turn_steps},
            job_.workplace(),
            node.lineage.parent == 0,
            node.children.whole > 0};
  std::vector<TaskPointer> answers = std::exchange(node.answers, {});
  node.is_running = true;
  node.must_check_in = false;
  update_demand();
  lock.unlock();

  const std::string_view type = node.task->type();
  const double start = now();
  for (TaskPointer& answer : answers) node.task->join(*std::exchange(answer, nullptr));
  Progress progress = Progress::working;
  try {
    progress = action(turn);
  } catch (const Interrupted&) {
    // The stop stands, so there will be no other turn.
  }
  const bool has_ended = progress == Progress::done || progress == Progress::answered;
  // Either would end the job as complete while some of its work is open.
  if (has_ended && turn.has_children) throw std::logic_error("a task has ended before its children");
  if (turn.is_root && !turn.siblings.empty()) throw std::logic_error("the root task has spawned a sibling");
  if (progress == Progress::done) node.task.reset();
  if (node.task) reload_if_due(node);
  node.offer = progress == Progress::working ? node.task->offer() : Offer{};
  const double end = now();
  if (Timeline& timeline = timelines_[node.thread]; timeline.is_kept())
    timeline.add(turn.is_root ? std::string("root: ").append(type) : type, start, end);

  lock.lock();
  outbox_.busy_seconds += end - start;
  outbox_.steps += std::exchange(node.quiet_steps, 0) + policy_.turn_steps - turn.steps;
  // The root's reports tell when a stage begins.
  if (turn.is_root && !turn.reports.empty()) wake_owner();
  node.is_running = false;
  node.lineage.progress = progress;
  book(node, turn, taker);
  // A task whose children are all back does not wait. It is saved as waiting all the same, by `book` above,
  // since the snapshot may hold a child that was still open when this turn began.
  if (progress == Progress::waiting && node.children.whole == 0) node.lineage.progress = Progress::working;
  const bool goes_on = node.lineage.progress == Progress::working;
  node.is_asleep = node.lineage.progress == Progress::waiting;
  if (node.is_asleep && !node.answers.empty()) joining_.push_back(&node);
  if (has_ended) {
    auto [lineage, answer] = take_out(node);
    deliver(lineage, std::move(answer));
  }
  // A thread that leaves its task will take a ready one, so it counts as idle here. Otherwise that task would
  // wake a second thread, or be offered to another rank.
  running_ -= goes_on ? 0 : 1;
  wake_threads();
  const bool can_give = has_gifts();
  running_ += goes_on ? 0 : 1;
  if (can_give || has_root_ended_ || !answers_.empty() || outbox_.snapshot ||
      untaken_bytes_ > policy_.most_untaken_bytes / 2)
    wake_owner();
  return goes_on;
}

void Pool::book(Node& node, Turn& turn, Taker taker) {
  const bool saves = std::exchange(node.saves_after_turn, false);
  outbox_.effort.add(turn.effort);
  for (Bytes& report : turn.reports) {
    untaken_bytes_ += std::ssize(report);
    (held_reports_ && !saves ? *held_reports_ : outbox_.reports).push_back(std::move(report));
  }
  const auto add = [&](const Lineage& lineage, TaskPointer task) {
    Node& added = add_node(lineage, std::move(task));
    if (saves) add_to_snapshot(added);
  };
  for (TaskPointer& sibling : turn.siblings)
    add({.parent = node.lineage.parent, .halvings = ++node.lineage.halvings}, std::move(sibling));
  node.children.whole += count_of(turn.children);
  for (auto child = turn.children.rbegin(); child != turn.children.rend(); ++child)
    add({.parent = node.lineage.name}, std::move(*child));
  if (saves) add_to_snapshot(node);
  if (saves && --unsaved_turns_ == 0) outbox_.snapshot = std::exchange(snapshot_, {});
  if (taker != Taker::rank || (turn.children.empty() && turn.siblings.empty())) return;
  gifts_.push_back(take_out(*ready_.back()));
  ready_.pop_back();
}

Pool::OutgoingTask Pool::take_out(Node& node) {
  OutgoingTask outgoing{node.lineage, std::move(node.task)};
  nodes_.erase(outgoing.first.name);
  return outgoing;
}

void Pool::reload_if_due(Node& node) {
  node.reload_credit += policy_.bytes_reloaded_per_turn;
  if (node.reload_credit <= 0) return;
  const Parcel parcel = packer_.pack({}, node.task.get());
  node.task = packer_.unpack(parcel);
  node.reload_credit -= std::ssize(parcel.task);
}

void Pool::wait(double seconds) {
  Lock lock(mutex_);
  if (has_gifts() || outbox_.has_news() || !answers_.empty()) return;
  lock.unlock();
  threads_->wait(seconds);
}

bool Pool::has_root_ended() const {
  const Lock lock(mutex_);
  return has_root_ended_;
}

void Pool::note_taken(Int bytes) {
  const Lock lock(mutex_);
  untaken_bytes_ -= bytes;
  wake_threads();
}

Pool::Collected Pool::collect(int thieves, int most_gifts) {
  const Lock lock(mutex_);
  const bool is_stopped = stop_.requested();
  if (is_stopped) thieves = most_gifts = 0;
  for (; count_of(gifts_) > thieves; gifts_.pop_back())
    add_node(gifts_.back().first, std::move(gifts_.back().second));
  // Beyond one task for each thief, this rank keeps as many as it gives.
  while (count_of(gifts_) < most_gifts &&
         spare_threads() < (count_of(gifts_) < thieves ? 0 : -count_of(gifts_))) {
    gifts_.push_back(take_out(*ready_.front()));
    ready_.pop_front();
  }
  thieves_ = std::max(thieves - count_of(gifts_), 0);
  Collected collected{std::exchange(outbox_, {}), std::exchange(gifts_, {}), std::exchange(answers_, {})};
  wake_threads();
  collected.idle_threads = may_work() ? std::max(spare_threads(), 0) : 0;
  collected.is_dry = collected.idle_threads == slots_;
  collected.is_at_rest = is_stopped && threads_started_ == 0;
  return collected;
}

bool Pool::halt() {
  const Lock lock(mutex_);
  if (threads_started_ > 0) return false;
  if (has_failed_) return true;  // the task that failed cannot be trusted
  for (auto& [name, node] : nodes_) {
    for (const TaskPointer& answer : std::exchange(node.answers, {})) node.task->join(*answer);
    Turn turn{{stop_}, job_.workplace()};
    node.task->report_early(turn);
    std::ranges::move(turn.reports, std::back_inserter(outbox_.early_reports));
  }
  return true;
}

}  // namespace flowfront::runtime
