// How a pool writes its tasks down while they run, and takes them up in a later run.
#include <algorithm>
#include <utility>

#include "runtime/pool.hpp"

namespace flowfront::runtime {

void Pool::add_to_snapshot(Node& node) { snapshot_.push_back(packer_.pack(node.lineage, node.task.get())); }

void Pool::begin_snapshot() {
  const Lock lock(mutex_);
  held_reports_.emplace();
  for (const auto* outgoing : {&gifts_, &answers_}) {
    for (const auto& [lineage, task] : *outgoing) snapshot_.push_back(packer_.pack(lineage, task.get()));
  }
  for (auto& [name, node] : nodes_) {
    for (const TaskPointer& answer : node.answers)
      snapshot_.push_back(packer_.pack({.parent = name, .progress = Progress::answered}, answer.get()));
    node.saves_after_turn = node.is_running;
    node.must_check_in = true;
    unsaved_turns_ += node.is_running ? 1 : 0;
    if (!node.is_running) add_to_snapshot(node);
  }
  if (unsaved_turns_ == 0) outbox_.snapshot = std::exchange(snapshot_, {});
}

void Pool::end_snapshot() {
  const Lock lock(mutex_);
  if (held_reports_) std::ranges::move(*held_reports_, std::back_inserter(outbox_.reports));
  held_reports_.reset();
}

// The names of the earlier run are given up, and each task counts as a whole share of its parent.
void Pool::restore(const Snapshot& snapshot) {
  const Lock lock(mutex_);
  Packer earlier(job_, 0);
  for (const auto& [name, bytes] : snapshot.values) earlier.hold({name, {}, bytes});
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
    node.is_asleep = parcel.lineage.progress == Progress::waiting && node.children.whole > 0;
    if (node.is_asleep && !node.answers.empty()) joining_.push_back(&node);
    if (node.is_asleep) continue;
    node.lineage.progress = Progress::working;
    enqueue(node);
  }
  has_root_ended_ = nodes_.empty();
  wake_threads();
}

}  // namespace flowfront::runtime
