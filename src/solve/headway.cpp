#include "solve/headway.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "solver/points/state_table.hpp"

namespace flowfront {

// Long runs come from faces, which share only their ends, so they are counted without a look at their points.
void PointCount::add(std::string_view batch) {
  constexpr Int long_run = 64;
  for (BatchReader reader(batch); reader.next();) {
    add_point(reader.cost());
    if (reader.left_in_run() < long_run) continue;
    in_long_runs_ += static_cast<double>(reader.left_in_run() - 1);
    reader.skip(reader.left_in_run() - 1);
  }
}

void PointCount::add_point(std::span<const Int> cost) {
  constexpr std::size_t most_hashes = 1 << 16;  // which leaves an error of about half a percent
  const auto is_left_out = [&](std::uint64_t hash) { return std::countl_zero(hash) < zero_bits_; };
  const std::uint64_t hash = hash_of(cost);
  if (!is_left_out(hash)) hashes_.insert(hash);
  if (hashes_.size() <= most_hashes) return;
  ++zero_bits_;
  std::erase_if(hashes_, is_left_out);
}

std::string PointCount::text() const {
  if (hashes_.empty()) return {};
  return fmt::format("; {}{:.0f} points proven", zero_bits_ > 0 || in_long_runs_ > 0 ? "about " : "",
                     std::ldexp(static_cast<double>(hashes_.size()), zero_bits_) + in_long_runs_);
}

void StageClock::note(const Headway& headway, double now) {
  if (!headway.items.empty()) {
    all_ = headway;
    ended_ = {};
    started_ = now;
  } else if (headway.stage == all_.stage) {
    ended_.count += headway.count;
    ended_.steps += headway.steps;
  }
}

std::string StageClock::text(double now) const {
  constexpr double telling_share = 0.05;
  if (ended_.count >= all_.count) return {};
  std::string text = fmt::format("; {} of {} {} open", all_.count - ended_.count, all_.count, all_.items);
  if (ended_.steps < telling_share * all_.steps) return text;
  return fmt::format("{}, about {:.0f} s to go", text,
                     std::ceil((now - started_) * (all_.steps / ended_.steps - 1)));
}

}  // namespace flowfront
