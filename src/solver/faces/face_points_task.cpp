#include "solver/faces/face_points_task.hpp"

#include "solver/fronts/rounds.hpp"
#include "solver/paper/all_optimal_flows.hpp"

namespace flowfront {
namespace {

/// The table of the points that a task has met is emptied at this size.
constexpr int most_remembered_face_points = 1 << 16;

/// True if the costs of the fundamental cycles are linearly independent.
bool has_one_flow_per_point(const Circulation& graph) {
  const Forest forest = spanning_forest(graph);
  std::vector<std::vector<Int>> potentials(graph.objectives);
  for (int k = 0; k < graph.objectives; ++k) potentials[k] = forest.potentials(graph, k);
  std::vector<std::vector<BigInt>> echelon;
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    if (forest.holds(graph, arc)) continue;
    std::vector<BigInt> cycle(graph.objectives);
    for (int k = 0; k < graph.objectives; ++k)
      cycle[k] = BigInt(graph.cost(arc, k)) + potentials[k][graph.from(forward_dart(arc))] -
                 potentials[k][graph.to(forward_dart(arc))];
    const auto leading = [](const std::vector<BigInt>& row) {
      return std::ranges::find_if(row, [](const BigInt& each) { return each != 0; }) - row.begin();
    };
    for (const std::vector<BigInt>& row : echelon) {
      const BigInt factor = cycle[leading(row)];
      for (int k = 0; k < graph.objectives; ++k) cycle[k] = cycle[k] * row[leading(row)] - row[k] * factor;
    }
    if (leading(cycle) == graph.objectives) return false;
    echelon.push_back(std::move(cycle));
  }
  return true;
}

/// Where a face meets others, from their stored planes in the given units.
class SharedEdges {
 public:
  SharedEdges(const std::vector<std::vector<std::string>>& planes, const Request& request)
      : request_(request) {
    for (const auto& plane : planes) planes_.emplace_back(Hyperplane::restore(plane));
  }

  [[nodiscard]] bool hold(const Point& cost) const {
    request_.show(cost, given_);
    for (int k = 0; k < count_of(given_); ++k) given_[k] *= request_.sign_of(k);
    return std::ranges::any_of(planes_, [&](const ExactPlane& plane) { return plane.side_of(given_) == 0; });
  }

 private:
  const Request& request_;
  std::vector<ExactPlane> planes_;
  mutable Point given_;
};

}  // namespace

Progress FacePointsTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  while (!turn.spent() && faces_.present(bench.request()) != nullptr)
    visit(*faces_.present(bench.request()), turn);
  const bool has_ended = faces_.present(bench.request()) == nullptr;
  if (publishes_ && (has_ended || points.size() >= bench.tuning().points_in_batch))
    publish(turn, ProvenPoints::all_of_kind(std::exchange(points, {}), Kind::supported));
  if (!has_ended) return Progress::working;
  return publishes_ ? Progress::done : Progress::answered;
}

void FacePointsTask::visit(FaceWalk& walk, Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Request& request = bench.request();
  const Kernel& kernel = walk.kernel;
  if (!visits_all_ && (uses_cbc(request.method) || flows_visited_ >= bench.tuning().flows_before_search)) {
    visits_all_ = request.method == Method::all_flows ||
                  (request.method == Method::automatic && std::ranges::all_of(corner_, is_unbounded) &&
                   has_one_flow_per_point(kernel.graph()));
    if (!visits_all_) {
      // All flows of a face are efficient, so they need no weights.
      turn.spawn(RoundsTask({.corner = corner_,
                             .bits = bench.cost_bits(),
                             .kernel = kernel,
                             .facets = {{Point(corner_.size()), 0}},
                             .is_antichain = true,
                             .kind = Kind::supported,
                             .publishes = publishes_,
                             .asks_cbc = uses_cbc(request.method)},
                            {}));
      return end_face();
    }
  }
  if (!seen_ || seen_->size() > most_remembered_face_points) seen_.emplace(count_of(corner_));
  Point cost(corner_.size());
  // A stream need not remember the points that have one flow and lie on no other face.
  const bool finds_sole_points =
      request.streams_points && publishes_ && visits_all_ && request.method == Method::automatic;
  const SharedEdges edges(finds_sole_points ? walk.shared : decltype(walk.shared)(), request);
  FoundPoints sole;
  const auto output = [&](const Point& change, const Amounts& flow) {
    for (std::size_t k = 0; k < cost.size(); ++k) cost[k] = kernel.origin[k] + change[k];
    if (finds_sole_points && !edges.hold(cost)) {
      sole.add(cost, {}, false);
    } else if (is_within(cost, corner_) && seen_->insert(cost)) {
      points.add(cost, request.with_flows ? kernel.lift(to_sparse(flow)) : SparseFlow{}, request.with_flows);
    }
    if (++flows_visited_ == bench.tuning().flows_before_search) turn.spend(std::max<Int>(turn.steps, 0));
  };
  if (!walk.flows.advance(kernel.graph(), turn,
                          [&](Partition& partition) { find_all_optimal_flows(partition, output, turn); }))
    end_face();
  if (!sole.empty())
    report_batch(turn, batch_of(ProvenPoints::all_of_kind(std::move(sole), Kind::supported), request),
                 ReportType::sole_batch);
}

void FacePointsTask::end_face() {
  faces_.end_present();
  flows_visited_ = 0;
  visits_all_ = false;
}

void FacePointsTask::give_away(Turn& turn) {
  std::optional<FaceQueue> part = faces_.give_away();
  if (!part) return;
  FacePointsTask task(std::move(*part), corner_, publishes_);
  task.visits_all_ = task.faces_.has_present();
  turn.spawn(std::move(task));
}

void FacePointsTask::report_early(Turn& turn) {
  if (publishes_) publish(turn, ProvenPoints::all_of_kind(points, Kind::supported));
}

}  // namespace flowfront
