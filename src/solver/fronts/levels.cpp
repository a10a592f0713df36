#include "solver/fronts/levels.hpp"

#include <cmath>

namespace flowfront {

Wide Levels::next(Wide needed) const {
  const double first = habits_.first_height * unit_;
  const double gap =
      record_.work > 0 ? std::max(gap_of(*record_.listed) * record_.growth, first / 16) : first;
  if (gap * std::sqrt(record_.growth) >= gap_of(needed)) return needed;
  return std::max(least_ + static_cast<Wide>(gap), lowest_new());
}

std::optional<Wide> Levels::retreat(Visit& visit, Wide needed) {
  const double work = std::max(record_.work, small_work_);
  if (visit.level <= lowest_new() || visit.clock < 2 * work) return std::nullopt;
  if (visit.clock < record_.patience * work) {
    const bool much_less = gap_of(needed) * record_.growth < gap_of(visit.level);
    return much_less ? std::optional(std::max(needed, lowest_new())) : std::nullopt;
  }
  // The work may jump at one level. More patience ends the search for that level.
  record_.patience *= 2;
  record_.growth = std::sqrt(record_.growth);
  if (record_.work == 0 && visit.retreats == 0)
    habits_.first_height = std::min(habits_.first_height, gap_of(visit.level) / unit_) * 0.7;
  const int halvings = 1 << std::min(visit.retreats++, 6);
  return std::max(lowest_new(), std::min(needed, lowest_new() + ((visit.level - lowest_new()) >> halvings)));
}

void Levels::note_listing(Wide level, double work, bool reached_all) {
  constexpr double wanted_growth = 4;
  if (record_.work == 0) {
    const bool at_first_height = gap_of(level) + 1 >= habits_.first_height * unit_;
    if (work < small_work_ && !reached_all && at_first_height) habits_.first_height *= 1.15;
    if (work > 4 * small_work_ && at_first_height) habits_.first_height *= 0.9;
  } else if (gap_of(*record_.listed) > 0) {
    const double power = std::log(work / record_.work) / std::log(gap_of(level) / gap_of(*record_.listed));
    const double aim = std::max(wanted_growth, small_work_ / work);
    record_.growth =
        power > 1 ? std::clamp(std::pow(aim, 1 / power), 1.05, 2.0) : std::min(2 * record_.growth, 3.0);
  }
  record_.listed = level;
  record_.work = work;
}

}  // namespace flowfront
