#include "solver/hull/weight_cells.hpp"

#include <numeric>

#include "solver/hull/weight_cell.hpp"

namespace flowfront {
namespace {

/// Cuts the longest edge in the middle. Returns false if the shares cannot tell its ends apart.
bool halve_simplex(WeightCell& cell, WeightCell& other) {
  const int size = count_of(cell.vertices);
  Wide longest = -1;
  int edge = 0;
  for (int pair = 0; pair < size * size; ++pair) {
    const Point along_edge = relative_to(cell.vertices[pair / size], cell.vertices[pair % size]);
    if (dot(along_edge, along_edge) <= longest) continue;
    longest = dot(along_edge, along_edge);
    edge = pair;
  }
  Point middle = plus(cell.vertices[edge / size], cell.vertices[edge % size]);
  if (std::any_of(middle.begin(), middle.end(), [](Int share) { return share % 2 != 0; })) return false;
  for (Int& share : middle) share /= 2;
  cell.has_own_kernel = false;
  other = cell;
  cell.vertices[edge / size] = middle;
  other.vertices[edge % size] = middle;
  return true;
}

/// A wall through the median of the vertices that are still to be checked, where they spread most.
std::optional<Point> wall_among_unconfirmed(const WeightSpace& space, const Point& scales) {
  constexpr Int steps = 256;
  std::vector<std::vector<double>> open;
  for (int vertex = 0; vertex < space.vertex_limit(); vertex += 1 + space.vertex_limit() / 2000) {
    if (!space.is_vertex(vertex) || space.is_confirmed(vertex)) continue;
    std::vector<double>& shares = open.emplace_back();
    for (const BigInt& weight : space.plane(vertex).weights)
      shares.push_back(weight.convert_to<double>() / static_cast<double>(scales[shares.size()]));
  }
  const int size = space.objectives();
  std::optional<Point> wall;
  double widest = 0;
  for (int pair = 0; pair < size * size && open.size() >= 8; ++pair) {
    const int first = pair / size;
    const int second = pair % size;
    if (first >= second) continue;
    std::vector<double> ratios;
    for (const std::vector<double>& shares : open) {
      if (shares[first] + shares[second] > 0)
        ratios.push_back(shares[first] / (shares[first] + shares[second]));
    }
    if (2 * ratios.size() < open.size()) continue;
    std::sort(ratios.begin(), ratios.end());
    const Int median = std::clamp<Int>(std::llround(ratios[ratios.size() / 2] * steps), 1, steps - 1);
    const double at = static_cast<double>(median) / steps;
    const double spread = std::min(at - ratios[ratios.size() / 4], ratios[ratios.size() * 3 / 4] - at);
    if (spread <= std::max(widest, 1e-6)) continue;
    widest = spread;
    wall = Point(size);
    (*wall)[first] = (steps - median) * scales[second];
    (*wall)[second] = -median * scales[first];
  }
  return wall;
}

class CellSearch {
 public:
  CellSearch(const CellRequest& request, FoundPoints& found, const Slice& slice)
      : request_(request), found_(found), slice_(slice) {
    const int most = *std::max_element(request.cost_bits.begin(), request.cost_bits.end());
    for (const int bits : request.cost_bits) scales_.push_back(Int{1} << std::min(most - bits, 20));
  }

  std::vector<WeightCell> run(WeightCell start) {
    const int objectives = count_of(scales_);
    // A crowd gets its cells all at once and only once, since each costs a solve of the whole network.
    const int for_a_crowd = start.vertices.empty() ? 3 * slice_.workers : 1;
    if (start.vertices.empty()) {
      for (int k = 0; k < objectives; ++k) start.vertices.emplace_back(objectives)[k] = WeightCell::whole;
      judge_all_weights(start);
    }
    cells_.push_back(std::move(start));
    if (shares_out(slice_.crowded() ? for_a_crowd : slice_.parts)) return std::move(cells_);
    try {
      do {
        step();
      } while (!cells_.empty() && !slice_.spent(least_seconds_between_cells()));
    } catch (const Interrupted&) {
      // A cell leaves the list only when it is done.
    }
    return std::move(cells_);
  }

 private:
  /// Open cells travel with their kernels, and a crowd's would be more than the master can pass on.
  [[nodiscard]] double least_seconds_between_cells() const {
    if (!slice_.crowded()) return 0;
    return slice_.awaited() ? 0.02 : 0.1;
  }

  void with_optimiser(const WeightCell& cell, const std::function<void(Optimiser&)>& use) const {
    if (cell.kernels.empty()) return request_.with_network(use);
    const Circulation graph = cell.kernels.back().graph();
    Optimiser optimiser(graph, cell.kernels.back().origin);
    use(optimiser);
  }

