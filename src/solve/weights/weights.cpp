#include "solve/weights/weights.hpp"

#include <bit>
#include <map>

#include "model/long_decimal.hpp"
#include "model/messages.hpp"
#include "solve/requests.hpp"
#include "solver/hull/hull_faces.hpp"
#include "solver/hull/weigher.hpp"
#include "solver/points/coverage.hpp"
#include "solver/simplex/optimiser.hpp"

namespace flowfront {
namespace {

bool may_be_supported(Kind kind) { return kind != Kind::unsupported && kind != Kind::weakly_supported; }
bool may_be_extreme(Kind kind) { return may_be_supported(kind) && kind != Kind::supported; }

/// From weights of the scaled costs to the least whole weights per unit as printed.
std::vector<BigInt> per_printed_unit(std::vector<BigInt> weights, const std::vector<Objective>& objectives) {
  for (std::size_t k = 0; k < weights.size(); ++k) weights[k] *= ten_to(objectives[k].decimals);
  return in_lowest_terms(std::move(weights));
}

WholeWeights digits_of(const std::vector<BigInt>& weights) {
  WholeWeights digits;
  for (const BigInt& weight : weights) digits.push_back(weight.str());
  return digits;
}

/// Per objective, the number of bits of its range.
std::vector<int> bits_of_spread(const PointList& points) {
  std::vector<int> bits;
  for (const Int range : ranges_of(points.to_vector()))
    bits.push_back(std::min(static_cast<int>(std::bit_width(static_cast<std::uint64_t>(range))), 62));
  return bits;
}

/// The points of a front that may be vertices of its hull, and their places in it.
struct HullCandidates {
  explicit HullCandidates(const Front& front) {
    const bool has_hull = front.complete() && front.selection().whole();
    for (std::size_t point = 0; point < front.size(); ++point) {
      if (has_hull && !may_be_extreme(front.kind(point))) continue;
      points.push_back(minimised_point(front.cost(point), front.objectives()));
      places.push_back(point);
    }
    if (points.empty()) refuse_input("the front has no extreme point");
  }

