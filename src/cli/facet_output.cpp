#include "cli/facet_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "files/results/result_writer.hpp"
#include "files/text/text.hpp"
#include "solve/weights/weights.hpp"

namespace flowfront::cli {

void FacetOutput::add(const Front& piece) {
  if (!extreme_) extreme_.emplace(piece.objectives(), Set::extreme);
  for (std::size_t point = 0; point < piece.size(); ++point, ++points_) {
    if (piece.kind(point) != Kind::extreme) continue;
    extreme_->add(piece.cost(point), Kind::extreme);
    places_.push_back(points_);
  }
}

bool FacetOutput::finish(bool has_whole_front, const Stop& stop) {
  for (const Objective& objective : extreme_->objectives())
    output_.write(io::csv_cell(objective.name + " weight") + ',');
  output_.write("least weighted cost,points\n");
  std::vector<Facet> all;
  try {
    if (has_whole_front) all = facets(*extreme_, stop);
  } catch (const Interrupted&) {
    // The front is written, and stays complete.
  }
  if (all.empty())
    output_.write(
        fmt::format("{}: the run was stopped early and the facets are missing\n", io::partial_marker));
  for (Facet& facet : all) {
    for (std::size_t& point : facet.points) point = places_[point] + 1;
    output_.write(
        fmt::format("{},{},{}\n", fmt::join(facet.weights, ","), facet.least, fmt::join(facet.points, " ")));
  }
  output_.commit();
  return !all.empty();
}

}  // namespace flowfront::cli
