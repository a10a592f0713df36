#include "solve/phases/sweep_phase.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/paths/potentials.hpp"
#include "solver/points/value_set.hpp"

namespace flowfront {
namespace {

constexpr double longest_task = 0.5;

/// Keeps the flows of least first cost, of which the zero flow is one.
Circulation at_left_end(Circulation graph, const Stop& stop) {
  Potentials potentials(graph);
  potentials.compute(graph.room, 0, stop);
  for (int dart = 0; dart < graph.darts(); ++dart) {
    if (potentials.reduced(dart) != 0) graph.room[dart] = 0;
  }
  return graph;
}

/// A leftward sweep meets the flow of a face's right end first, and the list has the left end's first.
void turn_flows_around(FaceList& found) {
  found.flows.reverse();
  for (Face& face : found.faces) face.flow = found.flows.size() - 2 - face.flow;
}

}  // namespace

Basis SweepPhase::optimal_basis(const WeightRange& range, const Stop& stop) const {
  const Point weight = range.position == 0 ? Point{1, 0} : grid_.weight(range.position).point();
  Basis basis =
      range.basis ? range.basis->restore(bench_.problem()) : feasible_basis(bench_.problem(), weight, stop);
  if (!range.optimal) minimise_in_order(basis, {weight, {0, 1}}, stop);
  return basis;
}

// Workers start from nothing at their own weights, rather than wait for the first basis. Two would start at
// the same weight, so one solves for both, while the other may still be building its network.
std::vector<WeightRange> SweepPhase::open(int workers, const Stop& stop) const {
  std::vector<WeightRange> ranges = opening_ranges(grid_.steps(), workers);
  if (ranges.size() > 2) return ranges;
  const Basis basis = optimal_basis(ranges[0], stop);
  const StoredBasis stored{basis.up_darts(), to_sparse(basis.flow())};
  const SweepWindows windows = SweepWindows::suited_to(basis.flow());
  for (WeightRange& range : ranges) range = {range.position, range.end, stored, true, windows};
  return ranges;
}

// Along the weights the first cost rises and the second falls, so bisection finds where each budget binds.
std::vector<WeightRange> SweepPhase::open_within_budgets(FaceList& found, const Stop& stop) const {
  constexpr int halvings = 8;
  const Problem& problem = bench_.problem();
  std::optional<Basis> basis;
  const auto optimum_at = [&](Int position) {
    const Point weight = position == 0 ? Point{1, 0} : grid_.weight(position).point();
    if (!basis) basis = feasible_basis(problem, weight, stop);
    minimise_in_order(*basis, {weight, {0, 1}}, stop);
    return problem.cost_of(basis->flow());
  };
  const auto bisect = [&](Run positions, auto is_past) {
    for (int turn = 0; turn < halvings && positions.size() > 2; ++turn) {
      const Int middle = positions.first + (positions.last - positions.first) / 2;
      (is_past(optimum_at(middle)) ? positions.last : positions.first) = middle;
    }
    return positions;
  };
  const Point& budgets = request_.budgets;
  Run range{0, grid_.steps()};
  if (budgets[0] != unlimited)
    range.last = bisect(range, [&](const Point& cost) { return cost[0] >= budgets[0]; }).last;
  if (budgets[1] != unlimited)
    range.first = bisect(range, [&](const Point& cost) { return cost[1] < budgets[1]; }).first;
  const Point start = optimum_at(range.first);
  if (range.first > 0) {
    found.faces.push_back({start, start});
    for (int end = 0; end < 2 && request_.with_flows; ++end) found.flows.add(to_sparse(basis->flow()));
  }
  return {{range.first, range.last, StoredBasis{basis->up_darts(), to_sparse(basis->flow())}, true,
           SweepWindows::suited_to(basis->flow())}};
}

void SweepPhase::add_face(Sweep& sweep, CostPair left, CostPair right, FaceList& found,
                          const Stop& stop) const {
  Face face{left.point(), right.point()};
  const bool is_edge = face.anchor != face.far;
  if (request_.needs_flows()) face.flow = found.flows.add_change(sweep.change()) - 1;
  if (wants_blocks_ && (is_edge || request_.every_flow())) {
    Sweep::ReducedNetwork reduced = sweep.reduced_network(!request_.presolve);
    if (is_edge && request_.counts_by_blocks()) {
      found.faces.push_back({face.anchor, face.anchor, 0,
                             bench_.blocks_of(at_left_end(reduced.graph, stop), reduced.arcs), -1});
    } else if (is_edge && request_.every_flow()) {
      face.shared = {{"1", "0", std::to_string(left.first)}};
    }
    face.blocks = bench_.blocks_of(std::move(reduced.graph), reduced.arcs);
  }
  if (!request_.needs_flows()) {
    for (Block& block : face.blocks) block.lift = {};
  }
  found.faces.push_back(std::move(face));
}

std::vector<WeightRange> SweepPhase::work(WeightRange range, FaceList& found, const Slice& slice,
                                          Effort& /*effort*/) const {
  if (request_.has_budget() && !range.basis) return open_within_budgets(found, slice.stop);
  if (slice.starving && !range.basis && range.steps() == grid_.steps() && grid_.steps() > 1) {
    return open(std::max(slice.parts, slice.workers), slice.stop);
  }
  const bool turns = range.leftwards() && request_.needs_flows();
  std::vector<WeightRange> rest = sweep_range(std::move(range), found, slice);
  if (turns) turn_flows_around(found);
  return rest;
}

std::vector<WeightRange> SweepPhase::sweep_range(WeightRange range, FaceList& found,
                                                 const Slice& slice) const {
  Basis basis = optimal_basis(range, slice.stop);
  const double solved = clock_seconds();
  const Point cost = bench_.problem().cost_of(basis.flow());
  if (request_.needs_flows()) found.flows.add(to_sparse(basis.flow()));
  if (!range.basis) range.windows = SweepWindows::suited_to(basis.flow());
  Sweep sweep(grid_, std::move(basis), {cost[0], cost[1]}, range.position, range.end, range.windows);
  const Sweep::FaceVisitor visit = [&](CostPair left, CostPair right) {
    add_face(sweep, left, right, found, slice.stop);
  };
  if (range.position == 0) sweep.visit_vertex(visit);

  // Handing a sweep back and taking it up again costs a few passes over the network, so a rest is only
  // cut into parts that take twice as long.
  const double restart = 4 * (clock_seconds() - solved);
  double seconds_left = 0;
  const auto parts = [&]() -> Int {
    if (!slice.awaited()) return 1;
    const Int wanted = std::min<Int>(std::max(slice.parts, 2), sweep.steps_left());
    if (slice.seconds <= 0 || seconds_left >= 2 * restart * static_cast<double>(wanted)) return wanted;
    return std::max<Int>(1, static_cast<Int>(seconds_left / (2 * restart)));
  };
  const double least_seconds = solved - slice.start + std::max(10 * restart, longest_task);
  do {
    sweep.advance(visit, slice.stop);
    if (sweep.position() == 0) sweep.visit_vertex(visit);
    if (sweep.steps_left() == 0) return {};
    seconds_left = (clock_seconds() - solved) * static_cast<double>(sweep.steps_left()) /
                   static_cast<double>(range.steps() - sweep.steps_left());
  } while (!slice.spent(parts() > 1 ? 0 : least_seconds));

  // The first part goes on at once. The others have to reach their weights first, which takes about two
  // thirds as long as sweeping there, and never much longer than a cold start.
  const double lead = seconds_left > 0 ? std::min(0.5, 6 * restart / seconds_left) : 0;
  return split({sweep.position(), range.end, sweep.store(), true, sweep.windows()}, parts(), lead);
}

std::optional<WeightRange> SweepPhase::next(const Stop& /*stop*/) {
  if (state_.started) return std::nullopt;
  state_.started = true;
  return WeightRange{0, grid_.steps()};
}

void SweepPhase::take(FaceList found) {
  if (!found.faces.empty()) state_.list.append(std::move(found));
  sorted_ = false;
}

FaceList& SweepPhase::list() {
  const auto key = [](const Face& face) {
    return std::tuple(face.anchor[0], face.far[0], -face.multiplicity);
  };
  std::vector<Face>& faces = state_.list.faces;
  if (!sorted_)
    std::sort(faces.begin(), faces.end(), [&](const Face& a, const Face& b) { return key(a) < key(b); });
  sorted_ = true;
  return state_.list;
}

Int SweepPhase::edge_count() const {
  const std::vector<Face>& faces = state_.list.faces;
  return std::count_if(faces.begin(), faces.end(), [](const Face& face) { return face.anchor != face.far; });
}

std::string SweepPhase::progress() const {
  return fmt::format("extreme points: {}", state_.list.faces.empty() ? 0 : edge_count() + 1);
}

}  // namespace flowfront
