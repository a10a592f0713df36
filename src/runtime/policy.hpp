// The tuned numbers that decide when tasks are split and moved, and how often ranks poll and report.
#pragma once

#include <algorithm>

#include "model/task.hpp"

namespace flowfront::runtime {

struct Policy {
  /// A task is asked for work, stopped or saved only between its turns, so they are short: 0.3 ms.
  Int turn_steps = 30'000;
  /// Less work than this is done sooner than a sleeping thread wakes up.
  Int least_gift_to_thread = 15'000;
  /// Less work than this is done sooner than it travels to another rank and back.
  Int least_gift_to_rank = 50'000;
  /// A gift is at least this many times the work that it adds, which bounds what more workers waste.
  Int gift_over_cost = 2;
  /// Tasks are split until this many wait, even if nobody is idle. Tests raise it.
  int spare_tasks = 0;
  /// A task is saved and loaded again after a turn for each of so many of its bytes. Tests set it.
  Int bytes_reloaded_per_turn = 0;
  /// A rank pauses while the master has yet to take so much of its reports, as behind a slow reader.
  Int most_untaken_bytes = 4 << 20;
  /// The spans that one rank may record for a trace.
  int spans_in_trace = 0;

  [[nodiscard]] bool is_worth_giving(const Offer& offer, bool to_rank) const {
    return offer.work >= (to_rank ? least_gift_to_rank : least_gift_to_thread) &&
           offer.work >= gift_over_cost * (offer.cost + (to_rank ? offer.cost_of_moving : 0));
  }

  /// Splits and stores tasks at every chance, so that tiny networks reach every path.
  static Policy restless() {
    return {.turn_steps = 60,
            .least_gift_to_thread = 1,
            .least_gift_to_rank = 1,
            .gift_over_cost = 0,
            .spare_tasks = 2,
            .bytes_reloaded_per_turn = 200,
            .most_untaken_bytes = 1 << 10};
  }
};

/// If a rank that was asked for work has given none after so many seconds, another one is asked as well.
/// That is about a turn and a pause between two polls.
inline constexpr double patience_with_donors = 5e-4;
/// A rank asks so many random ones, one by one, before all its lifelines. Those might all give at once.
inline constexpr int random_attempts = 2;
/// A task gives to another rank only if no running one offers this many times more, since small gifts soon
/// leave the taker hungry again.
inline constexpr Int best_offer_over_gift = 4;
/// Values are broadcast in orders of about this size, so that a rank passes one on while the next arrives.
inline constexpr std::size_t bytes_in_order = 256 << 10;
/// A task that has nothing to tell takes so many turns without the pool's lock, which hundreds of threads
/// would queue for. Then its counts are booked.
inline constexpr int most_quiet_turns = 32;
/// The seconds to pause after so many without a message, since a blocking MPI call would spin. A rank that
/// waits between two rounds must wake soon. One that has waited for a second can sleep longer.
constexpr double pause_between_polls(double quiet_seconds) {
  return std::clamp(quiet_seconds / 8, 20e-6, std::clamp(quiet_seconds / 1000, 200e-6, 1e-3));
}
/// While all threads work, a poll takes its time from one of them, so polls are at least so many seconds
/// apart.
inline constexpr double pause_of_busy_rank = 2e-4;
/// Without other ranks, the master wakes up after so many seconds to look at the clock.
inline constexpr double pause_of_lone_master = 0.01;
/// A busy rank sends its results no more often than this, in seconds.
inline constexpr double pause_between_results = 0.01;
/// After a stop, a turn has so many seconds to end before it is interrupted and its work is lost. So even
/// the shortest runs get past a step that cannot be saved halfway.
inline constexpr double grace_of_turns = 0.25;
/// The seconds between two lines of progress.
inline constexpr double progress_every = 5;
/// A span takes at most 140 bytes of a trace and a stage 1,300, so the file stays under 50 MB.
inline constexpr int most_spans_in_trace = 300'000;
inline constexpr int most_stages_in_trace = 4000;
inline constexpr std::size_t longest_stage_name = 200;

}  // namespace flowfront::runtime
