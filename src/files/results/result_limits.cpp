#include "files/results/result_limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

/// The same for limits that bound one total from one side.
using LimitKey = std::pair<bool, std::string>;

LimitKey key_of_limit(const Limit& limit) { return {limit.at_least, folded(limit.name)}; }

/// It is greater for a looser limit. A result may record the noise that an option loses.
Wide looseness_of(const Limit& limit) {
  return (limit.at_least ? -1 : 1) *
         rounded_units(without_noise({limit.value, limit.value_decimals}), max_decimals);
}

/// For each key, the looseness of its tightest limit.
std::map<LimitKey, Wide> tightest_of(const std::vector<Limit>& limits) {
  std::map<LimitKey, Wide> tightest;
  for (const Limit& limit : limits) {
    Wide& least = tightest.try_emplace(key_of_limit(limit), looseness_of(limit)).first->second;
    least = std::min(least, looseness_of(limit));
  }
  return tightest;
}

}  // namespace

std::vector<Limit> recorded_limits(const std::filesystem::path& result, const Stop& stop) {
  std::error_code ignored;
  if (result == "-" || !std::filesystem::is_regular_file(result, ignored)) return {};
  TextInput input(result, {}, stop);
  return read_limits(input);
}

void state_limits(const std::vector<Limit>& recorded, ReadOptions& options) {
  const std::map<LimitKey, Wide> tightest = tightest_of(recorded);
  std::set<LimitKey> stated;
  for (const auto& entry : options.at_most) stated.emplace(false, folded(trimmed(entry.first)));
  for (const auto& entry : options.at_least) stated.emplace(true, folded(trimmed(entry.first)));
  for (const Limit& limit : recorded) {
    const LimitKey key = key_of_limit(limit);
    if (looseness_of(limit) > tightest.at(key) || !stated.insert(key).second) continue;
    // With an exponent, no notation can take the decimal mark for another.
    (limit.at_least ? options.at_least : options.at_most)
        .emplace_back(limit.name, fmt::format("{}e-{}", limit.value, limit.value_decimals));
  }
}

// One limit may be stated under two spellings: the user's, and the result's.
const Limit* first_unrecorded(const std::vector<Limit>& stated, const std::vector<Limit>& recorded) {
  std::set<std::pair<LimitKey, Wide>> records;
  for (const Limit& record : recorded) records.emplace(key_of_limit(record), looseness_of(record));
  for (const Limit& limit : stated) {
    const auto is_recorded_as = [&](const Limit& twin) {
      return twin.at_least == limit.at_least && twin.terms == limit.terms &&
             records.contains({key_of_limit(twin), looseness_of(limit)});
    };
    if (!is_recorded_as(limit) && std::ranges::none_of(stated, is_recorded_as)) return &limit;
  }
  return nullptr;
}

const Limit* first_unstated(const std::vector<Limit>& stated, const std::vector<Limit>& recorded) {
  const std::map<LimitKey, Wide> tightest = tightest_of(stated);
  for (const Limit& record : recorded) {
    const auto found = tightest.find(key_of_limit(record));
    if (found == tightest.end() || found->second > looseness_of(record)) return &record;
  }
  return nullptr;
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
