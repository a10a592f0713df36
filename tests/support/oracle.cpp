#include "support/oracle.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <set>

namespace flowfront::test {
namespace {

__extension__ using Exact = __int128;
using Row = std::vector<Exact>;

Exact determinant(const std::vector<Row>& rows, std::size_t row, unsigned used, std::size_t size) {
  if (row == rows.size()) return 1;
  Exact sum = 0;
  int sign = 1;
  for (std::size_t column = 0; column < size; ++column) {
    if ((used >> column & 1) != 0) continue;
    if (rows[row][column] != 0)
      sum += sign * rows[row][column] * determinant(rows, row + 1, used | 1U << column, size);
    sign = -sign;
  }
  return sum;
}

Exact times(const Row& left, const Row& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), Exact{0});
}

/// Adds to `total` every extreme ray of the cone {w: w * row >= 0 for all rows}, by trying all choices of
/// rows.
void add_rays(const std::vector<Row>& rows, std::size_t first, std::vector<Row>& chosen, Row& total) {
  if (chosen.size() + 1 < total.size()) {
    for (std::size_t row = first; row < rows.size(); ++row) {
      chosen.push_back(rows[row]);
      add_rays(rows, row + 1, chosen, total);
      chosen.pop_back();
    }
    return;
  }
  Row ray(total.size());
  for (std::size_t k = 0; k < ray.size(); ++k)
    ray[k] = (k % 2 == 0 ? 1 : -1) * determinant(chosen, 0, 1U << k, ray.size());
  for (const int sign : {1, -1}) {
    if (!std::all_of(rows.begin(), rows.end(), [&](const Row& row) { return sign * times(ray, row) >= 0; }))
      continue;
    for (std::size_t k = 0; k < ray.size(); ++k) total[k] += sign * ray[k];
  }
}

/// `front` is minimised. The sum of the rays lies inside the weights for which the point is optimal.
Kind kind_of(const Costs& point, const std::vector<Costs>& front) {
  std::vector<Row> rows(point.size(), Row(point.size()));
  for (std::size_t k = 0; k < point.size(); ++k) rows[k][k] = 1;
  for (const Costs& other : front) {
    if (other == point) continue;
    Row& row = rows.emplace_back(point.size());
    for (std::size_t k = 0; k < point.size(); ++k) row[k] = other[k] - point[k];
  }
  Row weights(point.size());
  std::vector<Row> chosen;
  add_rays(rows, 0, chosen, weights);
  const auto zeros = static_cast<std::size_t>(std::count(weights.begin(), weights.end(), 0));
  if (zeros > 0) return zeros == point.size() ? Kind::unsupported : Kind::weakly_supported;
  const bool tied =
      std::any_of(rows.begin(), rows.end(), [&](const Row& row) { return times(weights, row) == 0; });
  return tied ? Kind::supported : Kind::extreme;
}

Costs minimised(const Network& network, Costs cost) {
  for (std::size_t k = 0; k < cost.size(); ++k) cost[k] *= network.objectives()[k].maximize ? -1 : 1;
  return cost;
}

void enumerate(const Network& network, int index, Costs& excess, Flow& flow,
               std::map<Costs, std::vector<Flow>>& all) {
  if (index == network.arc_count()) {
    if (const Costs cost = cost_if_feasible(network, flow); !cost.empty()) all[cost].push_back(flow);
    return;
  }
  const Arc& arc = network.arc(index);
  const auto settled = [&](int node) {
    for (int later = index + 1; later < network.arc_count(); ++later) {
      if (network.arc(later).tail == node || network.arc(later).head == node) return false;
    }
    return true;
  };
  const bool tail_settled = settled(arc.tail);
  const bool head_settled = settled(arc.head);
  for (Int amount = arc.lower; amount <= arc.capacity; ++amount) {
    excess[arc.tail] -= amount;
    excess[arc.head] += amount;
    if (amount != 0) flow.push_back({index, amount});
    if ((!tail_settled || excess[arc.tail] == 0) && (!head_settled || excess[arc.head] == 0)) {
      enumerate(network, index + 1, excess, flow, all);
    }
    if (amount != 0) flow.pop_back();
    excess[arc.tail] += amount;
    excess[arc.head] -= amount;
  }
}

}  // namespace