  [[nodiscard]] std::vector<Point> weights_of(const WeightCell& cell) const {
    std::vector<Point> weights = cell.vertices;
    Int divisor = 0;
    for (const Point& vertex : weights)
      divisor = std::accumulate(vertex.begin(), vertex.end(), divisor, std::gcd<Int, Int>);
    for (Point& vertex : weights) {
      for (std::size_t k = 0; k < vertex.size(); ++k) vertex[k] = vertex[k] / divisor * scales_[k];
    }
    return weights;
  }

  /// Returns false if the cell is as small as the shares allow.
  bool halve() {
    WeightCell other;
    if (!halve_simplex(cells_.back(), other)) return false;
    cells_.push_back(std::move(other));
    return true;
  }

  /// A large network will be cut into many cells anyway, so idle workers get theirs before anything is
  /// solved.
  bool shares_out(int parts) {
    const WeightCell& start = cells_.back();
    if (!slice_.starving || slice_.single_step() || !start.kernels.empty() || start.is_final ||
        request_.cycles < 8 * most_cycles())
      return false;
    while (count_of(cells_) < parts) {
      std::rotate(cells_.begin(), cells_.begin() + 1, cells_.end());  // the largest
      cells_.back().halvings = std::max(cells_.back().halvings - 1, 0);
      if (!halve()) break;
    }
    return cells_.size() > 1;
  }

  void step() {
    while (cells_.back().halvings > 0) {
      --cells_.back().halvings;
      if (!halve()) cells_.back().halvings = 0;
    }
    if (!cells_.back().has_own_kernel)
      with_optimiser(cells_.back(), [&](Optimiser& optimiser) { narrow(optimiser); });
    with_optimiser(cells_.back(), [&](Optimiser& optimiser) { work_on_kernel(optimiser); });
  }

  /// Ties keep a kernel large however few points it has, and then its halves would only find the same again.
  /// So cells are made only for a hull that shows many points.
  void judge_all_weights(WeightCell& all) const {
    all.is_final = request_.cycles <= most_cycles();
    if (all.is_final) return;
    request_.with_network([&](Optimiser& optimiser) {
      all.is_final = changes_near_centre(optimiser, all, 96) < (slice_.single_step() ? 1 : 4);
    });
    if (!all.is_final && request_.cycles > 4 * most_cycles() && !slice_.single_step()) all.halvings = 4;
  }

  void work_on_kernel(Optimiser& optimiser) {
    WeightCell& cell = cells_.back();
    const int cycles = optimiser.graph().arcs() - optimiser.graph().nodes;
    if (!cell.hull.rows.empty()) return build_hull(optimiser);
    if (misses_a_budget(optimiser)) return cells_.pop_back();
    if (cell.is_final || cycles <= most_cycles() ||
        (!shrank_ && changes_near_centre(optimiser, cell, 24) < 2)) {
      return build_hull(optimiser);
    }
    // A kernel costs a few solves, so it is made only for cells that are likely to leave a much smaller one.
    if (cycles > 4 * most_cycles() && !slice_.single_step()) cell.halvings = shrank_ ? 1 : 3;
    if (halve()) return;
    cell.halvings = 0;
    build_hull(optimiser);
  }

  /// How often the optimum changes in six steps from the cell's centre. So many steps would span an edge.
  int changes_near_centre(Optimiser& optimiser, const WeightCell& cell, Int steps_per_edge) const {
    constexpr Int steps = 6;
    const std::vector<Point> vertices = weights_of(cell);
    const int size = count_of(vertices);
    Point weights(size);
    for (const Point& vertex : vertices) weights = plus(weights, vertex);
    for (Int& weight : weights) weight *= steps_per_edge;
    optimiser.minimise(weights, slice_.stop);
    int changes = 0;
    for (int step = 0; step < steps; ++step) {
      for (int k = 0; k < size; ++k) weights[k] += size * (vertices[1][k] - vertices[0][k]);
      const Wide before = dot(weights, optimiser.cost());
      optimiser.minimise(weights, slice_.stop);
      changes += dot(weights, optimiser.cost()) < before ? 1 : 0;
    }
    return changes;
  }

  /// With five objectives and more, most points of a cell lie at its walls, and halving hardly shrinks a
  /// kernel.
  [[nodiscard]] Int most_cycles() const {
    if (scales_.size() > 4) return far_cost / 8;
    if (slice_.single_step()) return 3;
    return scales_.size() == 3 ? 100 : 200;
  }

