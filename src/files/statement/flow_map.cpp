#include "files/statement/flow_map.hpp"

#include <algorithm>

#include "model/sparse_flow.hpp"

#include "model/integers.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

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
  return has_repeats && std::ranges::any_of(flow, [&](const ArcFlow& entry) {
           const int back = entry.arc - rows;
           return back >= 0 && back < count_of(back_rows) &&
                  std::ranges::binary_search(flow, back_rows[back], {}, &ArcFlow::arc);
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
  Flow stated = tidy(std::move(parts));
  for (ArcFlow& entry : stated) {
    require_input(!__builtin_mul_overflow(entry.amount, lot_units, &entry.amount),
                  "an amount is too large: with its decimals it must fit 64 bits");
  }
  return stated;
}

}  // namespace flowfront::io