unsigned scaled(unsigned seeds) {
  const char* const scale = std::getenv("FLOWFRONT_TEST_SCALE");
  return scale == nullptr ? seeds : static_cast<unsigned>(std::ceil(seeds * std::stod(scale)));
}

Network random_network(unsigned seed, const Shape& shape) {
  std::mt19937_64 random(seed);
  const auto pick = [&](Int low, Int high) {
    return low + static_cast<Int>(random() % static_cast<std::uint64_t>(high - low + 1));
  };
  const auto nodes = static_cast<int>(pick(1 + shape.nodes / 3, shape.nodes));
  Network network(nodes, shape.objectives);
  const Int relation = pick(0, 9);
  const Int cheapest = pick(0, 2) == 0 ? 0 : -shape.cost;
  std::vector<Arc> arcs(pick(shape.arcs * 2 / 3, shape.arcs));
  for (Arc& arc : arcs) {
    arc = {static_cast<int>(pick(0, nodes - 1)), static_cast<int>(pick(0, nodes - 1)),
           pick(0, 5) == 0 ? pick(-1, 1) : 0};
    arc.capacity = arc.lower + (pick(0, 9) == 0 ? 0 : pick(1, shape.capacity));
  }
  std::sort(arcs.begin(), arcs.end(), [](const Arc& a, const Arc& b) {
    return std::tuple(std::min(a.tail, a.head), a.tail, a.head, a.lower, a.capacity) <
           std::tuple(std::min(b.tail, b.head), b.tail, b.head, b.lower, b.capacity);
  });
  for (const Arc& arc : arcs) {
    Costs costs(shape.objectives);
    for (Int& cost : costs) cost = pick(0, 6) == 0 ? 0 : pick(cheapest, shape.cost);
    if (relation < 2) costs.back() = -costs.front();
    if (relation == 2) costs.back() = costs.front() * (seed % 2);
    network.add_arc(arc, costs);
    const Int amount = pick(arc.lower, arc.capacity);
    network.set_supply(arc.tail, network.supply(arc.tail) + amount);
    network.set_supply(arc.head, network.supply(arc.head) - amount);
  }
  for (int k = 0; k < shape.objectives; ++k)
    network.set_objective(k, {network.objectives()[k].name, pick(0, 7) == 0});
  return shape.as_real_data ? with_real_costs(network, seed) : network;
}

Network with_real_costs(const Network& network, unsigned seed) {
  std::mt19937_64 random(seed);
  const auto below = [&](Int end) { return static_cast<Int>(random() % static_cast<std::uint64_t>(end)); };
  const int objectives = network.objective_count();
  const Int shape = below(6);
  const bool has_emergencies = below(3) == 0;
  const auto cost_of = [&](int k, Int distance, bool is_special) -> Int {
    if (shape == 0) return 1 + below(9) * std::array{1, 10, 100, 1000}[below(4)];
    if (shape == 1) return k == 0 ? 1 + below(100) : below(2);
    if (shape == 2) return std::array{499, 799, 1299, 1999}[below(4)];
    if (shape == 3) return is_special == (k == 0) ? 31 + distance / 12 : 9 + distance / (9 + k);
    if (shape == 4) return is_special ? (k == 0 ? 100'000 : 0) : 1 + below(30);
    return below(6);
  };
  std::vector<Costs> costs(network.arc_count(), Costs(objectives));
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    const Int distance = below(500);
    const bool is_special = below(3) == 0;
    const bool is_emergency = has_emergencies && below(4) == 0;
    for (int k = 0; k < objectives; ++k)
      costs[arc][k] = is_emergency ? (network.objectives()[k].maximize ? -1 : 1) * 10'000'001
                                   : cost_of(k, distance, is_special);
    const auto ends = [&](int index) { return std::pair(network.arc(index).tail, network.arc(index).head); };
    if (arc > 0 && ends(arc) == ends(arc - 1) && below(2) == 0) costs[arc] = costs[arc - 1];
  }
  for (int k = 0; k < objectives; ++k) {
    const Int unit = std::array{1, 1, 1, 10, 25, 25, 0}[below(7)];
    const auto source = static_cast<int>(below(4) == 0 ? below(k + 1) : k);
    Costs tolls(network.node_count());
    for (Int& toll : tolls) toll = seed % 2 * below(5000);
    for (int arc = 0; arc < network.arc_count(); ++arc)
      costs[arc][k] = unit * costs[arc][source] + tolls[network.arc(arc).head] - tolls[network.arc(arc).tail];
  }
  return with_costs(network, [&](int arc, int k) { return costs[arc][k]; });
}

