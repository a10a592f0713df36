#include "commands/verify/crew.hpp"

#include <fmt/format.h>

#include <future>
#include <system_error>

namespace flowfront::io {

Crew::Crew(const Network& network, int threads, const Stop& stop, std::function<void(std::string_view)> log)
    : whole_(Subnetwork::whole(network)), threads_(threads), stop_(stop), log_(std::move(log)) {
  members_.push_back({Meter(stop, work_left_, [this] { tell_progress(); })});
  members_.front().simplex.emplace(whole_, meter());
}

void Crew::begin(std::string_view steps, std::size_t total) {
  steps_ = steps;
  steps_in_all_ = total;
  steps_done_ = 0;
}

void Crew::tell_progress() {
  constexpr double every_seconds = 5;
  if (!log_ || clock_seconds() < last_told_ + every_seconds) return;
  last_told_ = clock_seconds();
  log_(fmt::format("progress: {}{} {}", steps_done_.load(),
                   steps_in_all_ > 0 ? fmt::format(" of {}", steps_in_all_) : "", steps_));
}

void Crew::run(std::size_t count, const Task& task) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&](Member& member) {
    try {
      for (std::size_t index = next++; index < count; index = next++) {
        if (!member.simplex) member.simplex.emplace(whole_, member.meter);
        task(index, member.meter, *member.simplex);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> others;  // each waits for its thread when it goes
  try {
    for (std::size_t number = 1; number < std::min<std::size_t>(threads_, count); ++number) {
      if (number == members_.size()) members_.push_back({Meter(stop_, work_left_)});
      others.push_back(std::async(std::launch::async, work, std::ref(members_[number])));
    }
  } catch (const std::system_error&) {
    threads_ = count_of(others) + 1;  // the system allows no more
  }
  work(members_.front());
  for (std::future<void>& other : others) {
    while (other.wait_for(std::chrono::seconds(1)) == std::future_status::timeout) tell_progress();
    other.get();
  }
}

}  // namespace flowfront::io
