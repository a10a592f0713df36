#include "solver/faces/strips_task.hpp"

#include <numeric>

#include "solver/fronts/rounds.hpp"

namespace flowfront {
namespace {

/// Any stretch is worth another worker.
constexpr Int steps_of_stretch = 1'000'000;

/// The triangles of one face that have room for a point within the budgets.
class Triangles {
 public:
  Triangles(const FacePoints& face, const Point& budgets) : face_(face) {
    if (face.step.first == 0) return;
    const CostPair span = face.right - face.left;
    const Int divisor = std::gcd(span.first, span.second);
    weights_ = {-span.second / divisor, span.first / divisor};
    // A triangle's left end must be left of the first budget, and its right end below the second.
    const Run inside = face.within({budgets[0], budgets[1]});
    const auto add = [&](Int left, Int width, Int count) {
      const Int skipped = std::clamp<Int>(ceil_div(inside.first - left, width) - 1, 0, count);
      const Int reached = std::clamp<Int>(floor_div(inside.last - left, width) + 1, 0, count);
      if (skipped < reached && has_room(width))
        rows_.push_back({left + skipped * width, width, reached - skipped});
    };
    const Int last = span.first / face.step.first;
    for (std::size_t run = 0; run < face.runs.size(); ++run) {
      const Run& own = face.runs[run];
      const Int next = run + 1 < face.runs.size() ? face.runs[run + 1].first : last;
      add(own.first, 1, own.last - own.first);
      if (next > own.last) add(own.last, next - own.last, 1);
    }
  }

  [[nodiscard]] Support facet() const { return {weights_.point(), dot(weights_, face_.left)}; }
  [[nodiscard]] Int count() const {
    return std::accumulate(rows_.begin(), rows_.end(), Int{0},
                           [](Int sum, const Row& row) { return sum + row.count; });
  }
  /// Calls `visit(left, right)` for at most `most` of them, after skipping some. Returns how many it visited.
  template <class Visit>
  Int visit_some(Int skipped, Int most, Visit visit) const {
    Int visited = 0;
    for (const Row& row : rows_) {
      for (Int index = skipped; index < row.count && visited < most; ++index, ++visited)
        visit(face_.at(row.left + index * row.width), face_.at(row.left + (index + 1) * row.width));
      skipped = std::max<Int>(skipped - row.count, 0);
    }
    return visited;
  }

 private:
  /// So many triangles side by side, in the face's values.
  struct Row {
    Int left;
    Int width;
    Int count;
  };

  /// All points on the face's line are known, so only a corner above it can hide one.
  [[nodiscard]] bool has_room(Int width) const {
    return Wide{weights_.first} * (face_.step.first * width) > Wide{weights_.first} + weights_.second;
  }

  const FacePoints& face_;
  CostPair weights_;
  std::vector<Row> rows_;
};

}  // namespace

StripsTask::StripsTask(Shared<std::vector<FacePoints>> faces, const Workbench& bench)
    : faces_(std::move(faces)) {
  const Tuning& tuning = bench.tuning();
  for (int face = 0; face < count_of(*faces_); ++face) {
    const Int count = Triangles((*faces_)[face], bench.request().budgets).count();
    if (count == 0) continue;
    const bool fits = !spans_.empty() && face - spans_.back().face < tuning.faces_in_stretch &&
                      spans_.back().count + count <= tuning.triangles_in_stretch;
    if (!fits) spans_.push_back({face});
    spans_.back().count += count;
  }
}

Headway StripsTask::all_triangles() const {
  Int count = 0;
  for (const Span& span : spans_) count += span.count;
  return {0, count, static_cast<double>(count), "triangles"};
}

Progress StripsTask::advance(Turn& turn) {
  if (searched_) report(turn, *searched_);
  if (spans_.empty()) return Progress::done;
  while (!is_one_stretch(bench_of(turn).tuning())) give_away(turn);
  start_search(turn);
  spans_.clear();
  return searched_ ? Progress::waiting : Progress::done;
}

Offer StripsTask::offer() const { return {steps_of_stretch * (count_of(spans_) / 2)}; }

void StripsTask::give_away(Turn& turn) {
  StripsTask half;
  half.faces_ = faces_;
  if (spans_.size() > 1) {
    half.spans_.assign(spans_.begin() + std::ssize(spans_) / 2, spans_.end());
    spans_.resize(spans_.size() / 2);
  } else {
    Span& span = spans_.front();
    half.spans_ = {{span.face, span.first + span.count / 2, span.count - span.count / 2}};
    span.count /= 2;
  }
  turn.spawn(std::move(half));
}

void StripsTask::start_search(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Span& span = spans_.front();
  Goal goal{.bits = bench.cost_bits(), .kind = Kind::unsupported, .triangles = span.count};
  PointList seeds;
  std::optional<CostPair> first;
  std::optional<CostPair> last;
  const auto add = [&](CostPair left, CostPair right) {
    // One seed covers all that lies between two triangles that are no neighbours.
    if (last != left) seeds.push_back(Point{last ? last->first : left.first, left.second});
    seeds.push_back(right.point());
    if (!first) first = left;
    last = right;
  };
  Int left_to_skip = span.first;
  Int left_to_add = span.count;
  for (int face = span.face; left_to_add > 0; ++face) {
    const Triangles triangles((*faces_)[face], bench.request().budgets);
    const Int added = triangles.visit_some(left_to_skip, left_to_add, add);
    left_to_skip = std::max<Int>(left_to_skip - triangles.count(), 0);
    if (added > 0) goal.facets.push_back(triangles.facet());
    left_to_add -= added;
  }
  goal.corner = {last->first - 1, first->second - 1};
  lower_to(goal.corner, bench.request().budgets);
  RoundsTask search(std::move(goal), seeds);
  if (!bench.request().streams_points) return turn.spawn(std::move(search));
  searched_ = {first->first, last->first};
  turn.fork(std::move(search));
}

}  // namespace flowfront
