#include "solver/routes/route.hpp"

#include <map>
#include <numeric>
#include <set>

#include "model/big_integer.hpp"
#include "model/components.hpp"
#include "model/potentials.hpp"

namespace flowfront {

namespace {

bool falls_apart(const Problem& problem) {
  constexpr int fewest_arcs = 32;
  constexpr int most_arcs = 50'000;  // on a larger map the look itself would cost too much
  if (problem.real_arcs() < fewest_arcs || problem.real_arcs() > most_arcs) return false;
  const Circulation& graph = problem.graph();
  Circulation both_ways{
      graph.nodes, 0, {graph.ends.begin(), graph.ends.begin() + forward_dart(problem.real_arcs())}};
  both_ways.room.assign(both_ways.ends.size(), 1);
  const std::vector<std::vector<int>> blocks = cycle_blocks(both_ways);
  return std::ranges::all_of(blocks,
                             [&](const auto& block) { return 8 * count_of(block) <= problem.real_arcs(); });
}

/// None if some cycle has a negative cost.
std::optional<Route::Shift> shift_for(const Problem& problem) {
  const Circulation& graph = problem.graph();
  Route::Shift shift{{}, Point(graph.objectives)};
  if (std::ranges::none_of(graph.costs, [](Int cost) { return cost < 0; })) return shift;
  shift.costs = graph.costs;
  std::vector<Int> room = graph.room;
  std::fill(room.begin() + forward_dart(problem.real_arcs()), room.end(), 0);
  const auto [source, target] = ends_of_route(problem);
  Potentials potentials(graph);
  for (int k = 0; k < graph.objectives; ++k) {
    const auto is_negative = [&](int arc) { return graph.cost(arc, k) < 0; };
    if (std::ranges::none_of(indices_below(problem.real_arcs()), is_negative)) continue;
    if (!potentials.compute(room, k, Stop()).empty()) return std::nullopt;
    for (int arc = 0; arc < problem.real_arcs(); ++arc)
      shift.costs[static_cast<std::size_t>(arc) * graph.objectives + k] =
          potentials.reduced(forward_dart(arc));
    shift.offset[k] = static_cast<Int>(potentials.potential(target) - potentials.potential(source));
  }
  return shift;
}

/// The shift adds the difference of two potentials, each of which is the cost of a path.
Point longest_shifted_path(const Problem& problem) {
  Point longest(problem.objectives());
  for (int k = 0; k < count_of(longest); ++k) longest[k] = 2 * problem.path_bound(k);
  return longest;
}

}  // namespace

std::array<int, 2> ends_of_route(const Problem& problem) {
  const Circulation& graph = problem.graph();
  std::array<int, 2> ends{};
  for (int arc = problem.real_arcs(); arc < graph.arcs(); ++arc) {
    const bool supplies = graph.to(forward_dart(arc)) == problem.hub();
    ends[supplies ? Route::forwards : Route::backwards] =
        graph.from(supplies ? forward_dart(arc) : backward_dart(arc));
  }
  return ends;
}

std::optional<Route::Shift> Route::shift_of(const Problem& problem) {
  return problem.ships_one_unit() && !falls_apart(problem) ? shift_for(problem) : std::nullopt;
}

Route::Route(const Problem& problem, const Shift& shift)
    : problem_(problem),
      offset_(shift.offset),
      skeleton_(problem.graph(), problem.real_arcs(),
                shift.costs.empty() ? problem.graph().costs : shift.costs, longest_shifted_path(problem),
                ends_of_route(problem)) {
  for (const Direction direction : {forwards, backwards}) {
    links_[direction] = NodeLists<Link>(graph().nodes, [&](auto add) {
      for (int dart = direction; dart < graph().darts(); dart += 2)
        add(graph().from(dart), {graph().to(dart), arc_of(dart)});
    });
  }
}

// A problem of three objectives leaves room for the sum of eight such weighted costs.
Point Route::even_weights() const {
  Point weights(graph().objectives);
  Int longest = 1;
  for (int k = 0; k < count_of(weights); ++k) longest = std::max(longest, problem_.path_bound(k));
  for (int k = 0; k < count_of(weights); ++k) weights[k] = longest / std::max<Int>(problem_.path_bound(k), 1);
  return weights;
}

// Bounds from the source only guide A*, and nodes past the target hardly matter to it. They get its distance.
std::vector<Int> Route::measure(Direction direction, const Point& weights) const {
  Dijkstra search(graph().nodes);
  Int radius = unlimited;
  search.offer(start(direction), 0);
  for (int node = 0; radius == unlimited && (node = search.take_nearest()) != none;) {
    const Int so_far = search.distance(node);
    if (direction == forwards && node == start(backwards)) radius = so_far;
    for (const Link& link : links(direction, node))
      search.offer(link.node, std::inner_product(weights.begin(), weights.end(), costs_of(link.arc), so_far));
  }
  std::vector<Int> distance = std::move(search).take_distances();
  for (Int& each : distance) each = std::min(each, radius);
  return distance;
}

const std::vector<Int>& Route::bounds(Direction direction) const {
  std::call_once(measured_[direction], [&] {
    const int objectives = graph().objectives;
    bounds_[direction].resize(static_cast<std::size_t>(graph().nodes) * objectives);
    for (int k = 0; k < objectives; ++k) {
      const std::vector<Int> distance = measure(direction, unit_weight(objectives, k));
      for (std::size_t node = 0; node < distance.size(); ++node)
        bounds_[direction][node * objectives + k] = distance[node];
    }
  });
  return bounds_[direction];
}

std::optional<Route::Blend> Route::blend_for(const Point& weights) const {
  constexpr int most_shift = 20;
  const Int first = problem_.path_bound(0) + 1;
  const Int second = problem_.path_bound(1) + 1;
  const Int scales[] = {std::clamp<Int>(second / first, 1, 1 << most_shift),
                        std::clamp<Int>(first / second, 1, 1 << most_shift)};
  if (std::max(first, second) > Problem::max_path / sectors) return std::nullopt;
  const auto edge = [&](int index) { return Point{(sectors - index) * scales[0], index * scales[1]}; };
  const auto cross = [](const Point& a, const Point& b) { return Wide{a[0]} * b[1] - Wide{a[1]} * b[0]; };
  int sector = 0;
  while (cross(weights, edge(sector + 1)) < 0) ++sector;
  const Wide area = cross(edge(sector), edge(sector + 1));
  Blend blend;
  blend.shares = {(cross(weights, edge(sector + 1)) << Blend::fraction_bits) / area,
                  (cross(edge(sector), weights) << Blend::fraction_bits) / area};
  for (const int side : {0, 1}) {
    const int index = sector + side;
    std::call_once(edge_measured_[index], [&] { edges_[index] = measure(forwards, edge(index)); });
    blend.distances[side] = edges_[index].data();
  }
  return blend;
}

template <class Length>
RouteDistances<Length>::RouteDistances(const Route& route)
    : route_(&route), from_source_(route.bounds(Route::forwards).data()), nodes_(route.graph().nodes) {}

template <class Length>
void RouteDistances<Length>::set_weights(const std::vector<Length>& weights) {
  if (weights == weights_) return;
  weights_ = weights;
  for (const int node : seen_) nodes_[node].state = State::unseen;
  seen_in_all_ += count_of(seen_);
  seen_.clear();
  heap_.clear();
  if constexpr (std::is_same_v<Length, Int>) {
    // The better bounds cost a few passes over the map, so they wait until as much has been spent without
    // them.
    if (weights.size() == 2 && seen_in_all_ > 3 * Int{route_->graph().nodes})
      blend_ = route_->blend_for(weights);
  }
  reach(route_->start(Route::backwards), 0);
}

template <class Length>
void RouteDistances<Length>::reach(int node, const Length& distance) {
  const Int* const bounds = &from_source_[node * weights_.size()];
  if (*bounds == unlimited) return;
  if (nodes_[node].state == State::unseen) seen_.push_back(node);
  nodes_[node] = {distance, State::seen};
  heap_.push(distance + (blend_ ? Length(blend_->bound(node)) : weighed(bounds)), node);
}

template <class Length>
void RouteDistances<Length>::settle_next(Int& steps) {
  const int node = heap_.top().second;
  heap_.pop();
  if (is_settled(node)) return;
  nodes_[node].state = State::settled;
  const Int* costs = route_->costs_into(node);
  steps += 6;
  for (const Route::Link& link : route_->links(Route::backwards, node)) {
    const Length through = distance(node) + weighed(std::exchange(costs, costs + weights_.size()));
    const Node& tail = nodes_[link.node];
    if (tail.state == State::unseen || through < tail.distance) reach(link.node, through);
    ++steps;
  }
}

template <class Length>
std::optional<Length> RouteDistances<Length>::optimum(Int& steps) {
  const int source = route_->start(Route::forwards);
  while (!heap_.empty() && !is_settled(source)) settle_next(steps);
  return is_settled(source) ? std::optional(distance(source)) : std::nullopt;
}

template <class Length>
void RouteDistances<Length>::settle_up_to(const Length& level, Int& steps) {
  while (!heap_.empty() && heap_.top().first <= level) settle_next(steps);
}

// Dijkstra's algorithm on whole points, over the arcs that lie on an optimal path.
template <class Length>
SparseFlow RouteDistances<Length>::least_path(Int& steps) {
  const int source = route_->start(Route::forwards);
  const int target = route_->start(Route::backwards);
  settle_up_to(Length(distance(source)), steps);
  const Circulation& graph = route_->graph();
  std::map<int, int> entered_by;
  std::set<std::tuple<Point, int, int>> queue{{Point(graph.objectives), source, none}};
  while (!entered_by.contains(target)) {
    const auto [cost, node, arc] = std::move(queue.extract(queue.begin()).value());
    if (!entered_by.emplace(node, arc).second) continue;
    steps += 30;
    for (const Route::Link& link : route_->links(Route::forwards, node)) {
      const std::span<const Int> costs(route_->costs_of(link.arc), weights_.size());
      if (is_settled(link.node) && distance(link.node) + weighed(costs.data()) == distance(node)) {
        queue.emplace(plus(cost, costs), link.node, link.arc);
      }
    }
  }
  std::vector<int> path;
  for (int node = target; node != source; node = graph.from(forward_dart(path.back())))
    path.push_back(entered_by[node]);
  return route_->skeleton().flow_of(path);
}

template class RouteDistances<Int>;
template class RouteDistances<BigInt>;

}  // namespace flowfront
