#include "solver/values/block_count.hpp"

#include "solver/paper/all_optimal_flows.hpp"
#include "solver/values/block_values.hpp"
#include "solver/values/programme.hpp"

namespace flowfront {
namespace {

// A wide block can have few flows and a narrow one very many, so cheap tries of both ways come first.
std::optional<BigInt> count_at_once(const Circulation& block, const Stop& stop, Effort& effort) {
  if (is_one_cycle(block)) return BigInt(block.room[0] + block.room[1] + 1);
  if (std::optional<BigInt> count = count_by_programme(block, 100'000, stop)) return count;
  const Int few = 2'000'000 / (block.arcs() + 1);
  Int visited = 0;
  const auto visit = [&](const Point&, const Amounts&) { return ++visited < few; };
  if (find_all_optimal_flows(block, std::vector<Subtree>(1), visit, Slice{stop}, effort).empty())
    return BigInt(visited);
  stop.check();
  return count_by_programme(block, 2'000'000'000, stop);
}

}  // namespace

std::vector<CountSearch> count_block(CountSearch search, BigInt& count, const Slice& slice, Effort& effort) {
  if (search.subtrees.empty()) {
    if (const std::optional<BigInt> all = count_at_once(search.block, slice.stop, effort)) {
      count += *all;
      return {};
    }
    search.subtrees.resize(1);
  }
  std::uint64_t visited = 0;
  const auto visit = [&](const Point&, const Amounts&) { return ++visited != 0; };
  std::vector<Subtree> left =
      find_all_optimal_flows(search.block, std::move(search.subtrees), visit, slice, effort);
  count += visited;
  std::vector<CountSearch> rest;
  for (auto& part : group_into_parts(std::move(left), slice.parts))
    rest.push_back({search.block, std::move(part)});
  return rest;
}

}  // namespace flowfront
