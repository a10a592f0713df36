// Sets of integers as runs. Values may be few and far apart, so nothing is sized by their range.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "model/integers.hpp"

namespace flowfront {

struct Run {
  Int first = 0;
  Int last = 0;

  [[nodiscard]] Int size() const { return last - first + 1; }
};

/// Rising, and no two touch.
using Runs = std::vector<Run>;

/// Work on a longer list is long enough to look at a stop.
inline constexpr std::size_t long_list_of_runs = 1000;

/// The first run that does not end before `value`.
Runs::const_iterator run_reaching(const Runs& runs, Int value);
bool contains(const Runs& runs, Int value);
/// `left`, and `right` moved by `shift`.
Runs unite(const Runs& left, const Runs& right, Int shift = 0);
/// The values of `left` that are not in `right`.
Runs subtract(const Runs& left, const Runs& right);

/// A set that grows value by value.
class ValueSet {
 public:
  /// Returns whether any value was new.
  bool insert(Run run);
  bool insert(Int value) { return insert(Run{value, value}); }
  /// The values of `ranges` that are not in the set.
  [[nodiscard]] Runs missing(const Runs& ranges) const;
  [[nodiscard]] Runs runs() const;

 private:
  std::map<Int, Int> first_by_last_;
};

}  // namespace flowfront
