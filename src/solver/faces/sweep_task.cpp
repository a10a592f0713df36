#include "solver/faces/sweep_task.hpp"

#include "model/potentials.hpp"
#include "solver/faces/face_batch.hpp"
#include "solver/points/value_set.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {
namespace {

/// A solve from nothing takes about this many steps per arc, and a whole sweep several such solves.
constexpr Int steps_per_arc_of_start = 40;
constexpr Int starts_per_sweep = 8;
/// So many parts of the weights may start from nothing at once, rather than wait for the first basis.
constexpr int most_cold_parts = 16;
/// So many bisections bring the sweep close to where a budget binds.
constexpr int budget_bisections = 8;

/// Keeps the flows of least first cost, of which the zero flow is one.
Circulation at_left_end(Circulation graph, const Stop& stop) {
  Potentials potentials(graph);
  potentials.compute(graph.room, 0, stop);
  for (int dart = 0; dart < graph.darts(); ++dart) {
    if (potentials.reduced(dart) != 0) graph.room[dart] = 0;
  }
  return graph;
}

Point weights_at(const WeightGrid& grid, Int position) {
  return position == 0 ? Point{1, 0} : grid.weight(position).point();
}

}  // namespace

SweepTask::SweepTask(const Workbench& bench, bool wants_blocks)
    : wants_blocks_(wants_blocks),
      arcs_(bench.problem().graph().arcs()),
      is_whole_(true),
      cold_parts_(bench.request().has_budget() ? 1 : most_cold_parts),
      grid_(bench.problem()) {
  range_.end = grid_->ticks();
}

Int SweepTask::steps_of_start() const { return steps_per_arc_of_start * arcs_; }

Progress SweepTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (!grid_) grid_.emplace(bench.problem());
  if (is_whole_ && bench.request().has_budget()) narrow_to_budgets(turn);
  is_whole_ = false;
  if (!sweep_) start(turn);
  do {
    sweep_window(turn);
    if (count_of(group_.faces) >= bench.tuning().faces_in_group) close_group();
  } while (range_.width() > 0 && !turn.spent());
  if (range_.width() > 0) return Progress::working;
  close_group();
  sweep_.reset();
  return Progress::answered;
}

// Along the weights the first cost rises and the second falls, so bisection finds where each budget binds.
void SweepTask::narrow_to_budgets(Turn& turn) {
  const Problem& problem = bench_of(turn).problem();
  const Request& request = bench_of(turn).request();
  std::optional<Basis> basis;
  const auto optimum_at = [&](Int position) {
    const Point weights = weights_at(*grid_, position);
    if (!basis) basis = feasible_basis(problem, weights, turn.stop);
    minimise_in_order(*basis, {weights, {0, 1}}, turn.stop);
    return problem.cost_of(basis->flow());
  };
  const auto bisect = [&](Run positions, auto is_past) {
    for (int halved = 0; halved < budget_bisections && positions.size() > 2; ++halved) {
      const Int middle = positions.first + (positions.last - positions.first) / 2;
      (is_past(optimum_at(middle)) ? positions.last : positions.first) = middle;
    }
    return positions;
  };
  const Point& budgets = request.budgets;
  Run range{0, grid_->ticks()};
  if (budgets[0] != unlimited)
    range.last = bisect(range, [&](const Point& cost) { return cost[0] >= budgets[0]; }).last;
  if (budgets[1] != unlimited)
    range.first = bisect(range, [&](const Point& cost) { return cost[1] < budgets[1]; }).first;
  const Point first = optimum_at(range.first);
  if (range.first > 0) {
    FaceList& vertex = groups.emplace_back(FaceList{{{first, first}}});
    for (int end = 0; end < 2 && request.with_flows; ++end) vertex.flows.add(to_sparse(basis->flow()));
  }
  range_ = {range.first, range.last, StoredBasis::of(*basis), true, SweepWindows::suited_to(basis->flow())};
}

void SweepTask::start(Turn& turn) {
  const Problem& problem = bench_of(turn).problem();
  const Point weights = weights_at(*grid_, range_.position);
  Basis basis = range_.basis ? range_.basis->restore(problem) : feasible_basis(problem, weights, turn.stop);
  if (!range_.is_optimal) minimise_in_order(basis, {weights, {0, 1}}, turn.stop);
  if (!range_.basis) range_.windows = SweepWindows::suited_to(basis.flow());
  const Point cost = problem.cost_of(basis.flow());
  sweep_ = std::make_unique<Sweep>(*grid_, std::move(basis), CostPair{cost[0], cost[1]}, range_.position,
                                   range_.end, range_.windows);
  range_.basis.reset();
  cold_parts_ = 1;
}

