#include <random>
#include <set>

#include "model/integers.hpp"
#include "support/results.hpp"

namespace flowfront::io::test {
namespace {

/// One unit takes one of several parallel arcs, so the arcs' costs are exactly the feasible points.
Network choice_of(const std::vector<Point>& points) {
  Network network(2, count_of(points[0]));
  network.set_supply(0, 1);
  network.set_supply(1, -1);
  for (const Point& point : points) network.add_arc({.tail = 0, .head = 1, .capacity = 1}, point);
  return network;
}

/// A multigraph with loops, lower bounds and negative costs, made feasible by a random flow.
Network tiny_network(std::mt19937& random, Int cost_scale) {
  const auto below = [&](int end) { return static_cast<int>(random() % end); };
  Network network(1 + below(4), 2);
  for (int count = 1 + below(7); count > 0; --count) {
    Arc arc{.tail = below(network.node_count()), .head = below(network.node_count()), .lower = below(3) - 1};
    const int room = below(3);
    arc.capacity = arc.lower + room;
    const Int amount = arc.lower + below(room + 1);
    network.set_supply(arc.tail, network.supply(arc.tail) + amount);
    network.set_supply(arc.head, network.supply(arc.head) - amount);
    network.add_arc(arc, {(below(9) - 4) * cost_scale + below(2), (below(9) - 4) * cost_scale});
  }
  return network;
}

void collect_points(const Network& network, int index, Point balance, Point cost, std::set<Point>& points) {
  if (index == network.arc_count()) {
    for (int node = 0; node < network.node_count(); ++node) {
      if (balance[node] != network.supply(node)) return;
    }
    points.insert(cost);
    return;
  }
  const Arc& arc = network.arc(index);
  for (Int amount = arc.lower; amount <= arc.capacity; ++amount) {
    Point next = balance;
    next[arc.tail] += amount;
    next[arc.head] -= amount;
    collect_points(network, index + 1, next,
                   {cost[0] + amount * network.cost(index, 0), cost[1] + amount * network.cost(index, 1)},
                   points);
  }
}

/// By brute force, with each kind from the chords that pass the point.
std::vector<std::pair<Point, Kind>> nondominated_points(const Network& network) {
  std::set<Point> all;
  collect_points(network, 0, Point(network.node_count()), {0, 0}, all);
  std::vector<std::pair<Point, Kind>> front;
  for (const Point& point : all) {
    if (front.empty() || point[1] < front.back().first[1]) front.emplace_back(point, Kind::extreme);
  }
  for (auto& [point, kind] : front) {
    for (const auto& left : front) {
      for (const auto& right : front) {
        const Point& a = left.first;
        const Point& b = right.first;
        if (!(a < point && point < b)) continue;
        const Wide above = Wide{b[0] - a[0]} * (point[1] - a[1]) - Wide{b[1] - a[1]} * (point[0] - a[0]);
        if (above >= 0) kind = std::max(kind, above == 0 ? Kind::supported : Kind::unsupported);
      }
    }
  }
  return front;
}

std::size_t faults_in(const Network& network, const std::vector<std::pair<Point, Kind>>& points) {
  Front front(network.objectives(), Set::nondominated);
  for (const auto& [point, kind] : points) front.add(point, kind);
  return verdict_on(network, text_of(front, Format::json)).fault_count;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verification)

BOOST_AUTO_TEST_CASE(each_kind_of_fault_is_found) {
  const Network network = version_1_network();
  check_contains(verdict_on(network, content_of(version_1)).report(), "no fault found");
  const std::vector<std::pair<std::string, std::string>> cases{
      {version_1_with("[[1, 2]]", "[[1, 3]]"), "puts 3 on arc 1"},
      {version_1_with("[[1, 2]]", "[[1, 1]]"), "supply of node Köln"},
      {version_1_with("[[1, 2]]", "[[3, 2]]"), "uses arc 3"},
      {version_1_with("[[1, 2]]", "[[2, 2]]"), "costs (6.00, 8), not (2.50, 2)"},
      {version_1_with("[false, true]", "[false, false]"), "--maximize"},
      {version_1_with("\"set\": \"supported\"", "\"set\": \"extreme\""), "does not belong"},
      {"cost,comfort,kind\n2.5,2,extreme\n", "the extreme point (6.00, 8) is missing"},
      {"cost,comfort,kind\n4.25,5,extreme\n# partial\n", "is called extreme, but is supported"},
      {"cost,comfort,kind\n4.25,6,extreme\n# partial\n", "better than any flow"},
      {"cost,comfort,kind\n6,7,unsupported\n# partial\n", "(6.00, 7) is dominated by (6.00, 8)"},
      {"cost,comfort,kind\n6,8,extreme\n6,8,extreme\n# partial\n", "comes twice"}};
  for (const auto& [result, fault] : cases) {
    const Verdict verdict = verdict_on(network, result);
    BOOST_TEST(verdict.fault_count > 0U);
    check_contains(verdict.report(), fault);
  }
  const std::string some = "c1,kind\n0,extreme\n";
  check_contains(verdict_on(from_dimacs("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 0\n"), some).report(),
                 "no flow meets");
  check_contains(verdict_on(from_dimacs("p min 1 1\na 1 1 0 inf -1\n"), some).report(), "for ever");
}

BOOST_AUTO_TEST_CASE(it_says_what_it_cannot_certify) {
  const Verdict verdict = verdict_on(version_1_network(), "cost,comfort,kind\n4.25,5,supported\n# partial\n");
  BOOST_TEST(verdict.fault_count == 0U);
  check_contains(verdict.report(), "\ncertified: some flow has each point");
  check_contains(verdict.report(), "not certified: that no point is missing");
}

BOOST_AUTO_TEST_CASE(it_agrees_with_brute_force) {
  std::mt19937 random(1);
  for (int round = 0; round < 600; ++round) {
    // The large scale takes the weighted sums past 64 bits.
    const Network network = tiny_network(random, round % 2 == 0 ? 1 : 1'000'000'000'000);
    auto points = nondominated_points(network);
    BOOST_TEST(faults_in(network, points) == 0U);
    const auto changed = points.begin() + static_cast<int>(random() % points.size());
    changed->second = changed->second == Kind::supported ? Kind::extreme : Kind::supported;
    BOOST_TEST(faults_in(network, points) == 1U);
    points.erase(changed);
    BOOST_TEST(faults_in(network, points) == 1U);
  }
}

BOOST_AUTO_TEST_CASE(three_objectives_have_four_kinds) {
  std::vector<std::pair<Point, Kind>> points{
      {{0, 8, 0}, Kind::extreme},   {{8, 0, 0}, Kind::extreme},          {{2, 2, 6}, Kind::extreme},
      {{4, 4, 0}, Kind::supported}, {{7, 3, 0}, Kind::weakly_supported}, {{1, 7, 5}, Kind::unsupported}};
  std::vector<Point> costs{{9, 9, 9}};
  for (const auto& entry : points) costs.push_back(entry.first);
  const Network network = choice_of(costs);
  BOOST_TEST(faults_in(network, points) == 0U);
  for (auto& entry : points) {
    const Kind right = std::exchange(
        entry.second, entry.second == Kind::supported ? Kind::weakly_supported : Kind::supported);
    BOOST_TEST(faults_in(network, points) == 1U);
    entry.second = right;
  }
  points.erase(points.begin() + 2);
  BOOST_TEST(faults_in(network, points) == 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
