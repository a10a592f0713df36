#include "solver/plans/prices.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/simplex/clp_programme.hpp"
#include "solver/simplex/network_simplex.hpp"
#include "solver/simplex/optimum.hpp"

namespace flowfront {

/// The whole network, with its rows.
class PriceProgramme::CheapestFlows {
 public:
  struct Entry {
    int row = 0;
    double number = 0;
  };

  /// Throws `Error` if there is no flow.
  CheapestFlows(const Network& given, std::span<const Limit> limits, const Stop& stop)
      : network(given),
        entries(given.arc_count()),
        start_(given.arc_count()),
        arcs_(indices_below(given.arc_count())) {
    const int objectives = network.objective_count();
    for (const int arc : arcs_) {
      for (int k = 0; k < objectives; ++k)
        entries[arc].push_back(
            {k, static_cast<double>(network.cost(arc, k)) * (network.objectives()[k].maximize ? -1 : 1)});
    }
    for (int index = 0; index < count_of(limits); ++index) {
      for (const auto& [arc, number, _] : limits[index].terms)
        entries[arc].push_back(
            {objectives + index, static_cast<double>(number) * (limits[index].at_least ? -1 : 1)});
    }
    find_first_flow(stop);
  }

  /// Of the last cheapest flow.
  [[nodiscard]] Wide amount(int arc) const { return Wide{start_[arc]} + basis_->flow()[arc]; }

  /// Takes a weight for each row.
  void minimise(const std::vector<double>& weights, const Stop& stop) {
    if (weights == weights_) return;
    weights_ = weights;
    std::vector<double> costs(arcs_.size());
    double largest = 1;
    for (const int arc : arcs_) {
      for (const Entry& entry : entries[arc]) costs[arc] += weights[entry.row] * entry.number;
      largest = std::max(largest, std::abs(costs[arc]));
    }
    // The largest cost keeps more bits than a double has, and sums of them fit 128.
    const double scale = 0x1p62 / largest;
    simplex_.minimise(
        *basis_, arcs_, [&](int arc) { return Wide{static_cast<Int>(costs[arc] * scale)}; }, stop);
  }

  const Network& network;
  std::vector<std::vector<Entry>> entries;  ///< by arc

 private:
  // A problem cuts the capacities down to what an efficient flow needs, and a limit may need more.
  void find_first_flow(const Stop& stop) {
    Point first(network.objective_count());
    first[0] = network.objectives()[0].maximize ? -1 : 1;
    const Problem problem(network, {first}, {});
    const Basis found = feasible_basis(problem, {1}, stop);
    graph_.nodes = network.node_count();
    for (const int index : arcs_) {
      const Arc& arc = network.arc(index);
      const Int above_lower = found.flow()[index];
      start_[index] = arc.lower + above_lower;
      const Int room = static_cast<Int>(std::min<Wide>(Wide{arc.capacity} - start_[index], far_cost));
      graph_.add_arc(arc.tail, arc.head, room, above_lower, Point(graph_.objectives));
    }
    std::vector<int> up = found.up_darts();
    up.resize(graph_.nodes);
    basis_.emplace(graph_, up);
  }

  Point start_;  ///< the amounts at the zero flow of the graph
  std::vector<int> arcs_;
  Circulation graph_;
  std::optional<Basis> basis_;
  NetworkSimplex<Wide> simplex_;
  std::vector<double> weights_;
};

/// Its columns are an excess for each row, and then the changes to the origin on the arcs of the core. Its
/// rows are followed by those of the nodes that the core touches. An excess has a penalty, which bounds the
/// row's multiplier, and lets the origin break the row.
class PriceProgramme::Core {
 public:
  Core(const CheapestFlows& flows, std::vector<double> weights, std::vector<double> room, const Flow* near)
      : model(count_of(room)),
        flows_(flows),
        weights_(std::move(weights)),
        origin_(flows.entries.size()),
        has_arc_(origin_.size()),
        row_of_node_(flows.network.node_count(), none) {
    if (near != nullptr) {
      for (const auto& [arc, amount] : *near) origin_[arc] = amount;
    }
    std::vector<double> largest(room.size(), 1);
    double largest_cost = 1;
    for (int arc = 0; arc < count_of(origin_); ++arc) {
      if (near == nullptr) origin_[arc] = flows.amount(arc);
      largest_cost = std::max(largest_cost, std::abs(cost_of(arc)));
      for (const auto& [row, number] : flows.entries[arc]) {
        largest[row] = std::max(largest[row], std::abs(number));
        if (near == nullptr) room[row] -= number * to_double(origin_[arc]);
      }
    }
    for (int row = 0; row < rows(); ++row) {
      model.setRowUpper(row, room[row]);
      model.add_entry(row, -1);
      model.end_column(0, COIN_DBL_MAX, largest_cost / largest[row]);
    }
    model.load_columns();
  }

  [[nodiscard]] int rows() const { return count_of(weights_); }

  bool reoptimise(const Stop& stop) {
    // Only a solve that cycles comes near this.
    constexpr int pivots_per_line = 20;
    const Int lines = Int{model.numberRows()} + model.numberColumns() + 100;
    return model.reoptimise(std::exchange(has_new_costs_, false), pivots_per_line * lines, stop);
  }

