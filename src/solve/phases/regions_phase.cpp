#include "solve/phases/regions_phase.hpp"

#include "solver/fronts/region_search.hpp"

namespace flowfront {
namespace {

using Type = RegionItem::Type;

}  // namespace

void RegionsPhase::add_region(Region region, Int tag) {
  region.progress.habits = state_.habits;
  state_.ready.push_back({Type::region, tag, encode(region)});
  ++state_.open;
}

void RegionsPhase::add_own(Bytes body) {
  state_.ready.push_back({Type::own, 0, std::move(body)});
  ++state_.open;
}

std::vector<RegionItem> RegionsPhase::work_on_region(RegionItem item, RegionResult& result,
                                                     const Slice& slice, Effort& effort) const {
  auto region = decode<Region>(item.body);
  std::vector<ShareReturn> returns;
  returns.reserve(item.returns.size());
  for (const Bytes& each : item.returns) returns.push_back(decode<ShareReturn>(each));
  const std::optional<Kernel> ground = region.ground;
  std::optional<Kernel> over_ground;
  std::optional<EpsilonModel> model;
  const Kernel* modelled = nullptr;
  // With two objectives, the epsilon methods send here only what Cbc did not decide.
  if (uses_cbc(request_.method) && region.open.objectives() > 2 && !region.progress.beyond_cbc) {
    modelled = ground ? &over_ground.emplace(Kernel{unpresolved(ground->graph()), {}, ground->origin})
                      : &bench_.whole_network(slice.stop);
    model.emplace(modelled->graph(), formulation_of(request_.method));
  }
  RegionOutcome outcome;
  bench_.with_source(ground ? &*ground : nullptr, slice.stop, [&](FlowSource& source) {
    const RegionTools tools{source, request_.with_flows, model ? &*model : nullptr, modelled};
    outcome = search_region(std::move(region), std::move(returns), tools, slice, effort);
  });
  result.proven = std::move(outcome.proven);
  result.supports = std::move(outcome.supports);
  result.habits = outcome.habits;
  std::vector<RegionItem> rest;
  for (const Share& share : outcome.shares) result.shares.push_back(encode(share));
  if (!result.shares.empty()) {
    result.body = encode(outcome.rest.front());
    return rest;
  }
  for (const Region& part : outcome.rest) rest.push_back({Type::region, item.tag, encode(part)});
  return rest;
}

std::vector<RegionItem> RegionsPhase::work(RegionItem item, RegionResult& result, const Slice& slice,
                                           Effort& effort) const {
  result = {item.type, item.tag, item.join};
  std::vector<RegionItem> rest;
  if (item.type == Type::own) {
    result.body = work_on_own(item.body, slice);
  } else if (item.type == Type::share) {
    ShareReturn returned;
    for (const Share& share :
         search_share(decode<Share>(item.body), request_.with_flows, returned, slice, effort)) {
      rest.push_back({Type::share, item.tag, encode(share), item.join});
    }
    result.body = encode(returned);
  } else {
    rest = work_on_region(std::move(item), result, slice, effort);
  }
  result.rest = count_of(rest);
  return rest;
}

std::optional<RegionItem> RegionsPhase::next(const Stop& stop) {
  if (state_.ready.empty()) plan_more(stop);
  if (state_.ready.empty()) return std::nullopt;
  RegionItem item = std::move(state_.ready.back());
  state_.ready.pop_back();
  return item;
}

void RegionsPhase::take_share(RegionResult result) {
  const auto join = std::find_if(state_.joins.begin(), state_.joins.end(),
                                 [&](const auto& each) { return each.id == result.join; });
  join->region.returns.push_back(std::move(result.body));
  join->open += result.rest - 1;
  if (join->open > 0) return;
  state_.ready.push_back(std::move(join->region));
  state_.joins.erase(join);
}

void RegionsPhase::take(RegionResult result) {
  if (result.type == Type::share) return take_share(std::move(result));
  if (result.shares.empty()) state_.open += result.rest - 1;
  if (result.type == Type::own) return take_own(result.body);
  // Of two verdicts on the listings, the one from the larger contest stands.
  const Habits before = std::exchange(state_.habits, {result.habits});
  if (before.contested > result.habits.contested) {
    std::tie(state_.habits.favourite, state_.habits.contested) = std::tie(before.favourite, before.contested);
  }
  take_points(result.tag, std::move(result.proven), std::move(result.supports));
  if (result.shares.empty()) return;
  state_.joins.push_back(
      {++state_.joins_made, count_of(result.shares), {Type::region, result.tag, std::move(result.body)}});
  for (Bytes& share : result.shares)
    state_.ready.push_back({Type::share, result.tag, std::move(share), state_.joins_made});
}

}  // namespace flowfront
