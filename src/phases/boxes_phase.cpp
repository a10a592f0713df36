#include "phases/boxes_phase.hpp"

#include <fmt/format.h>

namespace flowfront {

std::vector<BoxItem> BoxesPhase::work(BoxItem item, BoxResult& result, const Slice& slice,
                                      Effort& effort) const {
  const Kernel& kernel = item.kernel ? *item.kernel : bench_.whole_network(slice.stop);
  const std::optional<Amounts> flow =
      search_box(with_sum_objective(kernel.graph()), relative_to(item.corner, kernel.origin), request_.method,
                 slice.stop, effort);
  result = {item.region, std::move(item.corner)};
  if (flow) {
    result.found.points.push_back(plus(kernel.graph().cost_of(*flow), kernel.origin));
    if (request_.with_flows) result.found.flows.add(kernel.lift(to_sparse(*flow)));
  }
  return {};
}

void BoxesPhase::open_regions(const Stop& stop) {
  const std::vector<Point>& extreme = weights_.extreme().points;
  const std::size_t regions = faces_ != nullptr ? faces_->given_up().size() : 1;
  if (state_.regions.size() < regions) {
    Point ideal = extreme.front();
    for (const Point& point : extreme) {
      for (std::size_t k = 0; k < ideal.size(); ++k) ideal[k] = std::min(ideal[k], point[k]);
    }
    state_.regions.assign(regions, SearchRegion(ideal));
  }
  for (; faces_ == nullptr && state_.seeded < count_of(extreme); ++state_.seeded) {
    stop.check();
    state_.regions.front().add_point(extreme[state_.seeded]);
  }
}

std::optional<BoxItem> BoxesPhase::next(const Stop& stop) {
  open_regions(stop);
  for (int region = first_open_; region < count_of(state_.regions); ++region) {
    if (std::optional<Point> corner = state_.regions[region].hand_out()) {
      return BoxItem{
          region, std::move(*corner),
          faces_ != nullptr ? std::optional(faces_->kernel(faces_->given_up()[region])) : std::nullopt};
    }
    if (region == first_open_ && state_.regions[region].empty()) ++first_open_;
  }
  return std::nullopt;
}

void BoxesPhase::take(BoxResult result) {
  SearchRegion& region = state_.regions[result.region];
  if (result.found.points.empty()) return region.close(result.corner);
  const Point& point = result.found.points.front();
  result.corner[0] = point[0] - 1;
  region.close(result.corner);
  region.add_point(point);
  state_.points.add(result.found, request_.with_flows, [&](int) { return weights_.space().kind_of(point); });
}

std::string BoxesPhase::progress() const {
  return fmt::format("points in boxes: {}", state_.points.found().points.size());
}

}  // namespace flowfront