  [[nodiscard]] double multiplier(int row) const {
    return is_bounded(row) ? std::max(-model.dualRowSolution()[row], 0.) : 0;
  }

  /// Of the rows, in the costs under which the cheapest flow is sought.
  [[nodiscard]] std::vector<double> folded_weights() const {
    std::vector<double> weights = weights_;
    for (int row = 0; row < rows(); ++row) weights[row] += multiplier(row);
    return weights;
  }

  /// Takes in the arcs on which the last cheapest flow differs from the origin. Returns whether any was new.
  bool grow() {
    int next_row = model.numberRows();
    for (int index = 0; index < count_of(origin_); ++index) {
      if (has_arc_[index] != 0 || flows_.amount(index) == origin_[index]) continue;
      has_arc_[index] = 1;
      const Arc& arc = flows_.network.arc(index);
      for (const auto& [node, sign] : {std::pair(arc.tail, 1), {arc.head, -1}}) {
        if (row_of_node_[node] == none) row_of_node_[node] = next_row++;
        if (arc.tail != arc.head) model.add_entry(row_of_node_[node], sign);
      }
      for (const auto& [row, number] : flows_.entries[index]) {
        if (is_bounded(row)) model.add_entry(row, number);
      }
      model.end_column(to_double(arc.lower - origin_[index]),
                       arc.capacity == unlimited ? COIN_DBL_MAX : to_double(arc.capacity - origin_[index]),
                       cost_of(index));
    }
    const std::vector<double> zeros(next_row - model.numberRows());
    const std::vector<CoinBigIndex> no_entries(zeros.size() + 1);
    model.addRows(count_of(zeros), zeros.data(), zeros.data(), no_entries.data(), nullptr, nullptr);
    return model.load_columns();
  }

  [[nodiscard]] bool has_excess() const {
    const double* const excess = model.primalColumnSolution();
    return std::any_of(excess, excess + rows(), [&](double each) { return each > model.primalTolerance(); });
  }

  /// Returns false once they are so high that the rows must be in conflict.
  bool raise_penalties() {
    constexpr double factor = 16;
    constexpr int most_raises = 8;
    if (++raises_ > most_raises) return false;
    for (int row = 0; row < rows(); ++row)
      model.setObjectiveCoefficient(row, factor * model.objective()[row]);
    has_new_costs_ = true;
    return true;
  }

  ClpProgramme model;

 private:
  [[nodiscard]] bool is_bounded(int row) const { return model.rowUpper()[row] < COIN_DBL_MAX; }

  [[nodiscard]] double cost_of(int arc) const {
    double cost = 0;
    for (const auto& [row, number] : flows_.entries[arc]) cost += weights_[row] * number;
    return cost;
  }

  const CheapestFlows& flows_;
  std::vector<double> weights_;  ///< of the rows, in the sum that is minimised
  std::vector<Wide> origin_;
  std::vector<char> has_arc_;
  std::vector<int> row_of_node_;
  int raises_ = 0;
  bool has_new_costs_ = false;
};

PriceProgramme::PriceProgramme(const Network& network, std::span<const Limit> limits, const Stop& stop)
    : stop_(stop) {
  try {
    flows_ = std::make_unique<CheapestFlows>(network, limits, stop);
  } catch (const Error&) {
    // No solve has an optimum.
  }
}

PriceProgramme::~PriceProgramme() = default;

bool PriceProgramme::solve(std::span<const double> weights, std::span<const double> bounds,
                           const Flow* near) {
  multipliers_.assign(bounds.size(), 0);
  if (!flows_) return false;
  largest_weight_ = std::ranges::max(weights);
  std::vector<double> shares(bounds.size());
  std::ranges::transform(weights, shares.begin(), [this](double weight) { return weight / largest_weight_; });
  if (near == nullptr) flows_->minimise(shares, stop_);
  core_ = std::make_unique<Core>(*flows_, std::move(shares), std::vector(bounds.begin(), bounds.end()), near);
  const bool is_optimal = optimise(-HUGE_VAL);
  least_ = core_->model.objectiveValue();
  for (int row = 0; row < core_->rows(); ++row) multipliers_[row] = core_->multiplier(row) * largest_weight_;
  return is_optimal;
}

bool PriceProgramme::optimise(double enough) {
  while (true) {
    if (!core_->reoptimise(stop_)) return false;
    if (core_->model.objectiveValue() <= enough && !core_->has_excess()) return true;
    flows_->minimise(core_->folded_weights(), stop_);
    if (core_->grow()) continue;
    if (!core_->has_excess()) return true;
    if (!core_->raise_penalties()) return false;
  }
}

double PriceProgramme::saving(int row, double step) {
  // Less than this is the noise of two solves.
  const double noise = 1e-6 + 1e-12 * std::abs(least_);
  const double most = multipliers_[row] / largest_weight_ * step;
  if (most <= noise) return 0;
  ClpSimplex& model = core_->model;
  const double room = model.rowUpper()[row];
  model.setRowUpper(row, room + step);
  const double fall = optimise(least_ - most + noise) ? least_ - model.objectiveValue() : NAN;
  model.setRowUpper(row, room);
  return fall <= noise ? 0 : fall * largest_weight_;
}

}  // namespace flowfront
