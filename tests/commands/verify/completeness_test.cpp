// The verifier must find a fault in exactly those results in which brute force finds one.
#include <fmt/format.h>

#include <map>

#include "support/judge.hpp"
#include "support/results.hpp"

namespace flowfront::io::test {
namespace {

using flowfront::test::Costs;
using flowfront::test::Labelled;
using Listed = std::vector<std::pair<Costs, Kind>>;

constexpr Kind all_kinds[] = {Kind::extreme, Kind::supported, Kind::weakly_supported, Kind::unsupported};

Front front_of(const Network& network, Set set, const Listed& points) {
  Front front(network.objectives(), set);
  for (const auto& [point, kind] : points) front.add(point, kind);
  return front;
}

Verdict verdict_of(const Network& network, const Front& front,
                   const VerifyOptions& options = {.threads = 1}) {
  return verify(network, front, Stop(), options);
}

/// A tiny network, and all that brute force knows of it.
struct Solved {
  Solved(unsigned seed, const flowfront::test::Shape& shape)
      : network(flowfront::test::random_network(seed, shape)), oracle(network), random(seed) {}

  [[nodiscard]] Listed points(Set set) const {
    const Labelled points = oracle.points(set);
    return {points.begin(), points.end()};
  }

  /// Returns whether the front is wrong. What is right must be certified whole.
  bool check(const Front& front) {
    const std::string objection =
        flowfront::test::objection_to(front, network, oracle.points(Set::nondominated));
    const Verdict verdict = verdict_of(network, front, {.threads = random() % 16 == 0 ? 2 : 1});
    BOOST_REQUIRE_MESSAGE(objection.empty() == (verdict.fault_count == 0),
                          "brute force: " << objection << '\n'
                                          << verdict.report() << dimacs_of(network)
                                          << text_of(front, Format::json));
    if (objection.empty()) BOOST_REQUIRE_EQUAL(verdict.uncertified.size(), front.complete() ? 0 : 1);
    return !objection.empty();
  }

  Costs beside(Costs point) {
    point[random() % point.size()] += random() % 2 == 0 ? 1 : -1;
    return point;
  }

