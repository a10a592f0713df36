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

  [[nodiscard]] bool has_ended() const {
    return progress == Progress::done || progress == Progress::answered;
  }
};

struct Parcel {
  /// A shared value that the task refers to, or a part of one.
  struct Attachment {
    Name name = 0;
    bool is_broadcast = false;
    std::shared_ptr<const Bytes> bytes{};  ///< null if every rank has them
  };

  Lineage lineage{};
  Bytes task{};  ///< its type and its fields; empty if it has ended without an answer
  std::vector<Attachment> attachments{};
};

/// All tasks of a run at one moment.
struct Snapshot {
  std::vector<Parcel> parcels{};
  Checkpoint::Values values{};
};

/// A value of the root task, or a part of one, on its way to all ranks.
struct Publication {
  Name name = 0;
  std::string type{};
  std::shared_ptr<const Bytes> bytes{};
  bool is_broadcast = false;  ///< false for a part
};

/// Packs and unpacks the tasks of one rank, and knows its shared values by name. Safe on many threads.
class Packer {
 public:
  /// Keeps `job` by reference.
  Packer(const Job& job, int rank) : job_(job), next_name_(first_name_of(rank)) {}

  /// `task` may be null.
  Parcel pack(const Lineage& lineage, Task* task);
  TaskPointer unpack(const Parcel& parcel);

  /// On rank 0: takes the broadcast values out of a parcel, and appends those that the other ranks lack,
  /// parts first. Later parcels only name them.
  void publish(Parcel& parcel, std::vector<Publication>& values);
  /// On rank 0: drops the published values that no task there holds any more, and returns their names.
  std::vector<Name> withdraw_dead_values();
  /// On rank 0: adds a parcel of any rank, and each of its values once.
  void add_to(Snapshot& snapshot, Parcel parcel) const;

  /// Keeps a value until it is released. If its type has come before, it is decoded now and not when the
  /// first task needs it, so that the ranks do not decode it one after another as the work spreads.
  void hold(const Publication& value);
  void release(Name name);

 private:
  class Names;
  struct Entry {
    std::weak_ptr<const SharedValue> value{};
    std::shared_ptr<const Bytes> bytes{};
    std::vector<Name> parts{};  ///< the values that the bytes refer to
    bool is_broadcast = false;  ///< as it was published, for decoding it without a parcel
    bool is_everywhere = false;
    bool is_held = false;
    SharedNames::Pointer keep_alive{};
  };

  void publish(Name name, std::vector<Publication>& values);
  void sweep_if_due();

  const Job& job_;
  mutable std::recursive_mutex mutex_;
  Name next_name_;
  std::unordered_map<Name, Entry> entries_;
  std::map<std::weak_ptr<const SharedValue>, Name, std::owner_less<>> names_;
  std::map<std::string_view, SharedNames::Reader> readers_;  ///< by type
  Int sweep_credit_ = 0;                                     ///< in bytes
};

}  // namespace flowfront::runtime
