// Statements: their reduction, its refusals, and answers in the user's terms.
#include <random>
#include <set>

#include "commands/answers/stated_questions.hpp"
#include "commands/options/arguments.hpp"
#include "files/results/result_writer.hpp"
#include "flowfront/reduction.hpp"
#include "model/integers.hpp"
#include "model/max_flow.hpp"
#include "support/files.hpp"
#include "support/oracle.hpp"

namespace flowfront::io::test {
namespace {

const std::string triangle = "from,to,capacity,cost,hours\na,b,4,1,4\nc,b,4,1,3\na,c,4,5,2\n";

Reduction reduction_of(const std::string& arcs, const std::optional<std::string>& nodes,
                       const ReadOptions& options = {}) {
  return Reduction(statement_of({{"arcs", arcs}}, nodes, options), options.log);
}

std::string front_text(const Reduction& reduction, bool with_flows = false) {
  return written(io::write_front, reduction.solve({.set = Set::extreme, .with_flows = with_flows}),
                 Format::csv, nullptr);
}

Network with_capacities(const Network& network, const std::function<Int(int arc)>& capacity) {
  Network result(network.node_count(), network.objective_count());
  for (int k = 0; k < network.objective_count(); ++k) result.set_objective(k, network.objectives()[k]);
  for (int node = 0; node < network.node_count(); ++node) result.set_supply(node, network.supply(node));
  for (int index = 0; index < network.arc_count(); ++index) {
    Arc arc = network.arc(index);
    arc.capacity = capacity(index);
    result.add_arc(arc, {network.cost(index, 0), network.cost(index, 1)});
  }
  return result;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(statements)

BOOST_AUTO_TEST_CASE(no_helper_is_added_without_need) {
  for (const auto& [nodes, options] : std::vector<std::pair<std::optional<std::string>, ReadOptions>>{
           {std::nullopt, {.source = "a", .target = "c", .amount = "max"}},
           {"node,cost\nb,7\n", {.source = "a", .target = "c"}},
           {"node,supply\na,9\nc,-2\n", {.allow_surplus = true}}}) {
    const Reduction reduction = reduction_of(triangle, nodes, options);
    BOOST_TEST(reduction.network().arc_count() == 3);
    BOOST_TEST(reduction.network().node_count() == 3);
  }
}

BOOST_FIXTURE_TEST_CASE(flows_are_in_the_users_rows_and_amounts, Folder) {
  const Reduction reduction =
      reduction_of(triangle, std::nullopt,
                   {.source = "a", .target = "c", .amount = "0.5", .undirected = true, .lot = "0.25"});
  const std::string text = front_text(reduction, true);
  BOOST_TEST(text == "cost,hours,kind,flow\n1.00,3.50,extreme,1:0.50 2:-0.50\n2.50,1.00,extreme,3:0.50\n");
  const Front again = read_front(file("front.csv", "c,kind,flow\n1,extreme,1:2\n2,extreme,1:1 2:-0.25\n"));
  BOOST_TEST(again.amount_decimals() == 2);
  BOOST_CHECK((again.flow(0) == Flow{{0, 200}} && again.flow(1) == Flow{{0, 100}, {1, -25}}));
}

BOOST_AUTO_TEST_CASE(a_link_without_cost_or_limit_gives_each_flow_once) {
  const std::string arcs = "from,to,capacity,cost\nb,a,,0\nb,c,,0\nc,d,1,1\na,d,1,1\n";
  const ReadOptions options{.source = "a", .target = "d", .undirected = true};
  const Reduction reduction = reduction_of(arcs, std::nullopt, options);
  std::multiset<std::string> flows;
  reduction.for_each_flow([&](std::span<const Int> cost, const Flow& flow) {
    flows.insert(flowfront::test::text_of(cost, flow));
    return true;
  });
  BOOST_CHECK((flows == std::multiset{flowfront::test::text_of(Point{1}, {{3, 1}}),
                                      flowfront::test::text_of(Point{1}, {{0, -1}, {1, 1}, {2, 1}})}));
  BOOST_TEST(reduction.count_flows().digits == "2");
  check_refused([&] { (void)reduction_of(arcs + "c,a,,0\n", std::nullopt, options).count_flows(); },
                "infinitely many", Error::Cause::unbounded);
}

BOOST_AUTO_TEST_CASE(a_reduction_that_would_be_wrong_is_refused) {
  ReadOptions options{.source = "a", .target = "c", .undirected = true};
  check_refused([&] { reduction_of(triangle + "b,d,1,-1,0\n", std::nullopt, options); },
                R"(arcs, line 5: the link from "b" to "d" goes both ways and has a negative cost in "cost")");
  check_refused([&] { reduction_of("from,to,lower,cost\na,c,1,1\n", std::nullopt, options); },
                "which way must carry");
  check_refused([&] { reduction_of("from,to,lower,cost\na,c,-1,1\n", "node,supply,capacity\na,0,1\n"); },
                "negative lower bound");
  const Reduction links = reduction_of(triangle, std::nullopt, options);
  check_refused([&] { (void)links.distinct_costs(); }, "--best 1");
  BOOST_TEST(links.distinct_costs({.best = 1}).cost(0)[0] == 2);
  options.maximize = {"hours"};
  check_refused([&] { reduction_of(triangle, std::nullopt, options); }, "maximised \"hours\"");
  check_refused([] { Reduction({.network = Network(1, 1), .ways_back = {{.arc = 0}}}); },
                "an arc of its own");
}

BOOST_AUTO_TEST_CASE(no_answer_is_explained_in_the_users_terms) {
  const auto check = [](const std::string& nodes, const ReadOptions& options, const std::string& message) {
    check_refused([&] { (void)reduction_of(triangle, nodes, options).solve(); }, message,
                  Error::Cause::infeasible);
  };
  check("node,supply\na,1.5\nc,-1\n", {.lot = "0.5"}, "1.5 is supplied and 1.0 demanded; --allow-surplus");
  check("node,supply\na,1\nc,-2\n", {.allow_surplus = true}, "--allow-shortage");
  check("node,supply\na,9\nc,9\nb,-9\n", {.allow_surplus = true},
        "the nodes {b} must receive a net amount of 9, but at most 8 can reach them");
  check("node,supply,capacity\na,6,\nb,0,1\nc,-6,\n", {.undirected = true},
        "must send a net amount of 6, but at most 5 can leave them, given the capacities of the nodes {b}");
  const std::string cycle = "from,to,directed,cost\na,b,0,1\na,b,1,-2\n";
  check_refused([&] { (void)reduction_of(cycle, "node,supply\n").solve(); }, "(arcs 2, 1)",
                Error::Cause::unbounded);
  check_refused([&] { reduction_of(cycle, std::nullopt, {.source = "a", .target = "b", .amount = "max"}); },
                "no greatest amount", Error::Cause::unbounded);
}

BOOST_AUTO_TEST_CASE(costs_keep_the_most_digits_that_fit) {
  std::string log;
  ReadOptions options{.log = [&](std::string_view line) { log += line; }, .source = "a", .target = "b"};
  const std::string noisy = "from,to,cost\na,b,0.30000000000000004\n";
  BOOST_TEST(front_text(reduction_of(noisy, std::nullopt, options)) ==
             "cost,kind\n0.30000000000000004,extreme\n");
  BOOST_TEST(log.find("round") == std::string::npos);
  options.amount = "1000";
  const Reduction rounded = reduction_of(noisy, std::nullopt, options);
  BOOST_TEST(front_text(rounded) == "cost,kind\n300.0,extreme\n");
  check_contains(log, "rounded the costs of \"cost\" to 1 decimal;");
  check_contains(written(io::write_front, rounded.solve(), Format::json, nullptr), "\"rounded\": [true]");
  // 2^61 is 2.3e18, so a million units leave room for 0.666666666667.
  options.amount = "1e6";
  const std::string thirds = "from,to,cost\na,b,0.6666666666666666\n";
  BOOST_TEST(reduction_of(thirds, std::nullopt, options).network().cost(0, 0) == 666'666'666'667);
  options.decimals = 2;
  BOOST_TEST(front_text(reduction_of(thirds, std::nullopt, options)) == "cost,kind\n670000.00,extreme\n");
}

// Where large capacities leave the answer as it is, so must those whose totals would overflow.
BOOST_AUTO_TEST_CASE(huge_capacities_do_no_harm) {
  int compared = 0;
  for (unsigned seed = 0; seed < flowfront::test::scaled(150); ++seed) {
    const Network given = flowfront::test::random_network(seed, {.arcs = 7});
    const auto widened = [&](Int capacity) {
      return with_capacities(
          given, [&](int arc) { return (arc + seed) % 3 == 0 ? given.arc(arc).capacity : capacity; });
    };
    const auto answer = [](const Network& network) {
      return written(io::write_front, solve(network, {.set = Set::extreme, .run = {.threads = 1}}),
                     Format::csv, nullptr);
    };
    const std::string expected = answer(widened(100));
    if (expected != answer(widened(101))) continue;
    ++compared;
    BOOST_TEST(answer(widened(unlimited / 2)) == expected);
    const std::string count = count_flows(widened(100)).digits;
    if (count == count_flows(widened(101)).digits)
      BOOST_TEST(count_flows(widened(unlimited / 2)).digits == count);
  }
  BOOST_TEST(compared > 0);
}

// A cut of the same capacity proves a flow the greatest.
BOOST_AUTO_TEST_CASE(the_greatest_flow_fills_its_cut) {
  const Stop never;
  for (unsigned seed = 0; seed < flowfront::test::scaled(400); ++seed) {
    std::mt19937 random(seed);
    const int nodes = 2 + static_cast<int>(random() % 40);
    std::vector<Arc> arcs(random() % (5 * nodes));
    MaxFlow flow(nodes, never);
    for (Arc& arc : arcs) {
      arc = {static_cast<int>(random() % nodes), static_cast<int>(random() % nodes), 0,
             static_cast<Int>(random() % 9)};
      flow.add_arc(arc.tail, arc.head, arc.capacity);
    }
    const Wide sent = flow.send(0, 1);
    Wide cut = 0;
    for (const Arc& arc : arcs) cut += flow.reaches(arc.tail) && !flow.reaches(arc.head) ? arc.capacity : 0;
    BOOST_CHECK(flow.reaches(0) && !flow.reaches(1) && sent == cut);
    // Only a flow, and no stranded excess, can be sent back whole.
    BOOST_CHECK(flow.send(0, 1) == 0 && flow.send(1, 0) >= sent);
  }
}

BOOST_AUTO_TEST_CASE(the_limits_of_a_question_bound_the_greatest_amount) {
  const Statement statement = statement_of({{"arcs", "from,to,capacity,cost\ns,t,5,1\ns,t,5,3\n"}}, {},
                                           {.source = "s", .target = "t", .amount = "max"});
  const Front front =
      Reduction(statement).solve({.selection = {.limits = {{.value = 2, .terms = {{0, 1}}}}}});
  BOOST_TEST_REQUIRE(front.size() == 1);
  BOOST_TEST(front.cost(0)[0] == 17);
}

BOOST_AUTO_TEST_CASE(verify_does_not_take_the_solvers_word_for_the_greatest_amount) {
  const Statement statement =
      statement_of({{"arcs", "from,to,capacity,cost\ns,t,5,1\ns,t,5,3\n"}}, {},
                   {.source = "s", .target = "t", .amount = "max", .at_most = {{"cost", "12"}}});
  const Stop never;
  for (const int amount : {6, 7}) {
    const Reduced problem(statement, {}, never, Reduced::Costs::fitted, amount);
    const Verdict verdict =
        verify(problem.network(), solve(problem, {}), never, verify_options({}, problem, {}));
    check_contains(verdict.report(),
                   amount == 7 ? "certified: no flow within the limits ships more than 7"
                               : "fault: it is not true that no flow within the limits ships more than 6");
  }
}

BOOST_AUTO_TEST_CASE(the_greatest_flow_along_a_path_takes_linear_work) {
  const Stop never;
  constexpr int length = 2000;
  constexpr int outside = length;
  for (const bool has_exits : {true, false}) {
    for (const bool narrows : {true, false}) {
      MaxFlow flow(length + 1, never);
      for (int node = 0; node < length; ++node) {
        const Wide capacity = narrows ? (has_exits ? length - node : node + 1) / 2 : MaxFlow::endless;
        if (node + 1 < length) flow.add_arc(node, node + 1, capacity);
        flow.add_arc(has_exits ? node : outside, has_exits ? outside : node, 1);
      }
      const Wide sent = has_exits ? flow.send(0, outside) : flow.send(outside, length - 1);
      BOOST_CHECK(narrows ? sent >= length / 2 : sent == length);
      BOOST_TEST(flow.looks() < 60U * length);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
