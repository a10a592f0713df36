#include "solve/phases/count_phase.hpp"

#include <fmt/format.h>

namespace flowfront {

std::vector<CountItem> CountPhase::work(CountItem item, CountResult& result, const Slice& slice,
                                        Effort& effort) const {
  BigInt count = 0;
  std::vector<CountItem> rest;
  for (CountSearch& search : count_block(std::move(item.search), count, slice, effort)) {
    rest.push_back({item.place, std::move(search)});
  }
  result = {item.place, count.str()};
  return rest;
}

std::optional<CountItem> CountPhase::next(const Stop& /*stop*/) {
  const std::vector<Face>& faces = faces_().faces;
  state_.counts.resize(faces.size());
  const std::optional<BlockCursor> place = state_.cursor.advance(faces);
  if (!place) return std::nullopt;
  const std::vector<Block>& blocks = faces[place->face].blocks;
  state_.counts[place->face].resize(blocks.size(), "0");
  return CountItem{*place, {blocks[place->block].graph}};
}

void CountPhase::take(CountResult result) {
  std::string& count = state_.counts[result.place.face][result.place.block];
  count = (BigInt(count) + BigInt(result.count)).str();
}

std::string CountPhase::total(bool complete) const {
  BigInt total = 0;
  for (std::size_t face = 0; face < state_.counts.size(); ++face) {
    BigInt product = 1;
    for (const std::string& count : state_.counts[face]) product *= std::max(BigInt(count), BigInt(1));
    total = complete ? total + product * faces_().faces[face].multiplicity : std::max(total, product);
  }
  return total.str();
}

std::string CountPhase::progress() const {
  return fmt::format("counting faces and their overlaps: {} of {}", state_.cursor.face, state_.counts.size());
}

}  // namespace flowfront
