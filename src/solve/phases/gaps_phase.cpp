#include "solve/phases/gaps_phase.hpp"

#include <fmt/format.h>

#include "solver/values/gap_region.hpp"

namespace flowfront {

void GapsPhase::plan_more(const Stop& /*stop*/) {
  for (; own_.next < count_of(values_.doubts()) && state_.ready.empty(); ++own_.next) {
    const BlockDoubts& doubts = values_.doubts()[own_.next];
    const BlockCursor place = doubts.place;
    const Runs gaps = subtract(doubts.doubts.gaps, values_.faces()[place.face][place.block].found.runs);
    if (gaps.empty()) continue;
    Circulation block = sweep_.list().faces[place.face].blocks[place.block].graph.with_objectives({{1, 0}});
    divide_by_lattice(block);
    const Kernel kernel{unpresolved(std::move(block)), {}, {}};
    // The two ends share no listing. Apart from the start, they do the same work on any number of workers.
    const Int highest = doubts.doubts.highest;
    for (const Run other_half : {Run{0, highest / 2}, Run{highest / 2 + 1, highest}}) {
      const Runs half = subtract(gaps, {other_half});
      if (!half.empty()) add_region(region_of_gaps(kernel, highest, half), own_.next);
    }
  }
}

void GapsPhase::take_points(Int tag, ProvenPoints points, std::vector<Support> /*supports*/) {
  ValueLog log(request_.with_flows);
  for (int i = 0; i < count_of(points.found.points); ++i) {
    log.add(points.found.points[i][0], [&] { return points.found.flows.at(i); });
  }
  values_.add_values(values_.doubts()[tag].place, log.finish());
}

std::string GapsPhase::progress() const {
  return fmt::format("blocks with gaps: {} of {}", own_.next, values_.doubts().size());
}

}  // namespace flowfront
