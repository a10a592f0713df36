// Tasks as bytes. They take this form only to move to another rank or into a checkpoint.
#pragma once

#include <map>
#include <mutex>
#include <unordered_map>

#include "runtime/job.hpp"

namespace flowfront::runtime {

/// Names a task or a shared value on all ranks. It holds the rank that gave it out, and is never 0.
using Name = std::uint64_t;
inline constexpr int name_rank_shift = 44;
constexpr Name first_name_of(int rank) { return (static_cast<Name>(rank) << name_rank_shift) + 1; }
constexpr int rank_of(Name name) { return static_cast<int>(name >> name_rank_shift); }

/// A task's place in the tree.
struct Lineage {
  Name name = 0;
  Name parent = 0;  ///< 0 for the root
  /// A task that spawns a sibling hands it half of its share. The parent wakes once whole shares are back.
  int halvings = 0;
  Progress progress = Progress::working;

  auto fields() { return std::tie(name, parent, halvings, progress); }
  [[nodiscard]] bool has_ended() const {
    return progress == Progress::done || progress == Progress::answered;
  }
};

struct Parcel {
  /// A shared value that the task refers to.
  struct Attachment {
    Name name = 0;
    bool is_broadcast = false;
    std::shared_ptr<const Bytes> bytes{};  ///< null if they travel apart
    SharedNames::Pointer original{};       ///< keeps them within reach, on the rank that packed the task

    auto fields() { return std::tie(name, is_broadcast, bytes); }
  };

  Lineage lineage{};
  Bytes task{};  ///< its type and its fields; empty if it has ended without an answer
  std::vector<Attachment> attachments{};

  auto fields() { return std::tie(lineage, task, attachments); }
};

/// All tasks of a run at one moment.
struct Snapshot {
  std::vector<Parcel> parcels{};
  std::map<Name, std::shared_ptr<const Bytes>> values{};

  auto fields() { return std::tie(parcels, values); }
  /// Keeps each attachment once.
  void add(Parcel parcel);
};

/// Packs and unpacks the tasks of one rank, and knows its shared values by name. Safe on many threads.
class Packer {
 public:
  /// Keeps `job` by reference.
  Packer(const Job& job, int rank) : job_(job), next_name_(first_name_of(rank)) {}

  /// `task` may be null.
  Parcel pack(const Lineage& lineage, Task* task);
  TaskPointer unpack(const Parcel& parcel);

  /// A worker keeps a broadcast value from its arrival until the master says to forget it.
  void keep(Name name, std::shared_ptr<const Bytes> bytes);
  void forget(Name name);
  /// The value, if this rank made or unpacked it and some task still holds it.
  [[nodiscard]] SharedNames::Pointer living(Name name) const;
  [[nodiscard]] std::vector<SharedNames::Pointer> living_values() const;
  /// The bytes of a value that is living or kept.
  std::shared_ptr<const Bytes> bytes_of(Name name);

 private:
  class Names;
  struct Entry {
    std::weak_ptr<const SharedValue> value{};
    std::shared_ptr<const Bytes> bytes{};
    bool is_kept = false;
    SharedNames::Pointer kept{};
  };

  void drop_dead_entries();

  const Job& job_;
  mutable std::recursive_mutex mutex_;
  Name next_name_;
  std::unordered_map<Name, Entry> entries_;
  std::map<std::weak_ptr<const SharedValue>, Name, std::owner_less<>> names_;
};

}  // namespace flowfront::runtime
