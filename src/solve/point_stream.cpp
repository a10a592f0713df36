#include "solve/point_stream.hpp"

namespace flowfront {

bool PointStream::take(std::string_view batch, bool is_sole) {
  bool is_in_run = false;
  for (BatchReader reader(batch); !is_cut_short_ && reader.next();) {
    const bool was_in_run = std::exchange(is_in_run, reader.left_in_run() > 0);
    if (!was_in_run && !is_in_run && !is_new(reader.cost(), !is_sole)) continue;
    is_cut_short_ = stop_.requested();
    if (is_cut_short_) break;
    ++points_;
    is_cut_short_ = !context_.visit_point(reader.cost(), reader.kind());
  }
  if (context_.flush_points && !context_.flush_points()) is_cut_short_ = true;
  return !is_cut_short_;
}

bool PointStream::is_new(const Point& shown_cost, bool may_come_again) {
  if (request_.budgets.size() == 2) return seen_pairs_.insert(request_.cost_of(shown_cost)).second;
  return may_come_again ? seen_.insert(shown_cost) : seen_.find(shown_cost) == none;
}

void PointStream::forget(const Settled& range) {
  seen_pairs_.erase(seen_pairs_.lower_bound({range.left + 1}), seen_pairs_.lower_bound({range.right}));
}

}  // namespace flowfront
