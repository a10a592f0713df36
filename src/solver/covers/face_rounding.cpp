#include "solver/covers/face_rounding.hpp"

#include "solver/points/mix_programme.hpp"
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
    std::vector<std::vector<double>> columns;
    columns.reserve(costs_.size());
    for (const Point& cost : costs_) columns.push_back(column_of(cost, corner, rows));
    MixProgramme game(columns);
    for (game.solve(); count_of(costs_) < most_columns && add_cheapest(game.prices(), rows, stop);
         game.solve())
      game.add_column(column_of(costs_.back(), corner, rows));
    std::vector<const SparseFlow*> flows;
    std::vector<double> shares;
    for (int column = 0; column < count_of(flows_); ++column) {
      flows.push_back(&flows_[column]);
      shares.push_back(game.share(column));
    }
    const auto to_nearest = [](std::span<const int>, double forwards, double backwards) {
      return forwards <= backwards;
    };
    return round_mix(face_.graph(), flows, whole_shares(shares), to_nearest);
  }

 private:
  [[nodiscard]] std::vector<double> column_of(const Point& cost, const Point& corner,
                                              const std::vector<int>& rows) const {
    std::vector<double> column(rows.size());
    std::ranges::transform(rows, column.begin(), [&](int k) {
      return static_cast<double>(cost[k] - corner[k]) / static_cast<double>(units_[k]);
    });
    return column;
  }

  /// Returns false if no flow is cheaper than the known ones.
  bool add_cheapest(const std::vector<double>& row_prices, const std::vector<int>& rows, const Stop& stop) {
    constexpr double resolution = 1 << 24;
    std::vector<double> prices(units_.size());
    for (std::size_t row = 0; row < rows.size(); ++row)
      prices[rows[row]] = row_prices[row] / static_cast<double>(units_[rows[row]]);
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
};

}  // namespace

RoundingTask::RoundingTask(const Workbench& bench, std::vector<FaceTargets> faces, Point units)
    : ListTask(std::move(units), {}) {
  const Int solve = steps_of_solve(bench.problem().graph());
  std::vector<RoundingGroup> groups;
  for (FaceTargets& face : faces) {
    if (groups.empty() || count_of(groups.back().faces) == bench.tuning().checks_in_group)
      groups.push_back({{}, solves_per_start * solve});
    groups.back().expected += 2 * solve + 1000 * count_of(face.corners);
    groups.back().faces.push_back(std::move(face));
  }
  items_ = WorkList(std::move(groups));
}

Progress RoundingTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const bool with_flows = bench.request().with_flows;
  return work_through(turn, [&](const RoundingGroup& group) {
    Optimiser optimiser(bench.problem());
    FoundPoints found;
    for (const FaceTargets& face : group.faces) {
      turn.stop.check();
      optimiser.minimise(face.weights, turn.stop);
      const Kernel kernel{flowfront::join(bench.optimal_blocks(optimiser), count_of(inputs_), Keep::points),
                          with_flows ? to_sparse(optimiser.basis().flow()) : SparseFlow{}, optimiser.cost()};
      FaceMixer mixer(kernel, inputs_);
      for (const Point& corner : face.corners) {
        const SparseFlow flow = mixer.flow_under(corner, turn.stop);
        found.add(plus(cost_of(kernel.graph(), flow), kernel.origin),
                  with_flows ? kernel.lift(flow) : SparseFlow{}, with_flows);
      }
    }
    points.append(std::move(found));
    turn.spend(group.expected);
    return true;
  });
}

}  // namespace flowfront
