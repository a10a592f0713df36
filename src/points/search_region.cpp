#include "points/search_region.hpp"

#include <algorithm>

#include "search/box_solver.hpp"

namespace flowfront {

bool SearchRegion::is_closed(const Point& corner) const {
  for (std::size_t end = closed_.size(); end > 0; end -= corner.size()) {
    if (is_within(corner, {closed_.data() + end - corner.size(), corner.size()})) return true;
  }
  return false;
}

void SearchRegion::add_point(const Point& point) {
  const auto hit = std::partition(boxes_.begin(), boxes_.end(),
                                  [&](const Box& box) { return !is_within(point, box.corner); });
  const std::vector<Box> parents(std::make_move_iterator(hit), std::make_move_iterator(boxes_.end()));
  boxes_.erase(hit, boxes_.end());
  for (std::size_t k = 0; k < point.size(); ++k) {
    if (point[k] <= ideal_[k]) continue;
    // A part can only lie inside a box that ends at the same place in this objective.
    std::vector<Point> parts;
    for (const Box& box : boxes_) {
      if (box.corner[k] == point[k] - 1) parts.push_back(box.corner);
    }
    const std::size_t old = parts.size();
    for (const Box& parent : parents) parts.emplace_back(parent.corner)[k] = point[k] - 1;
    for (std::size_t i = old; i < parts.size(); ++i) {
      bool covered = false;
      for (std::size_t j = 0; j < parts.size() && !covered; ++j) {
        covered = j != i && is_within(parts[i], parts[j]) && (j < i || parts[i] != parts[j]);
      }
      if (!covered && !is_closed(parts[i])) boxes_.push_back({parts[i]});
    }
  }
}

void SearchRegion::close(const Point& corner) {
  std::erase_if(boxes_, [&](const Box& box) { return is_within(box.corner, corner); });
  closed_.insert(closed_.end(), corner.begin(), corner.end());
}

// A search closes its box's whole cross-section, so the widest one saves the most searches.
std::optional<Point> SearchRegion::hand_out() {
  Box* widest = nullptr;
  double most = 0;
  for (Box& box : boxes_) {
    if (box.handed_out) continue;
    double area = 1;
    for (std::size_t k = 1; k < ideal_.size(); ++k)
      area *= static_cast<double>(box.corner[k]) - static_cast<double>(ideal_[k]) + 1;
    if (widest != nullptr && area <= most) continue;
    widest = &box;
    most = area;
  }
  if (widest == nullptr) return std::nullopt;
  widest->handed_out = true;
  return widest->corner;
}

Circulation with_sum_objective(const Circulation& graph) {
  std::vector<Point> weights(graph.objectives + 1, Point(graph.objectives, 1));
  for (int k = 0; k < graph.objectives; ++k) weights[k] = unit_weight(graph.objectives, k);
  return graph.with_objectives(weights);
}

std::optional<Amounts> search_box(const Circulation& graph, Point corner, Method method, const Stop& stop,
                                  Effort& effort) {
  BoxSolver solver(graph, method, stop, effort);
  corner.push_back(unlimited);
  std::optional<Amounts> least = solver.minimise({.bounds = corner});
  if (!least) return std::nullopt;
  // Among the flows that are nowhere worse, one of least sum is nondominated.
  BoxQuery better{
      .objective = graph.objectives - 1, .bounds = graph.cost_of(*least), .known_feasible = uses_cbc(method)};
  if (!better.known_feasible) --better.bounds.back();
  std::optional<Amounts> best = solver.minimise(better);
  return best ? best : least;
}

}  // namespace flowfront
