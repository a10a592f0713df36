// What passes between the master and a worker rank. Each takes the other's messages in their order.
#pragma once

#include "runtime/pool.hpp"

namespace flowfront::runtime {

enum class Command : std::uint8_t {
  go_on,
  begin_snapshot,  ///< answered at once by `News::marks_snapshot`, and later by the snapshot
  end_snapshot,
  halt,    ///< answered by `News::has_halted`, once no turn is running
  finish,  ///< the job is over; answered by `News::is_last`
};

struct Order {
  Command command = Command::go_on;
  std::vector<Parcel> parcels{};
  std::optional<int> asked{};  ///< as in `Pool::ask`
  Int taken_bytes = 0;         ///< as in `Pool::note_taken`
  std::vector<Name> forgotten{};

  auto fields() { return std::tie(command, parcels, asked, taken_bytes, forgotten); }
};

/// What a rank tells of itself once it has halted.
struct Account {
  double cpu_seconds = 0;
  std::uint64_t peak_memory_bytes = 0;
  Trace::Rank trace{};

  auto fields() { return std::tie(cpu_seconds, peak_memory_bytes, trace); }
};

struct News {
  Outbox outbox{};
  int hunger = 0;
  Int orders_taken = 0;  ///< tells the master whether the hunger is from before its last gift
  /// The rank's later parcels are also in the snapshot that it is about to send.
  bool marks_snapshot = false;
  bool is_stopped = false;
  bool has_halted = false;
  bool is_last = false;
  double sent_at = 0;  ///< by the sender's clock
  std::optional<Account> account{};

  auto fields() {
    return std::tie(outbox, hunger, orders_taken, marks_snapshot, is_stopped, has_halted, is_last, sent_at,
                    account);
  }
};

}  // namespace flowfront::runtime
