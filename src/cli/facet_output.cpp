#include "cli/facet_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "files/results/result_writer.hpp"
#include "files/text/text.hpp"

namespace flowfront::cli {

void FacetOutput::add(const Front& piece) {
  if (!extreme_) extreme_.emplace(piece.objectives(), Set::extreme);
  extreme_->set_complete(piece.complete());
  for (std::size_t point = 0; point < piece.size(); ++point, ++points_) {
    if (piece.kind(point) != Kind::extreme) continue;
    extreme_->add(piece.cost(point), Kind::extreme);
    places_.push_back(points_);
  }
}

void FacetOutput::finish() {
  for (const Objective& objective : extreme_->objectives())
    output_.write(io::csv_cell(objective.name + " weight") + ',');
  output_.write("least weighted cost,points\n");
  if (!extreme_->complete()) {
    output_.write(
        fmt::format("{}: the run was stopped early and the facets are missing\n", io::partial_marker));
    return output_.commit();
  }
  for (Facet& facet : facets(*extreme_)) {
    for (std::size_t& point : facet.points) point = places_[point] + 1;
    output_.write(
        fmt::format("{},{},{}\n", fmt::join(facet.weights, ","), facet.least, fmt::join(facet.points, " ")));
  }
  output_.commit();
}

}  // namespace flowfront::cli
