// What passes between the ranks during a job. Only the messages of one sender keep their order.
#pragma once

#include "runtime/pool.hpp"

namespace flowfront::runtime {

enum class Command : std::uint8_t {
  publish,         ///< a job's first order says that all ranks have begun it
  begin_snapshot,  ///< answered by `Outbox::snapshot`
  end_snapshot,
  stop,    ///< no more turns start; answered by `News::balance_at_rest`
  halt,    ///< answered by `News::account`, once no turn is running
  finish,  ///< the job is over; answered by `Tag::farewell`
};

/// From the master to all ranks, which so see the same orders in the same sequence.
struct Order {
  Command command = Command::publish;
  std::vector<Publication> values{};
  std::vector<Name> dead_values{};
};

/// From any rank to another.
struct Letter {
  Int orders = 0;                 ///< that the sender had seen; the letter is opened only after them
  std::vector<Parcel> parcels{};  ///< gifts, and tasks that have ended whose parents are on this rank
  std::optional<int> wish{};      ///< as in `Lifelines::note_wish`
  Int taken_bytes = 0;            ///< from the master, as in `Pool::note_taken`
};

/// What a rank tells of itself once it has halted.
struct Account {
  double cpu_seconds = 0;
  std::uint64_t peak_memory_bytes = 0;
  Trace::Rank trace{};
};

/// From a rank to the master.
struct News {
  Outbox outbox{};
  /// Parcels that were sent before a snapshot and came after it.
  std::vector<Parcel> late_parcels{};
  /// With a snapshot: the parcels that the rank had sent by then, less those that it had got.
  Int parcel_balance = 0;
  /// Likewise, once a stopped rank has sent its last parcel. It is told again whenever more have come.
  std::optional<Int> balance_at_rest{};
  std::uint64_t gifts = 0;
  Int memory_growth = 0;  ///< in bytes, since the rank last told it
  bool is_stopped = false;
  double sent_at = 0;  ///< by the sender's clock
  std::optional<Account> account{};

  /// Results can wait a little, and the counts until something else is sent.
  [[nodiscard]] bool is_urgent() const {
    return outbox.snapshot || outbox.failure || !late_parcels.empty() || balance_at_rest || account;
  }
};

}  // namespace flowfront::runtime
