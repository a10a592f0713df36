#include "solve/phases/cells_phase.hpp"

#include <fmt/format.h>

namespace flowfront {

std::vector<WeightCell> CellsPhase::work(WeightCell cell, FoundPoints& found, const Slice& slice,
                                         Effort& /*effort*/) const {
  const CellRequest request{bench_.cost_bits(), request_.budgets, request_.with_flows,
                            bench_.problem().graph().arcs() - bench_.problem().graph().nodes,
                            [&](const std::function<void(Optimiser&)>& use) { bench_.with_optimiser(use); }};
  return search_cell(std::move(cell), request, found, slice);
}

std::optional<WeightCell> CellsPhase::next(const Stop& /*stop*/) {
  if (std::exchange(state_.started, true)) return std::nullopt;
  return WeightCell{};
}

void CellsPhase::take(FoundPoints found) {
  state_.extreme.add(found, request_.with_flows, [](int) { return Kind::extreme; });
}

std::string CellsPhase::progress() const { return fmt::format("extreme points: {}", extreme().size()); }

}  // namespace flowfront
