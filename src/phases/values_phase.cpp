#include "phases/values_phase.hpp"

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
  for (ValueSearch& search : find_values(std::move(item.search), request_.method, log, slice, effort)) {
    rest.push_back({item.place, item.unit, std::move(search)});
  }
  result = {item.place, item.unit, log.finish()};
  return rest;
}

std::optional<ValuesItem> ValuesPhase::next(const Stop& /*stop*/) {
  const std::vector<Face>& faces = sweep_.list().faces;
  state_.faces.resize(faces.size());
  const std::optional<BlockCursor> place = state_.cursor.advance(faces);
  if (!place) return std::nullopt;
  const std::vector<Block>& blocks = faces[place->face].blocks;
  state_.faces[place->face].resize(blocks.size());
  // On a face, the first cost determines the second.
  return ValuesItem{*place, 0, {blocks[place->block].graph.with_objectives({{1, 0}})}};
}

void ValuesPhase::take(ValuesResult result) {
  BlockValues& block = state_.faces[result.place.face][result.place.block];
  FoundValues& known = block.found;
  block.unit = result.unit;
  for (int i = 0; i < count_of(result.found.witnessed); ++i) {
    if (contains(known.runs, result.found.witnessed[i])) continue;
    known.witnessed.push_back(result.found.witnessed[i]);
    known.witnesses.add(result.found.witnesses.at(i));
  }
  known.runs = unite(known.runs, result.found.runs);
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