  PointList points;
  std::vector<std::size_t> places;
};

/// Neighbours on one face have the same weights, which are kept once.
void add_weights(Front& piece, PointWeights& weigher) {
  std::vector<WholeWeights> distinct(1);
  std::vector<std::size_t> indices(piece.size());
  for (std::size_t point = 0; point < piece.size(); ++point) {
    if (!may_be_supported(piece.kind(point))) continue;
    if (WholeWeights weights = weigher.exact(piece.cost(point)); weights != distinct.back())
      distinct.push_back(std::move(weights));
    indices[point] = distinct.size() - 1;
  }
  const auto kept = std::make_shared<const std::pair<decltype(distinct), decltype(indices)>>(
      std::move(distinct), std::move(indices));
  piece.set_weights([kept](std::size_t point) { return kept->first[kept->second[point]]; });
}

/// Each point is weighed only when it is written, so a writer that stops also ends the weighing.
void promise_weights(Front& piece, std::shared_ptr<PointWeights> weigher) {
  piece.set_weights(
      [points = std::make_shared<const Front>(piece), weigher = std::move(weigher)](std::size_t point) {
        return may_be_supported(points->kind(point)) ? weigher->exact(points->cost(point)) : WholeWeights();
      });
}

bool tells_extreme_points(const Front& front) {
  return front.complete() && front.selection().whole() && front.size() > 0 &&
         front.kind(0) != Kind::nondominated;
}

Facet facet_of(const WeightSpace& hull, int vertex, const std::vector<Objective>& objectives) {
  const std::vector<BigInt> weights = per_printed_unit(hull.plane(vertex).weights, objectives);
  const int decimals = std::ranges::max(objectives, {}, &Objective::decimals).decimals;
  const Point point = hull.point_at(vertex);
  BigInt least = 0;
  for (std::size_t k = 0; k < point.size(); ++k)
    least += weights[k] * point[k] * ten_to(decimals - objectives[k].decimals);
  return {digits_of(weights), with_decimal_point(least.str(), decimals)};
}

}  // namespace

Point minimised_point(std::span<const Int> cost, const std::vector<Objective>& objectives) {
  Point point = to_point(cost);
  for (std::size_t k = 0; k < point.size(); ++k) point[k] *= objectives[k].maximize ? -1 : 1;
  return point;
}

PointWeights::PointWeights(const Network& network) : objectives_(network.objectives()) {
  if (objectives_.size() == 1) return;
  problem_ = std::make_unique<Problem>(points_request(network, {}).problem_on(network));
  optimiser_ = std::make_unique<Optimiser>(*problem_);
  weigher_ = std::make_unique<Weigher>(problem_->cost_bits(), [this](const std::vector<BigInt>& weights) {
    optimiser_->minimise(weights, Stop());
    optimiser_->break_ties(Stop());
    return optimiser_->cost();
  });
}

PointWeights::PointWeights(const Front& front) : objectives_(front.objectives()) {
  if (objectives_.size() == 1) return;
  const PointList points = HullCandidates(front).points;
  const std::vector<int> bits = bits_of_spread(points);
  weigher_ = std::make_unique<Weigher>(bits, oracle_of(points, bits));
}

PointWeights::~PointWeights() = default;

void PointWeights::take_hull_of(const Front& front) {
  if (weigher_ && tells_extreme_points(front))
    weigher_->take_all_extreme_points(HullCandidates(front).points);
}

WholeWeights PointWeights::exact(std::span<const Int> cost) {
  if (!weigher_) return {"1"};
  const std::optional<Weigher::Weights> weights = weigher_->weights_of(minimised_point(cost, objectives_));
  return weights ? digits_of(per_printed_unit(*weights, objectives_)) : WholeWeights();
}

// The other optima of the point's weights differ from the first by a circulation on the tied arcs.
std::optional<Flow> PointWeights::supported_flow(std::span<const Int> cost, const RunOptions& run) {
  const Point point = minimised_point(cost, objectives_);
  const std::optional<Weigher::Weights> weights = optimiser_ ? weigher_->weights_of(point) : std::nullopt;
  if (!weights) return std::nullopt;
  optimiser_->minimise(*weights, Stop(run.stop, Stop::never));
  Amounts amounts = optimiser_->basis().flow();
  const Point wanted = relative_to(point, optimiser_->cost());
  if (wanted == Point(point.size())) return problem_->exporter()(to_sparse(amounts));

  const Circulation& graph = problem_->graph();
  std::vector<int> arcs = optimiser_->tied_arcs();
  std::erase_if(arcs, [&](int arc) { return arc >= problem_->real_arcs(); });
  Network changes(graph.nodes, graph.objectives);
  for (const int arc : arcs) {
    const int dart = forward_dart(arc);
    changes.add_arc({graph.from(dart), graph.to(dart), -amounts[arc], graph.room[dart] - amounts[arc]},
                    graph.costs_of(arc));
  }
  SolveOptions options{
      .set = Set::nondominated, .with_flows = true, .run = run, .selection = {.best = 0}, .kinds = false};
  for (int k = 0; k < graph.objectives; ++k) options.selection.budgets.push_back({k, wanted[k]});
  const Front best = solve(changes, options);
  if (!best.complete()) throw Interrupted();
  if (best.size() == 0 || !std::ranges::equal(best.cost(0), wanted)) return std::nullopt;
  for (const auto& [index, amount] : best.flow(0)) amounts[arcs[index]] += amount;
  return problem_->exporter()(to_sparse(amounts));
}

Front solve_with_weights(const Network& network, SolveOptions options, RunContext context) {
  options.with_weights = false;
  const double deadline = clock_seconds() + options.run.time_limit.value_or(Stop::never);
  std::shared_ptr<PointWeights> weigher;
  const auto weigh = [&](Front& piece, bool is_last) {
    if (piece.size() == 0) return piece.set_weights([](std::size_t) { return WholeWeights(); });
    if (!weigher) {
      weigher = std::make_shared<PointWeights>(network);
      // The first of several pieces lacks extreme points, and the hull is far sooner found as a whole.
      if (is_last) {
        weigher->take_hull_of(piece);
      } else if (piece.complete() && piece.selection().whole() &&
                 network.objective_count() <= Weigher::most_objectives_for_hull) {
        const RunOptions run{options.run.threads, std::max(deadline - clock_seconds(), 0.0),
                             options.run.stop};
        weigher->take_hull_of(solve(network, {.set = Set::extreme, .run = run}));
      }
    }
    context.overflow ? promise_weights(piece, weigher) : add_weights(piece, *weigher);
  };
  if (context.overflow) {
    context.overflow->take = [&weigh, take = context.overflow->take](Front piece) {
      weigh(piece, false);
      take(std::move(piece));
    };
  }
  Front last = solve(network, options, context);
  weigh(last, true);
  return last;
}

std::vector<FrontFace> maximal_faces(const Front& front, const Stop& stop) {
  const std::vector<Objective>& objectives = front.objectives();
  if (objectives.size() == 1) return {{{"1"}, {to_point(front.cost(0))}}};
  const PointList extreme = HullCandidates(front).points;
  const WeightSpace hull = hull_of_points(extreme, bits_of_spread(extreme), stop);
  MaximalFaces finder;
  for (Quota quota{stop, steps_between_stops}; !finder.advance(hull, quota);
       quota.steps = steps_between_stops)
    stop.check();
  std::vector<FrontFace> all;
  for (const HullFace& found : finder.take_faces()) {
    FrontFace& face =
        all.emplace_back(FrontFace{digits_of(per_printed_unit(found.plane.weights, objectives))});
    for (const int point : found.points)
      face.points.push_back(minimised_point(hull.point(point), objectives));
    std::ranges::sort(face.points);
  }
  std::ranges::sort(all, {}, &FrontFace::points);
  return all;
}

std::vector<Facet> facets(const Front& front) { return facets(front, Stop()); }

std::vector<Facet> facets(const Front& front, const Stop& stop) {
  const std::vector<Objective>& objectives = front.objectives();
  if (front.set() == Set::costs || !tells_extreme_points(front) || count_of(objectives) > max_objectives)
    refuse_input(
        "facets need every extreme point: a complete front with its kinds, and no selection from it");
  const HullCandidates extreme(front);
  if (objectives.size() == 1)
    return {{{"1"}, with_decimal_point(std::to_string(extreme.points[0][0]), objectives[0].decimals), {0}}};
  std::map<Point, std::size_t> places;
  for (std::size_t index = 0; index < extreme.places.size(); ++index)
    places.emplace(to_point(extreme.points[index]), extreme.places[index]);
  const WeightSpace hull = hull_of_points(extreme.points, bits_of_spread(extreme.points), stop);
  std::vector<Facet> all;
  for (int vertex = 0; vertex < hull.vertex_limit(); ++vertex) {
    stop.check();
    if (!hull.is_vertex(vertex)) continue;
    Facet& facet = all.emplace_back(facet_of(hull, vertex, objectives));
    for (const int point : hull.points_at(vertex)) facet.points.push_back(places.at(hull.point(point)));
    std::ranges::sort(facet.points);
  }
  std::ranges::sort(all, {}, [](const Facet& facet) { return std::tie(facet.points, facet.weights); });
  return all;
}

}  // namespace flowfront
