#include "solver/hull/cell_task.hpp"

#include <numeric>

#include "solver/hull/weight_cell.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {
namespace {

/// The sum of a vertex's shares.
constexpr Int whole_weight = Int{1} << 20;
/// With more objectives, most points of a cell lie at its walls, and halving hardly shrinks a kernel.
constexpr int most_objectives_for_cells = 4;
/// A kernel costs a few solves, so one with this many times too many cycles is halved more than once before
/// the next.
constexpr int far_too_large = 4;
constexpr int first_halvings = 4;
/// A cell is probed by so many weighted solves in a row, near its centre.
constexpr int probes = 6;

int cycles_of(const Circulation& graph) { return graph.arcs() - graph.nodes; }

int most_cycles_in_cell(const Workbench& bench) {
  return bench.tuning().cycles_in_cell * (bench.problem().objectives() - 2);
}

}  // namespace

// Ties keep a kernel large however few points it has, and then its halves would only find the same again. So
// cells are made only for a hull that shows many points, and few ties.
std::optional<CellTask> CellTask::of_all_weights(Turn& turn) {
  constexpr Int fine_probes_per_edge = 96;
  const Workbench& bench = bench_of(turn);
  const int objectives = bench.problem().objectives();
  const int cycles = cycles_of(bench.problem().graph());
  if (objectives > most_objectives_for_cells || cycles <= most_cycles_in_cell(bench)) return std::nullopt;
  CellTask all;
  for (int k = 0; k < objectives; ++k) all.vertices_.emplace_back(objectives)[k] = whole_weight;
  const int changes = all.changes_near_centre(fine_probes_per_edge, turn);
  const bool has_many_ties = all.ties_at_centre(turn) > bench.tuning().most_share_of_ties * cycles;
  all.network_.reset();
  if (changes < bench.tuning().changes_for_cells || has_many_ties) return std::nullopt;
  all.halvings_ = cycles > far_too_large * most_cycles_in_cell(bench) ? first_halvings : 1;
  return all;
}

Progress CellTask::advance(Turn& turn) {
  while (!turn.spent()) {
    if (hull_) {
      const int vertex = hull_->empty() ? none : hull_->next_unconfirmed();
      if (!hull_->empty() && vertex == none) return end(turn);
      check(vertex, turn);
    } else if (halvings_ > 0) {
      give_away(turn);
    } else if (!choose_next_stage(!has_own_kernel_ && narrow(turn), turn)) {
      return Progress::done;
    }
  }
  return Progress::working;
}

Progress CellTask::end(Turn& turn) {
  PointList found = found_.points;
  publish(turn, ProvenPoints::all_of_kind(std::move(found_), Kind::extreme));
  if (bench_of(turn).request().set == Set::extreme) return Progress::done;
  *this = {};
  points = std::move(found);
  return Progress::answered;
}

Offer CellTask::offer() const { return {halvings_ > 0 ? far_cost : 0}; }

void CellTask::give_away(Turn& turn) {
  --halvings_;
  if (halve(turn)) return;
  halvings_ = 0;
  hull_.emplace(bench_of(turn).cost_bits(), weights(bench_of(turn)));
}

void CellTask::report_early(Turn& turn) { publish(turn, ProvenPoints::all_of_kind(found_, Kind::extreme)); }

// The longest edge is cut in the middle.
bool CellTask::halve(Turn& turn) {
  const int size = count_of(vertices_);
  Wide longest = -1;
  int edge = 0;
  for (int pair = 0; pair < size * size; ++pair) {
    const Point along_edge = relative_to(vertices_[pair / size], vertices_[pair % size]);
    if (dot(along_edge, along_edge) <= longest) continue;
    longest = dot(along_edge, along_edge);
    edge = pair;
  }
  Point middle = plus(vertices_[edge / size], vertices_[edge % size]);
  if (std::ranges::any_of(middle, [](Int share) { return share % 2 != 0; })) return false;
  for (Int& share : middle) share /= 2;
  has_own_kernel_ = false;
  CellTask other;
  std::tie(other.vertices_, other.kernels_, other.halvings_) = std::tie(vertices_, kernels_, halvings_);
  vertices_[edge / size] = middle;
  other.vertices_[edge % size] = middle;
  turn.spawn(std::move(other));
  return true;
}

std::vector<Point> CellTask::weights(const Workbench& bench) const {
  constexpr int most_scale_bits = 20;
  const std::vector<int>& bits = bench.cost_bits();
  const int most_bits = std::ranges::max(bits);
  std::vector<Point> all = vertices_;
  Int divisor = 0;
  for (const Point& vertex : all)
    divisor = std::accumulate(vertex.begin(), vertex.end(), divisor, std::gcd<Int, Int>);
  for (Point& vertex : all) {
    for (std::size_t k = 0; k < vertex.size(); ++k)
      vertex[k] = vertex[k] / divisor << std::min(most_bits - bits[k], most_scale_bits);
  }
  return all;
}

