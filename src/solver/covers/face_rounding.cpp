#include "solver/covers/face_rounding.hpp"

#include "solver/searches/matrix_game.hpp"
#include "solver/simplex/rounding.hpp"

namespace flowfront {
namespace {

/// A solve from nothing takes about as long as so many from a warm start.
constexpr Int solves_per_start = 20;
constexpr int most_columns = 64;

/// Column generation over the flows of one face.
class FaceMixer {
 public:
  FaceMixer(const Kernel& face, const Point& units)
      : face_(face), units_(units), optimiser_(face.graph(), face.origin) {
    costs_.push_back(face.origin);
    flows_.emplace_back();
  }

  /// Returns a flow of the kernel.
  SparseFlow flow_under(const Point& corner, const Stop& stop) {
    std::vector<int> rows;
    for (int k = 0; k < count_of(corner); ++k) {
      if (!is_unbounded(corner[k])) rows.push_back(k);
    }
    if (rows.empty()) return {};
    if (count_of(costs_) > most_columns / 2) {
      costs_.resize(1);
      flows_.resize(1);
    }
    do {
      play(corner, rows);
    } while (count_of(costs_) < most_columns && add_column(rows, stop));
    std::vector<const SparseFlow*> flows;
    flows.reserve(flows_.size());
    for (const SparseFlow& flow : flows_) flows.push_back(&flow);
    const auto to_nearest = [](std::span<const int>, double forwards, double backwards) {
      return forwards <= backwards;
    };
    return round_mix(face_.graph(), flows, whole_shares(game_.column_shares()), to_nearest);
  }

 private:
  void play(const Point& corner, const std::vector<int>& rows) {
    std::vector<double> payoff;
    for (const Point& cost : costs_) {
      for (const int k : rows)
        payoff.push_back(static_cast<double>(cost[k] - corner[k]) / static_cast<double>(units_[k]));
    }
    game_.solve(count_of(rows), payoff);
  }

  bool add_column(const std::vector<int>& rows, const Stop& stop) {
    constexpr double resolution = 1 << 24;
    std::vector<double> prices(units_.size());
    for (std::size_t row = 0; row < rows.size(); ++row)
      prices[rows[row]] = game_.row_weights()[row] / static_cast<double>(units_[rows[row]]);
    const double largest = std::max(std::ranges::max(prices), 1e-300);
    Point weights(prices.size());
    std::ranges::transform(prices, weights.begin(),
                           [&](double price) { return std::llround(price / largest * resolution); });
    optimiser_.minimise(weights, stop);
    const Point cost = optimiser_.cost();
    if (std::ranges::any_of(costs_,
                            [&](const Point& known) { return dot(weights, known) <= dot(weights, cost); }))
      return false;
    costs_.push_back(cost);
    flows_.push_back(to_sparse(optimiser_.basis().flow()));
    return true;
  }

  const Kernel& face_;
  const Point& units_;
  Optimiser optimiser_;
  std::vector<Point> costs_;
  std::vector<SparseFlow> flows_;
  MatrixGame game_;
};

}  // namespace

RoundingTask::RoundingTask(const Workbench& bench, std::vector<FaceTargets> faces, Point units)
    : units_(std::move(units)) {
  const Int solve = steps_of_solve(bench.problem().graph());
  std::vector<Group> groups;
  for (FaceTargets& face : faces) {
    if (groups.empty() || count_of(groups.back().faces) == bench.tuning().checks_in_group)
      groups.push_back({{}, solves_per_start * solve});
    groups.back().expected += 2 * solve + 1000 * count_of(face.corners);
    groups.back().faces.push_back(std::move(face));
  }
  groups_ = WorkList(std::move(groups));
}

Progress RoundingTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const bool with_flows = bench.request().with_flows;
  while (!turn.spent() && !groups_.empty()) {
    Optimiser optimiser(bench.problem());
    FoundPoints found;
    for (const FaceTargets& face : groups_.next().faces) {
      turn.stop.check();
      optimiser.minimise(face.weights, turn.stop);
      const Kernel kernel{flowfront::join(bench.optimal_blocks(optimiser), count_of(units_), Keep::points),
                          with_flows ? to_sparse(optimiser.basis().flow()) : SparseFlow{}, optimiser.cost()};
      FaceMixer mixer(kernel, units_);
      for (const Point& corner : face.corners) {
        const SparseFlow flow = mixer.flow_under(corner, turn.stop);
        found.add(plus(cost_of(kernel.graph(), flow), kernel.origin),
                  with_flows ? kernel.lift(flow) : SparseFlow{}, with_flows);
      }
    }
    points.append(std::move(found));
    turn.spend(groups_.take_next().expected);
  }
  return groups_.empty() ? Progress::answered : Progress::working;
}

void RoundingTask::give_away(Turn& turn) {
  RoundingTask half;
  half.units_ = units_;
  half.groups_ = groups_.take_half();
  turn.spawn(std::move(half));
}

}  // namespace flowfront