Network with_costs(const Network& network, const std::function<Int(int arc, int objective)>& cost) {
  Network copy(network.node_count(), network.objective_count());
  for (int node = 0; node < network.node_count(); ++node) copy.set_supply(node, network.supply(node));
  Costs costs(network.objective_count());
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    for (int k = 0; k < network.objective_count(); ++k) costs[k] = cost(arc, k);
    copy.add_arc(network.arc(arc), costs);
  }
  for (int k = 0; k < network.objective_count(); ++k) copy.set_objective(k, network.objectives()[k]);
  return copy;
}

Oracle::Oracle(const Network& network) {
  Costs excess(network.node_count());
  for (int node = 0; node < network.node_count(); ++node) excess[node] = network.supply(node);
  Flow flow;
  enumerate(network, 0, excess, flow, flows_);
  std::set<Costs> all;
  for (const auto& entry : flows_) all.insert(minimised(network, entry.first));
  std::vector<Costs> front;
  for (const Costs& point : all) {
    const auto dominates = [&](const Costs& other) {
      return std::equal(other.begin(), other.end(), point.begin(), std::less_equal<>());
    };
    if (std::none_of(front.begin(), front.end(), dominates)) front.push_back(point);
  }
  for (const Costs& point : front) front_[minimised(network, point)] = kind_of(point, front);
}

Labelled Oracle::points(Set set) const {
  Labelled points = front_;
  std::erase_if(points, [&](const auto& point) { return point.second > last_kind_of(set); });
  return points;
}

std::vector<std::string> Oracle::flows_of(Set set) const {
  std::vector<std::string> lines;
  for (const auto& point : points(set)) {
    for (const Flow& flow : flows_.at(point.first)) lines.push_back(text_of(point.first, flow));
  }
  std::sort(lines.begin(), lines.end());
  return lines;
}

std::vector<Int> Oracle::values(int objective) const {
  std::set<Int> values;
  for (const auto& entry : flows_) values.insert(entry.first[objective]);
  return {values.begin(), values.end()};
}

Kind last_kind_of(Set set) {
  if (set == Set::extreme) return Kind::extreme;
  if (set == Set::supported) return Kind::supported;
  return set == Set::weakly_supported ? Kind::weakly_supported : Kind::unsupported;
}

std::string text_of(std::span<const Int> cost, const Flow& flow) {
  std::string text;
  for (const Int value : cost) text += std::to_string(value) + ',';
  for (const ArcFlow& entry : flow)
    text += std::to_string(entry.arc) + ':' + std::to_string(entry.amount) + ' ';
  return text;
}

Costs cost_if_feasible(const Network& network, const Flow& flow) {
  Costs cost(network.objective_count());
  Costs outflow(network.node_count());
  auto next = flow.begin();
  for (int index = 0; index < network.arc_count(); ++index) {
    const Int amount = next != flow.end() && next->arc == index && next->amount != 0 ? (next++)->amount : 0;
    const Arc& arc = network.arc(index);
    if (amount < arc.lower || amount > arc.capacity) return {};
    outflow[arc.tail] += amount;
    outflow[arc.head] -= amount;
    for (int k = 0; k < network.objective_count(); ++k) cost[k] += amount * network.cost(index, k);
  }
  for (int node = 0; node < network.node_count(); ++node) {
    if (outflow[node] != network.supply(node)) return {};
  }
  return next == flow.end() ? cost : Costs{};
}

Labelled checked_points(const Network& network, const Front& front) {
  Labelled points;
  for (std::size_t i = 0; i < front.size(); ++i) {
    const Costs cost(front.cost(i).begin(), front.cost(i).end());
    if (!points.empty() && points.rbegin()->first >= cost) BOOST_FAIL("point " << i << " is out of order");
    if (front.has_flows() && cost_if_feasible(network, front.flow(i)) != cost)
      BOOST_FAIL("point " << i << " has a wrong flow");
    points[cost] = front.kind(i);
  }
  return points;
}

}  // namespace flowfront::test