  Network network;
  flowfront::test::Oracle oracle;
  std::mt19937_64 random;
};

/// Removes, moves and adds one point of each kind that the set has, and counts that by kind.
void change_each_kind(Solved& solved, Set set, std::map<Kind, int>& changed) {
  Listed points = solved.points(set);
  BOOST_REQUIRE(!solved.check(front_of(solved.network, set, points)));
  std::shuffle(points.begin(), points.end(), solved.random);
  for (const Kind kind : all_kinds) {
    const auto chosen = std::find_if(points.begin(), points.end(),
                                     [kind](const auto& entry) { return entry.second == kind; });
    if (chosen == points.end()) continue;
    Listed removed = points;
    removed.erase(removed.begin() + (chosen - points.begin()));
    Listed moved = removed;
    moved.emplace_back(solved.beside(chosen->first), kind);
    Listed added = points;
    added.emplace_back(solved.beside(solved.beside(chosen->first)), kind);
    for (const Listed& wrong : {removed, moved, added})
      BOOST_REQUIRE(solved.check(front_of(solved.network, set, wrong)));
    ++changed[kind];
  }
}

void check_whole_sets(const flowfront::test::Shape& shape, unsigned seeds) {
  std::map<Kind, int> changed;
  const auto has_every_kind = [&] { return changed.size() == (shape.objectives == 2 ? 3U : 4U); };
  for (unsigned seed = 0; seed < flowfront::test::scaled(seeds) || !has_every_kind(); ++seed) {
    BOOST_REQUIRE_MESSAGE(seed < flowfront::test::scaled(seeds) + 2000, "some kind never comes");
    Solved solved(seed, shape);
    const auto is_new = [&](const auto& entry) { return !changed.contains(entry.second); };
    if (seed >= flowfront::test::scaled(seeds) &&
        std::ranges::none_of(solved.points(Set::nondominated), is_new))
      continue;
    for (const Set set : {Set::extreme, Set::supported, Set::nondominated, Set::weakly_supported})
      change_each_kind(solved, set, changed);
  }
}

/// Lists of few points are right for some questions and wrong for others.
void check_selections(const flowfront::test::Shape& shape, unsigned seeds) {
  std::map<std::string, int> outcomes;
  for (unsigned seed = 0; seed < std::max(40U, flowfront::test::scaled(seeds)); ++seed) {
    Solved solved(seed, shape);
    std::vector<Costs> values;
    for (const auto& entry : solved.points(Set::nondominated)) values.push_back(entry.first);
    for (int round = 0; round < 12; ++round) {
      const Selection selection = flowfront::test::random_selection(solved.random, values);
      const Set set =
          selection.best
              ? Set::nondominated
              : std::array{Set::extreme, Set::supported, Set::weakly_supported, Set::nondominated}.at(
                    solved.random() % 4);
      Listed points = solved.points(set);
      for (const Budget& budget : round % 6 == 0 ? std::vector<Budget>() : selection.budgets) {
        const Int sign = solved.network.objectives()[budget.objective].maximize ? -1 : 1;
        std::erase_if(points, [&](const auto& entry) {
          return sign * entry.first[budget.objective] > sign * budget.value;
        });
      }
      std::shuffle(points.begin(), points.end(), solved.random);
      const std::size_t kept = selection.best ? round % 4 != 0 : 1 + solved.random() % (points.size() + 1);
      points.resize(std::min(points.size(), kept));
      Front front = front_of(solved.network, set, points);
      front.set_selection(selection);
      const bool stopped = selection.within && round % 2 == 1;
      if (stopped) {
        front.set_complete(false);
        front.set_proven_within(2 * *selection.within);
      }
      const char* const question = stopped            ? "stopped"
                                   : selection.within ? "within"
                                   : selection.best   ? "best"
                                                      : "budget";
      ++outcomes[fmt::format("{} {}", question, solved.check(front))];
    }
  }
  BOOST_TEST(outcomes.size() == 8U, "each question must come both right and wrong");
}

/// Its points are the sums of subsets, and all lie on one face.
Network choice_of_items(const std::vector<Int>& weights) {
  Network network(1, 2);
  for (const Int weight : weights) network.add_arc({.tail = 0, .head = 0, .capacity = 1}, {weight, -weight});
  return network;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(completeness)

BOOST_AUTO_TEST_CASE(changed_points_of_two_objectives) {
  check_whole_sets({}, 100);
  check_whole_sets({.nodes = 7, .arcs = 12, .capacity = 2, .cost = 60}, 30);
  check_whole_sets({.arcs = 8, .capacity = 2, .cost = 1'000'000'000'000'000}, 20);
}

BOOST_AUTO_TEST_CASE(changed_points_of_three_objectives) {
  check_whole_sets({.objectives = 3, .arcs = 7, .capacity = 2}, 50);
  check_whole_sets({.objectives = 3, .arcs = 8, .capacity = 2, .cost = 1}, 50);
}

BOOST_AUTO_TEST_CASE(changed_points_of_four_objectives) {
  check_whole_sets({.objectives = 4, .nodes = 6, .arcs = 6, .capacity = 1, .cost = 3}, 50);
}

BOOST_AUTO_TEST_CASE(budgets_best_points_and_percentages) {
  check_selections({}, 100);
  check_selections({.objectives = 3, .arcs = 7, .capacity = 2}, 50);
  check_selections({.objectives = 4, .nodes = 4, .arcs = 6, .capacity = 1, .cost = 3}, 50);
}

BOOST_AUTO_TEST_CASE(a_missing_point_comes_with_its_flow) {
  const Network network = choice_of_items({3, 5});
  const Listed points{{{0, 0}, Kind::extreme}, {{3, -3}, Kind::supported}, {{8, -8}, Kind::extreme}};
  const Verdict verdict = verdict_of(network, front_of(network, Set::supported, points));
  BOOST_TEST(verdict.faults == std::vector<std::string>{"the point (5, -5) is missing; it has the flow 2:1"});
  BOOST_TEST(verdict.report().find("no point of the supported set is missing") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(what_the_work_leaves_open_is_not_certified) {
  // The sums are the numbers whose digits in base 3 are 0 and 1, so most gaps between them need a search.
  const Network network = choice_of_items({1, 3, 9, 27, 81, 243, 729});
  const Labelled all = flowfront::test::Oracle(network).points(Set::nondominated);
  const Front front = front_of(network, Set::nondominated, {all.begin(), all.end()});
  const Verdict bounded = verdict_of(network, front, {.threads = 1, .work = 100'000});
  BOOST_TEST(bounded.fault_count == 0U);
  check_contains(bounded.report(), "not certified: that no point of the nondominated set is missing: ");
  check_contains(bounded.report(),
                 " of 129 corners are open, because the work is bounded unless you give --time-limit");
  for (const std::string& claim : bounded.certified) BOOST_TEST(claim.find("missing") == std::string::npos);
  BOOST_TEST(verdict_of(network, front).uncertified.empty());

  const std::atomic<bool> now = true;
  const Verdict stopped = verify(network, front, Stop(&now, Stop::never));
  BOOST_TEST(stopped.stopped);
  check_contains(stopped.report(), "not certified: that no point of the nondominated set is missing");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
