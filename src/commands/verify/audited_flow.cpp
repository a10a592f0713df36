#include "commands/verify/audited_flow.hpp"

#include "flowfront/error.hpp"

namespace flowfront::io {

AuditedFlow::AuditedFlow(const Subnetwork& part)
    : part_(part),
      freedom_(part.links.size()),
      amounts_(part.links.size()),
      unmet_supplies_(part.nodes),
      cost_(part.base.cost),
      cost_to_add_(part.objectives()) {
  ends_.reserve(part.links.size());
  for (int link = 0; link < count_of(part.links); ++link) {
    ends_.emplace_back(part.links[link].tail, part.links[link].head);
    note_freedom(link);
  }
  for (int node = 0; node < count_of(part.supplies); ++node) add_supply(node, part.supplies[node]);
}

void AuditedFlow::note_freedom(int link) {
  const Subnetwork::Link& bounds = part_.links[link];
  if (amounts_[link] < bounds.lower || amounts_[link] > bounds.upper) {
    throw Error(Error::Cause::system, "the verifier's own flow left its bounds");
  }
  freedom_[link] =
      (amounts_[link] < bounds.upper ? may_rise : 0) | (amounts_[link] > bounds.lower ? may_fall : 0);
}

void AuditedFlow::add_supply(int node, Wide amount) {
  if (unmet_supplies_[node] != 0) --unbalanced_nodes_;
  unmet_supplies_[node] += amount;
  if (unmet_supplies_[node] != 0) ++unbalanced_nodes_;
}

void AuditedFlow::add(int link, Wide amount) {
  constexpr Wide small_amount = Wide{1} << 60;
  constexpr Wide small_sum = Wide{1} << 125;
  amounts_[link] += amount;
  note_freedom(link);
  add_supply(ends_[link].first, -amount);
  add_supply(ends_[link].second, amount);
  for (int k = 0; k < count_of(cost_); ++k) {
    if (magnitude(amount) < small_amount && magnitude(cost_to_add_[k]) < small_sum) {
      cost_to_add_[k] += amount * part_.cost(link, k);
    } else {
      cost_[k] += Big(amount) * part_.cost(link, k);
    }
  }
}

const BigPoint& AuditedFlow::cost() {
  for (int k = 0; k < count_of(cost_); ++k) cost_[k] += Big(std::exchange(cost_to_add_[k], 0));
  return cost_;
}

}  // namespace flowfront::io
