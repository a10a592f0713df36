#include "solve/phases/values_phase.hpp"

#include <fmt/format.h>

namespace flowfront {

BlockSum sum_of_blocks(const std::vector<BlockValues>& blocks, bool splittable, const Stop& stop) {
  std::vector<BlockSum::Term> terms;
  terms.reserve(blocks.size());
  for (const BlockValues& block : blocks) terms.push_back({block.unit, block.found.runs});
  return {std::move(terms), splittable, stop};
}

Int count_block_values(const std::vector<std::vector<BlockValues>>& faces) {
  Int values = 0;
  for (const std::vector<BlockValues>& face : faces) {
    for (const BlockValues& block : face) values += count_values(block.found.runs) - 1;
  }
  return values;
}

std::vector<ValuesItem> ValuesPhase::work(ValuesItem item, ValuesResult& result, const Slice& slice,
                                          Effort& effort) const {
  if (!item.search.started) item.unit = divide_by_lattice(item.search.block)[0];
  ValueLog log(request_.with_flows);
  std::vector<ValuesItem> rest;
  for (ValueSearch& search :
       find_values(std::move(item.search), request_.method, log, result.doubts, slice, effort)) {
    rest.push_back({item.place, item.unit, std::move(search)});
  }
  result = {item.place, item.unit, log.finish(), std::move(result.doubts)};
  return rest;
}

std::optional<ValuesItem> ValuesPhase::next(const Stop& stop) {
  const std::vector<Face>& faces = sweep_.list().faces;
  state_.faces.resize(faces.size());
  while (const std::optional<BlockCursor> place = state_.cursor.advance(faces)) {
    const std::vector<Block>& blocks = faces[place->face].blocks;
    state_.faces[place->face].resize(blocks.size());
    // On a face, the first cost determines the second.
    ValuesItem item{*place, 0, {blocks[place->block].graph.with_objectives({{1, 0}})}};
    if (request_.method != Method::automatic || !is_one_cycle(item.search.block)) return item;
    // Most blocks are one cycle, which is quicker to settle than to send.
    ValuesResult result;
    Effort effort;
    work(std::move(item), result, {stop}, effort);
    take(std::move(result));
  }
  return std::nullopt;
}

void ValuesPhase::add_values(BlockCursor place, const FoundValues& found) {
  FoundValues& known = state_.faces[place.face][place.block].found;
  for (int i = 0; i < count_of(found.witnessed); ++i) {
    if (contains(known.runs, found.witnessed[i])) continue;
    known.witnessed.push_back(found.witnessed[i]);
    known.witnesses.add(found.witnesses.at(i));
  }
  known.runs = unite(known.runs, found.runs);
}

void ValuesPhase::take(ValuesResult result) {
  const BlockCursor place = result.place;
  state_.faces[place.face][place.block].unit = result.unit;
  add_values(place, result.found);
  if (result.doubts.gaps.empty()) return;
  // The parts of one block end at about the same time. If one is missed here, it only gets a region of its
  // own.
  const auto recent = doubts_.rbegin() + std::min(count_of(doubts_), 1000);
  const auto same = std::find_if(doubts_.rbegin(), recent, [&](const BlockDoubts& each) {
    return each.place.face == place.face && each.place.block == place.block;
  });
  if (same == recent) return doubts_.push_back({place, std::move(result.doubts)});
  same->doubts.gaps = unite(same->doubts.gaps, result.doubts.gaps);
}

void ValuesPhase::save(Encoder& out) {
  TypedPhase::save(out);
  out.put(doubts_);
}

void ValuesPhase::load(Decoder& in) {
  TypedPhase::load(in);
  in.get(doubts_);
}

Int ValuesPhase::backlog() const {
  const std::vector<Face>& faces = sweep_.list().faces;
  if (state_.cursor.face == count_of(faces)) return 0;
  return count_of(faces) - state_.cursor.face + count_of(faces[state_.cursor.face].blocks) -
         state_.cursor.block;
}

std::string ValuesPhase::progress() const {
  return fmt::format("faces: {} of {}, with {} values in their blocks", std::max(state_.cursor.face - 1, 0),
                     sweep_.edge_count(), count_block_values(state_.faces));
}

}  // namespace flowfront
