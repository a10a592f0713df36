#include "files/results/result_limits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

bool bounds_same_total(const Limit& one, const Limit& other) {
  return one.at_least == other.at_least && folded(one.name) == folded(other.name);
}

/// It is greater for a looser limit. A result may record the noise that an option loses.
Wide looseness_of(const Limit& limit) {
  const Decimal value = rounded(without_noise({limit.value, limit.value_decimals}), max_decimals);
  return (limit.at_least ? -1 : 1) * power_of_ten(max_decimals - value.decimals) * value.units;
}

template <class Holds>
const Limit* first_limit_without(const std::vector<Limit>& limits, const std::vector<Limit>& others,
                                 Holds holds) {
  const auto found = std::ranges::find_if(limits, [&](const Limit& limit) {
    return std::ranges::none_of(others, [&](const Limit& other) { return holds(limit, other); });
  });
  return found == limits.end() ? nullptr : &*found;
}

}  // namespace

std::vector<Limit> recorded_limits(const std::filesystem::path& result, const Stop& stop) {
  std::error_code ignored;
  if (result == "-" || !std::filesystem::is_regular_file(result, ignored)) return {};
  TextInput input(result, {}, stop);
  return read_limits(input);
}

void state_limits(const std::vector<Limit>& recorded, ReadOptions& options) {
  for (const Limit& limit : recorded) {
    auto& stated = limit.at_least ? options.at_least : options.at_most;
    const auto is_tighter = [&](const Limit& other) {
      return bounds_same_total(limit, other) && looseness_of(other) < looseness_of(limit);
    };
    const auto has_name = [&](const auto& entry) {
      return folded(trimmed(entry.first)) == folded(limit.name);
    };
    // With an exponent, no notation can take the decimal mark for another.
    if (std::ranges::none_of(recorded, is_tighter) && std::ranges::none_of(stated, has_name))
      stated.emplace_back(limit.name, fmt::format("{}e-{}", limit.value, limit.value_decimals));
  }
}

// One limit may be stated under two spellings: the user's, and the result's.
const Limit* first_unrecorded(const std::vector<Limit>& stated, const std::vector<Limit>& recorded) {
  return first_limit_without(stated, recorded, [&](const Limit& limit, const Limit& record) {
    const auto links_them = [&](const Limit& twin) {
      return twin.terms == limit.terms && bounds_same_total(twin, record);
    };
    return limit.at_least == record.at_least && looseness_of(limit) == looseness_of(record) &&
           std::ranges::any_of(stated, links_them);
  });
}

const Limit* first_unstated(const std::vector<Limit>& stated, const std::vector<Limit>& recorded) {
  return first_limit_without(recorded, stated, [](const Limit& record, const Limit& limit) {
    return bounds_same_total(limit, record) && looseness_of(limit) <= looseness_of(record);
  });
}

void restore_question(Result& result, const std::vector<Limit>& stated,
                      const std::function<void(std::string_view)>& log) {
  Front& front = result.front;
  if (result.is_json || front.set() == Set::costs || !front.selection().whole()) return;
  const Kind kind = front.size() > 0 ? front.kind(0) : Kind::nondominated;
  if (kind != Kind::near && (kind != Kind::nondominated || stated.empty())) return;
  Selection selection;
  for (const Limit& limit : stated)
    selection.limits.push_back({limit.name, limit.value, {}, limit.at_least, limit.value_decimals});
  front.set_selection(std::move(selection));
  front.set_complete(false);
  result.lacks_question = true;
  if (log)
    log("warning: the result lacks the last row that says what was asked, so it counts as partial, and as "
        "solved under the limits that are given");
}

}  // namespace flowfront::io