void SweepTask::sweep_window(Turn& turn) {
  const Sweep::FaceVisitor visit = [&](CostPair left, CostPair right) { add_face(left, right, turn); };
  if (group_.faces.empty() && group_.flows.size() == 0) {
    is_group_leftwards_ = range_.runs_leftwards();
    if (bench_of(turn).request().needs_flows()) group_.flows.add(to_sparse(sweep_->flow()));
  }
  const std::size_t faces_before = group_.faces.size();
  try {
    if (range_.position == 0) sweep_->visit_vertex(visit);
    sweep_->advance(visit, turn.stop);
    if (sweep_->position() == 0) sweep_->visit_vertex(visit);
  } catch (const Interrupted&) {
    // The sweep is between two weights, so the window will be done again, with this basis as a warm start.
    group_.faces.resize(faces_before);
    suspend();
    range_.is_optimal = false;
    throw;
  }
  const Int taken = steps_of_solve(bench_of(turn).problem().graph());
  turn.spend(taken);
  steps_ += taken;
  leave_warm_start(bench_of(turn));
  swept_ += magnitude(sweep_->position() - range_.position);
  range_.position = sweep_->position();
}

// The searches between the supported points will come back to these weights. The pivots of a window take
// about as long as restoring a basis.
void SweepTask::leave_warm_start(const Workbench& bench) const {
  if (bench.request().set != Set::nondominated || !is_large(bench.problem().graph())) return;
  const auto shares_at = [&](Int position) {
    return shares_of(bench.problem(), weights_at(*grid_, position));
  };
  const std::vector<double> shares = shares_at(sweep_->position());
  bench.warm_starts().add({shares, distance_from(shares_at(range_.position), shares),
                           std::make_shared<const StoredBasis>(sweep_->store())});
}

void SweepTask::add_face(CostPair left, CostPair right, Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Request& request = bench.request();
  ReducedFace face{left.point(), right.point()};
  const bool is_edge = face.anchor != face.far;
  if (request.needs_flows()) face.flow = group_.flows.add_change(sweep_->change()) - 1;
  if (wants_blocks_ && (is_edge || request.every_flow())) {
    Sweep::ReducedNetwork reduced = sweep_->reduced_network(!request.presolve);
    if (is_edge && request.counts_by_blocks()) {
      group_.faces.push_back({face.anchor, face.anchor, 0,
                              bench.blocks_of(at_left_end(reduced.graph, turn.stop), reduced.arcs), -1});
    } else if (is_edge && request.every_flow()) {
      face.shared = {{"1", "0", std::to_string(left.first)}};
    }
    face.blocks = bench.blocks_of(std::move(reduced.graph), reduced.arcs);
  }
  if (!request.needs_flows()) {
    for (Block& block : face.blocks) block.lift = {};
  }
  group_.faces.push_back(std::move(face));
}

// A leftward sweep meets the flow of a face's right end first, and a list has the left end's first.
void SweepTask::close_group() {
  FaceList group = std::exchange(group_, {});
  if (group.faces.empty()) return;
  if (is_group_leftwards_ && group.flows.size() > 0) {
    group.flows.reverse();
    for (ReducedFace& face : group.faces) face.flow = group.flows.size() - 2 - face.flow;
  }
  group.sort();
  groups.push_back(std::move(group));
}

void SweepTask::suspend() {
  close_group();
  if (!sweep_) return;
  range_ = {range_.position, range_.end, sweep_->store(), true, sweep_->windows()};
  sweep_.reset();
}

Offer SweepTask::offer() const {
  if (range_.width() < 2) return {};
  if (cold_parts_ > 1) return {steps_of_start() * starts_per_sweep * cold_parts_ / most_cold_parts / 2};
  if (swept_ == 0) return {};
  // The gift must first reach its own weights, which never takes much longer than a solve from nothing.
  return {static_cast<Int>(Wide{steps_} * range_.width() / swept_ / 2), steps_of_start() / 4};
}

// The first half of all weights runs leftwards, so that no part starts at an end, where a solve is often
// slowest.
void SweepTask::give_away(Turn& turn) {
  const Int middle = (range_.position + range_.end) / 2;
  cold_parts_ = std::max(cold_parts_ / 2, 1);
  SweepTask half;
  std::tie(half.wants_blocks_, half.arcs_, half.cold_parts_) = std::tie(wants_blocks_, arcs_, cold_parts_);
  half.range_ = {middle, range_.end, sweep_ ? sweep_->store() : range_.basis, false,
                 sweep_ ? sweep_->windows() : range_.windows};
  range_.end = middle;
  if (std::exchange(is_whole_, false)) std::swap(range_.position, range_.end);
  if (sweep_) sweep_->set_end(middle);
  turn.spawn(std::move(half));
}

void SweepTask::report_early(Turn& turn) {
  close_group();
  for (const FaceList& group : groups) report_ends(turn, group);
}

}  // namespace flowfront
