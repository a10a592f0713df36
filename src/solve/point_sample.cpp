#include "solve/point_sample.hpp"

namespace flowfront {

void PointSample::add(std::string_view batch) {
  for (BatchReader reader(batch); reader.next(); --until_next_) {
    note_if_outermost(reader.cost());
    const Int position = reader.position();
    reader.skip(until_next_);
    if (reader.position() > position) note_if_outermost(reader.cost());
    until_next_ -= reader.position() - position;
    if (until_next_ > 0) continue;
    if (spaced_.size() >= most_points_) {
      for (std::size_t kept = 1; 2 * kept < spaced_.size(); ++kept)
        spaced_[kept] = std::move(spaced_[2 * kept]);
      spaced_.resize((spaced_.size() + 1) / 2);
      stride_ *= 2;
    }
    spaced_.push_back(reader.cost());
    until_next_ = stride_;
  }
}

void PointSample::note_if_outermost(const Point& cost) {
  if (outermost_.empty()) outermost_.assign(2 * cost.size(), cost);
  for (std::size_t k = 0; k < cost.size(); ++k) {
    if (cost[k] < outermost_[2 * k][k]) outermost_[2 * k] = cost;
    if (cost[k] > outermost_[2 * k + 1][k]) outermost_[2 * k + 1] = cost;
  }
}

}  // namespace flowfront