Optimiser& CellTask::optimiser(Turn& turn) {
  if (kernels_.empty() && !network_)
    network_ = bench_of(turn).network(weights(bench_of(turn)).front(), turn.stop);
  if (!kernels_.empty() && !of_kernel_) of_kernel_.emplace(kernels_.back()->graph(), kernels_.back()->origin);
  Optimiser& present = kernels_.empty() ? network_->optimiser() : *of_kernel_;
  turn.spend(steps_of_solve(present.graph()));
  return present;
}

bool CellTask::narrow(Turn& turn) {
  constexpr int least_shrinking = 16;
  const Workbench& bench = bench_of(turn);
  Optimiser& larger = optimiser(turn);
  const int arcs = larger.graph().arcs();
  auto kernel = std::make_shared<const Kernel>(
      kernel_of_cell(larger, weights(bench), bench.request().with_flows, turn.stop));
  turn.spend(3 * count_of(vertices_) * steps_of_solve(larger.graph()));
  if (network_) network_->take_steps();
  network_.reset();
  of_kernel_.reset();
  if (!bench.request().with_flows) kernels_.clear();
  if (!kernels_.empty())
    kernels_.back() =
        std::make_shared<const Kernel>(Kernel{{{}, kernels_.back()->block.lift}, kernels_.back()->base, {}});
  kernels_.push_back(std::move(kernel));
  has_own_kernel_ = true;
  return kernels_.back()->graph().arcs() < arcs - arcs / least_shrinking;
}

bool CellTask::choose_next_stage(bool has_shrunk, Turn& turn) {
  constexpr Int coarse_probes_per_edge = 24;
  const Workbench& bench = bench_of(turn);
  if (misses_a_budget(turn)) return false;
  const int cycles = cycles_of(kernels_.back()->graph());
  if (cycles <= most_cycles_in_cell(bench) ||
      (!has_shrunk && changes_near_centre(coarse_probes_per_edge, turn) < 2)) {
    hull_.emplace(bench.cost_bits(), weights(bench));
  } else {
    halvings_ = cycles <= far_too_large * most_cycles_in_cell(bench) ? 1 : has_shrunk ? 2 : 4;
  }
  return true;
}

bool CellTask::misses_a_budget(Turn& turn) {
  const Point& budgets = bench_of(turn).request().budgets;
  for (int k = 0; k < count_of(budgets); ++k) {
    if (budgets[k] == unlimited) continue;
    Optimiser& flows = optimiser(turn);
    flows.minimise(unit_weight(count_of(budgets), k), turn.stop);
    if (flows.cost()[k] > budgets[k]) return true;
  }
  return false;
}

int CellTask::ties_at_centre(Turn& turn) {
  Optimiser& flows = optimiser(turn);
  flows.minimise(centre_of(weights(bench_of(turn))), turn.stop);
  return static_cast<int>(std::ranges::count_if(
      flows.tied_arcs(), [&](int arc) { return !flows.basis().in_tree(forward_dart(arc)); }));
}

/// How often the optimum changes in a few probes from the cell's centre. So many probes would span an edge.
int CellTask::changes_near_centre(Int probes_per_edge, Turn& turn) {
  const std::vector<Point> corners = weights(bench_of(turn));
  const int size = count_of(corners);
  Point probe = centre_of(corners);
  for (Int& weight : probe) weight *= probes_per_edge;
  Optimiser& flows = optimiser(turn);
  flows.minimise(probe, turn.stop);
  int changes = 0;
  for (int done = 0; done < probes; ++done) {
    for (int k = 0; k < size; ++k) probe[k] += size * (corners[1][k] - corners[0][k]);
    const Wide before = dot(probe, flows.cost());
    flows.minimise(probe, turn.stop);
    changes += dot(probe, flows.cost()) < before ? 1 : 0;
  }
  return changes;
}

void CellTask::check(int vertex, Turn& turn) {
  Optimiser& flows = optimiser(turn);
  if (vertex == none) {
    flows.minimise(weights(bench_of(turn)).front(), turn.stop);
  } else if (const std::optional<Point> small = hull_->small_weights(vertex)) {
    flows.minimise(*small, turn.stop);
  } else {
    flows.minimise(hull_->plane(vertex).weights, turn.stop);
  }
  if (vertex != none && hull_->side_of(vertex, flows.cost()) >= 0) return hull_->confirm(vertex);
  flows.break_ties(turn.stop);
  const bool with_flows = bench_of(turn).request().with_flows;
  SparseFlow flow = with_flows ? to_sparse(flows.basis().flow()) : SparseFlow{};
  for (auto kernel = kernels_.rbegin(); with_flows && kernel != kernels_.rend(); ++kernel)
    flow = (*kernel)->lift(flow);
  const Point cost = flows.cost();
  found_.add(cost, std::move(flow), with_flows);
  hull_->add(cost, vertex);
  turn.spend(hull_->take_steps());
}

}  // namespace flowfront
