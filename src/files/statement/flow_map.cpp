#include "files/statement/flow_map.hpp"

#include <algorithm>

#include "flowfront/error.hpp"
#include "model/integers.hpp"

namespace flowfront::io {
namespace {

bool by_arc(const ArcFlow& a, const ArcFlow& b) { return a.arc < b.arc; }

void append_joint_amounts(const FlowMap& map, const Flow& flow, Flow& parts) {
  std::vector<Int> left = map.supplies;
  for (const auto& [arc, amount] : flow) {
    left[map.ends[2 * arc]] -= amount;
    left[map.ends[2 * arc + 1]] += amount;
  }
  for (const FlowMap::Joint& joint : map.joints) {
    parts.push_back({joint.row, joint.child_is_tail ? left[joint.child] : -left[joint.child]});
    left[joint.parent] += left[joint.child];
  }
}

}  // namespace

bool FlowMap::is_repeat(const Flow& flow) const {
  return has_repeats && std::any_of(flow.begin(), flow.end(), [&](const ArcFlow& entry) {
           const int back = entry.arc - rows;
           return back >= 0 && back < count_of(back_rows) &&
                  std::binary_search(flow.begin(), flow.end(), ArcFlow{back_rows[back]}, by_arc);
         });
}

Flow FlowMap::operator()(const Flow& flow) const {
  Flow parts;
  for (const auto& [arc, amount] : flow) {
    if (arc < rows) {
      parts.push_back({arc, amount});
    } else if (arc - rows < count_of(back_rows)) {
      parts.push_back({back_rows[arc - rows], -amount});
    }
  }
  if (!joints.empty()) append_joint_amounts(*this, flow, parts);
  std::sort(parts.begin(), parts.end(), by_arc);
  Flow stated;
  for (const ArcFlow& part : parts) {
    if (stated.empty() || stated.back().arc != part.arc) stated.push_back({part.arc, 0});
    stated.back().amount += part.amount;
  }
  std::erase_if(stated, [](const ArcFlow& entry) { return entry.amount == 0; });
  for (ArcFlow& entry : stated) {
    if (__builtin_mul_overflow(entry.amount, lot_units, &entry.amount)) {
      throw Error(Error::Cause::input, "an amount is too large: with its decimals it must fit 64 bits");
    }
  }
  return stated;
}

}  // namespace flowfront::io
