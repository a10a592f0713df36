#include "runtime/pool.hpp"

#include <algorithm>
#include <queue>
#include <utility>

#include "model/invariant.hpp"

namespace flowfront::runtime {

void Outbox::append(Outbox later) {
  std::ranges::move(later.reports, std::back_inserter(reports));
  std::ranges::move(later.early_reports, std::back_inserter(early_reports));
  std::ranges::move(later.parcels, std::back_inserter(parcels));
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
      stop_(stop),
      interruption_(stop, grace_of_turns),
      next_name_(first_name_of(rank)),
      timelines_(std::max(threads, 1), Timeline(ceil_div(policy.spans_in_trace, threads + 1))) {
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
  Node& node = nodes_[lineage.name] = {lineage, std::move(task)};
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

// The names of the earlier run are given up, and each task counts as a whole share of its parent.
void Pool::restore(const Snapshot& snapshot) {
  const Lock lock(mutex_);
  Packer earlier(job_, 0);
  for (const auto& [name, bytes] : snapshot.values) earlier.keep(name, bytes);
  std::unordered_map<Name, Node*> restored;
  for (const Parcel& parcel : snapshot.parcels) {
    if (parcel.lineage.has_ended()) continue;
    Decoder::require(!parcel.task.empty());
    restored[parcel.lineage.name] = &add_node({.progress = Progress::waiting}, earlier.unpack(parcel));
  }
  for (const Parcel& parcel : snapshot.parcels) {
    if (parcel.lineage.parent == 0) continue;
    Decoder::require(restored.contains(parcel.lineage.parent));
    Node& parent = *restored[parcel.lineage.parent];
    if (!parcel.lineage.has_ended()) {
      restored[parcel.lineage.name]->lineage.parent = parent.lineage.name;
      ++parent.children.whole;
    } else if (TaskPointer answer = earlier.unpack(parcel)) {
      parent.answers.push_back(std::move(answer));
    }
  }
  for (const Parcel& parcel : snapshot.parcels) {
    if (parcel.lineage.has_ended()) continue;
    Node& node = *restored[parcel.lineage.name];
    if (parcel.lineage.progress == Progress::waiting && node.children.whole > 0) continue;
    node.lineage.progress = Progress::working;
    enqueue(node);
  }
  has_root_ended_ = nodes_.empty();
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
    leaving_.emplace_back(lineage, std::move(answer));
  } else {
    Node& parent = nodes_.at(lineage.parent);
    if (answer) parent.answers.push_back(std::move(answer));
    parent.children.take_back(lineage.halvings);
    if (parent.children.whole > 0 || parent.lineage.progress != Progress::waiting) return;
    parent.lineage.progress = Progress::working;
    enqueue(parent);
  }
}

void Pool::enqueue(Node& node) { (node.can_move() ? ready_ : pinned_).push_back(&node); }

Pool::Node& Pool::dequeue() {
  Node& node = pinned_.empty() ? *ready_.back() : *pinned_.front();
  if (pinned_.empty())
    ready_.pop_back();
  else
    pinned_.pop_front();
  return node;
}

bool Pool::may_work() const { return untaken_bytes_ <= policy_.most_untaken_bytes && !stop_.requested(); }

int Pool::spare_threads() const {
  return std::max(std::max(thread_count_, 1) - running_ - count_of(pinned_), 0) - count_of(ready_);
}

bool Pool::has_gifts() const { return asked_ > 0 && spare_threads() < 0; }

bool Pool::should_give(const Node& node) const {
  const int unmet = std::max(spare_threads(), policy_.spare_tasks - count_of(ready_)) - giving_;
  return unmet + asked_ > 0 && policy_.is_worth_giving(node.offer, unmet <= 0);
}

// A thread that was started and runs no task is on its way to the next one.
void Pool::wake_threads() {
  while (threads_started_ < std::min(thread_count_, running_ + count_of(ready_) + count_of(pinned_)) &&
         may_work()) {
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
  while ((!ready_.empty() || !pinned_.empty()) && may_work()) {
    Node& node = dequeue();
    node.thread = thread;
    run(node, lock, false);
  }
  free_threads_.insert(thread);
  if (--threads_started_ == 0) wake_owner();
}

bool Pool::run_turn(bool only_pinned) {
  Lock lock(mutex_);
  if ((pinned_.empty() && (only_pinned || ready_.empty())) || !may_work()) return false;
  run(dequeue(), lock, true);
  return true;
}

void Pool::run(Node& node, Lock& lock, bool for_one_turn) {
  ++running_;
  outbox_.tasks += std::exchange(node.is_new, false) ? 1 : 0;
  try {
    for (bool goes_on = true; goes_on;) {
      for (bool gave = true; gave && should_give(node);) {
        ++giving_;
        take_turn(node, lock, [&](Turn& turn) {
          node.task->give_away(turn);
          gave = !turn.children.empty() || !turn.siblings.empty();
          return Progress::working;
        });
        --giving_;
      }
      goes_on = take_turn(node, lock, [&](Turn& turn) { return node.task->advance(turn); });
      if (goes_on && (for_one_turn || !may_work() || count_of(pinned_) > thread_count_ - running_)) {
        enqueue(node);
        goes_on = false;
      }
    }
  } catch (...) {
    if (!lock) lock.lock();
    fail(Failure::current());
  }
  --running_;
}

template <class Action>
bool Pool::take_turn(Node& node, Lock& lock, Action action) {
  Turn turn{{interruption_, policy_.turn_steps},
            job_.workplace(),
            node.lineage.parent == 0,
            node.children.whole > 0};
  std::vector<TaskPointer> answers = std::exchange(node.answers, {});
  node.is_running = true;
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
  check_invariant("a task outlives its children", [&] { return !has_ended || !turn.has_children; });
  if (progress == Progress::done) node.task.reset();
  if (node.task) reload_if_due(node);
  node.offer = progress == Progress::working ? node.task->offer() : Offer{};
  const double end = now();
  if (Timeline& timeline = timelines_[node.thread]; timeline.is_kept())
    timeline.add(turn.is_root ? std::string("root: ").append(type) : type, start, end);

  lock.lock();
  outbox_.busy_seconds += end - start;
  outbox_.steps += policy_.turn_steps - turn.steps;
  // The root's reports tell when a stage begins.
  if (turn.is_root && !turn.reports.empty()) wake_owner();
  node.is_running = false;
  const bool is_awake = progress == Progress::waiting && node.children.whole == 0 && turn.children.empty();
  node.lineage.progress = is_awake ? Progress::working : progress;
  const bool goes_on = node.lineage.progress == Progress::working;
  book(node, turn);
  // This thread takes the newest ready task itself if it is leaving its own.
  running_ -= goes_on ? 0 : 1;
  wake_threads();
  const bool can_give = has_gifts();
  running_ += goes_on ? 0 : 1;
  if (can_give || has_root_ended_ || !leaving_.empty() || outbox_.snapshot ||
      untaken_bytes_ > policy_.most_untaken_bytes / 2)
    wake_owner();
  return goes_on;
}

void Pool::book(Node& node, Turn& turn) {
  const bool owes = std::exchange(node.owes_snapshot, false);
  outbox_.effort.add(turn.effort);
  for (Bytes& report : turn.reports) {
    untaken_bytes_ += std::ssize(report);
    (held_reports_ && !owes ? *held_reports_ : outbox_.reports).push_back(std::move(report));
  }
  const auto add = [&](const Lineage& lineage, TaskPointer task) {
    Node& added = add_node(lineage, std::move(task));
    if (owes) add_to_snapshot(added);
  };
  for (TaskPointer& sibling : turn.siblings)
    add({.parent = node.lineage.parent, .halvings = ++node.lineage.halvings}, std::move(sibling));
  node.children.whole += count_of(turn.children);
  for (auto child = turn.children.rbegin(); child != turn.children.rend(); ++child)
    add({.parent = node.lineage.name}, std::move(*child));
  if (owes) add_to_snapshot(node);
  if (owes && --snapshot_debts_ == 0) outbox_.snapshot = std::exchange(snapshot_, {});
  if (!node.lineage.has_ended()) return;
  deliver(node.lineage, std::move(node.task));
  nodes_.erase(Name{node.lineage.name});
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
  if (has_gifts() || outbox_.has_news() || !leaving_.empty() || (has_root_ended_ && threads_started_ == 0))
    return;
  lock.unlock();
  threads_->wait(seconds);
}

int Pool::hunger() const {
  const Lock lock(mutex_);
  return may_work() ? std::max(spare_threads(), 0) : 0;
}

int Pool::task_count() const {
  const Lock lock(mutex_);
  return count_of(nodes_);
}

bool Pool::has_root_ended() const {
  const Lock lock(mutex_);
  return has_root_ended_;
}

void Pool::ask(int tasks) {
  const Lock lock(mutex_);
  asked_ = tasks;
}

void Pool::split_for_others() {
  Lock lock(mutex_);
  const auto less_work = [](const Node* a, const Node* b) { return a->offer.work < b->offer.work; };
  std::priority_queue largest(ready_.begin(), ready_.end(), less_work);
  while (count_of(ready_) < asked_ && !largest.empty()) {
    Node* const node = largest.top();
    largest.pop();
    if (!policy_.is_worth_giving(node->offer, true)) continue;
    const std::size_t before = ready_.size();
    take_turn(*node, lock, [&](Turn& turn) {
      node->task->give_away(turn);
      return Progress::working;
    });
    for (std::size_t place = before; place < ready_.size(); ++place) largest.push(ready_[place]);
    if (!node->can_move()) {
      std::erase(ready_, node);
      enqueue(*node);
    } else if (ready_.size() > before) {
      largest.push(node);
    }
  }
  while (asked_ > 0 && !ready_.empty()) give_oldest_task();
}

void Pool::give_oldest_task() {
  leaving_.emplace_back(ready_.front()->lineage, std::move(ready_.front()->task));
  ready_.pop_front();
  nodes_.erase(leaving_.back().first.name);
  --asked_;
}

void Pool::note_taken(Int bytes) {
  const Lock lock(mutex_);
  untaken_bytes_ -= bytes;
  wake_threads();
}

Outbox Pool::collect() {
  Lock lock(mutex_);
  while (has_gifts() && !stop_.requested()) give_oldest_task();
  Outbox outbox = std::exchange(outbox_, {});
  const auto leaving = std::exchange(leaving_, {});
  lock.unlock();
  for (const auto& [lineage, task] : leaving) outbox.parcels.push_back(packer_.pack(lineage, task.get()));
  return outbox;
}

void Pool::add_to_snapshot(Node& node) { snapshot_.push_back(packer_.pack(node.lineage, node.task.get())); }

void Pool::begin_snapshot() {
  const Lock lock(mutex_);
  held_reports_.emplace();
  for (const auto& [lineage, task] : leaving_) snapshot_.push_back(packer_.pack(lineage, task.get()));
  for (auto& [name, node] : nodes_) {
    for (const TaskPointer& answer : node.answers)
      snapshot_.push_back(packer_.pack({.parent = name, .progress = Progress::answered}, answer.get()));
    node.owes_snapshot = node.is_running;
    snapshot_debts_ += node.is_running ? 1 : 0;
    if (!node.is_running) add_to_snapshot(node);
  }
  if (snapshot_debts_ == 0) outbox_.snapshot = std::exchange(snapshot_, {});
}

void Pool::end_snapshot() {
  const Lock lock(mutex_);
  if (held_reports_) std::ranges::move(*held_reports_, std::back_inserter(outbox_.reports));
  held_reports_.reset();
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