  void narrow(Optimiser& optimiser) {
    WeightCell& cell = cells_.back();
    Kernel kernel = kernel_of_cell(optimiser, weights_of(cell), request_.with_flows, slice_.stop);
    shrank_ = kernel.graph().arcs() < optimiser.graph().arcs() - optimiser.graph().arcs() / 16;
    if (!request_.with_flows) cell.kernels.clear();
    if (!cell.kernels.empty()) cell.kernels.back().block.graph = {};
    cell.kernels.push_back(std::move(kernel));
    cell.has_own_kernel = true;
  }

  bool misses_a_budget(Optimiser& optimiser) const {
    for (int k = 0; k < count_of(scales_); ++k) {
      if (request_.budgets[k] == unlimited) continue;
      optimiser.minimise(unit_weight(count_of(scales_), k), slice_.stop);
      if (optimiser.cost()[k] > request_.budgets[k]) return true;
    }
    return false;
  }

  void add_optimum(Optimiser& optimiser, WeightSpace& space, int vertex) {
    optimiser.break_ties(slice_.stop);
    const Point cost = optimiser.cost();
    found_.points.push_back(cost);
    space.add(cost, vertex);
    if (!request_.with_flows) return;
    SparseFlow flow = to_sparse(optimiser.basis().flow());
    const std::vector<Kernel>& kernels = cells_.back().kernels;
    for (auto kernel = kernels.rbegin(); kernel != kernels.rend(); ++kernel) flow = kernel->lift(flow);
    found_.flows.add(std::move(flow));
  }

  void build_hull(Optimiser& optimiser) {
    WeightCell& cell = cells_.back();
    const double start = slice_.elapsed();
    const std::vector<Point> weights = weights_of(cell);
    WeightSpace space = cell.hull.rows.empty() ? WeightSpace(request_.cost_bits, weights)
                                               : WeightSpace(request_.cost_bits, cell.hull);
    if (space.empty()) {
      optimiser.minimise(weights.front(), slice_.stop);
      add_optimum(optimiser, space, none);
    }
    // Sending a hull costs several times what restoring it does, and it grows meanwhile.
    const auto least_seconds = [&, restoring = slice_.elapsed() - start] {
      return start + std::max(0.02, (slice_.awaited() ? 10 : 80) * restoring);
    };
    try {
      for (Int solves = 1; space.next_unconfirmed() != none; ++solves) {
        check(optimiser, space, space.next_unconfirmed());
        const bool looks_at_clock =
            (slice_.single_step() ? 16 * solves > space.vertex_limit() : solves % 16 == 0);
        if (looks_at_clock && slice_.spent(least_seconds())) break;
      }
    } catch (const Interrupted&) {
      // The hull is whole between any two solves.
    }
    if (space.next_unconfirmed() == none) return cells_.pop_back();
    put_down(std::move(space));
  }

  void check(Optimiser& optimiser, WeightSpace& space, int vertex) {
    if (const std::optional<Point> small = space.small_weights(vertex)) {
      optimiser.minimise(*small, slice_.stop);
    } else {
      optimiser.minimise(space.plane(vertex).weights, slice_.stop);
    }
    if (space.side_of(vertex, optimiser.cost()) >= 0) return space.confirm(vertex);
    add_optimum(optimiser, space, vertex);
  }

  /// With many objectives a kernel stays large, so it is the hull that is cut for an idle worker.
  void put_down(WeightSpace space) {
    // Each wall brings vertices of its own, which could go on for ever.
    const bool may_cut = cells_.back().walls < (slice_.single_step() ? 2 : 8);
    const bool splits = may_cut && slice_.awaited() && !slice_.stop.requested() && cells_.size() == 1;
    if (std::optional<Point> wall = splits ? wall_among_unconfirmed(space, scales_) : std::nullopt) {
      ++cells_.back().walls;
      WeightSpace other = space;
      other.cut(*wall);
      cells_.back().hull = {other.store()};
      cells_.push_back(WeightCell(cells_.back()));
      for (Int& number : *wall) number = -number;
      space.cut(*wall);
    }
    cells_.back().hull = {space.store()};
  }

  const CellRequest& request_;
  FoundPoints& found_;
  const Slice& slice_;
  Point scales_;  ///< a share of the weight, in each objective's own terms
  std::vector<WeightCell> cells_;
  bool shrank_ = false;
};

}  // namespace

std::vector<WeightCell> search_cell(WeightCell cell, const CellRequest& request, FoundPoints& found,
                                    const Slice& slice) {
  return CellSearch(request, found, slice).run(std::move(cell));
}

}  // namespace flowfront
