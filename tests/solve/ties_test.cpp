// Each of the three ways to find every efficient flow, alone and against brute force. Together, the quickest
// would hide the faults of the others.
#include <boost/test/unit_test.hpp>

#include "solve/requests.hpp"
#include "solver/faces/tie_programme.hpp"
#include "solver/searches/flow_source.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

struct EveryTie final : PointSink {
  EveryTie(const StateTable& sought, const Point& highest) : points(sought), corner(highest) {}

  [[nodiscard]] bool needs_flows() const override { return true; }
  [[nodiscard]] bool wants(std::span<const Int> cost) const override { return points.find(cost) != none; }
  [[nodiscard]] bool wants_ties() const override { return true; }
  [[nodiscard]] const Int* top() const override { return corner.data(); }
  void add(std::span<const Int> /*cost*/, SparseFlow flow) override { flows.push_back(std::move(flow)); }

  const StateTable& points;
  const Point& corner;
  std::vector<SparseFlow> flows;
};

void check_ties(const Network& network) {
  const Oracle oracle(network);
  const Request request = flows_request(network, Question::flows, {.set = Set::nondominated});
  const Problem problem = request.problem_on(network);
  const Point weights(problem.objectives(), 1);
  Subproblem whole{.weights = weights, .level = -far_cost};
  StateTable points(problem.objectives());
  Point top(problem.objectives(), -far_cost);
  for (const auto& entry : oracle.points(Set::nondominated)) {
    Point& point = whole.corners.emplace_back(entry.first);
    for (int k = 0; k < count_of(point); ++k) point[k] *= request.sign_of(k);
    points.add(point);
    raise_to(top, point);
    whole.level = std::max(whole.level, dot(weights, point));
  }
  const Stop never;
  Quota quota{never};
  Optimiser optimiser(problem);
  optimiser.minimise(weights, never);
  whole.near = std::make_shared<const NearKernel>(
      Neighbourhood(optimiser, Neighbourhood::Wanted::efficient_flows, true)
          .up_to(whole.level - dot(weights, optimiser.cost()), whole.steps, never));
  const auto check = [&](const std::vector<SparseFlow>& flows) {
    std::vector<std::string> lines;
    for (const SparseFlow& amounts : flows) {
      const Flow flow = problem.exporter()(amounts);
      lines.push_back(text_of(cost_if_feasible(network, flow), flow));
    }
    std::ranges::sort(lines);
    BOOST_REQUIRE(lines == oracle.flows_of(Set::nondominated));
  };
  for (const Algorithm algorithm : {Algorithm::walk, Algorithm::branch_and_bound}) {
    Subproblem own = whole;
    own.algorithm = algorithm;
    EveryTie sink(points, top);
    for (bool has_ended = false; !has_ended;) {
      const std::unique_ptr<Search> search = search_on_kernel(own, true, never);
      has_ended = search->advance(2000, sink, quota.effort.search_nodes);
      search->suspend();
    }
    check(sink.flows);
  }
  const MemoryShare memory([] { return gibibyte; });
  TieProgramme programme =
      tie_programme(narrow_order(whole.near->graph(), 1, network.node_count() + 1, never).value(),
                    problem.objectives(), true);
  // It pauses after each transition, and goes through its stored form now and then.
  for (int turn = 1;; ++turn) {
    Quota one_step{never, 1};
    const ProgrammeStatus status = advance_ties(programme, *whole.near, one_step, memory);
    if (status == ProgrammeStatus::done) break;
    BOOST_REQUIRE(status == ProgrammeStatus::running);
    if (turn % 7 == 0) programme = decode<TieProgramme>(encode(programme));
  }
  const std::vector<SparseFlow> flows = trace_ties(programme, *whole.near, points, INT_MAX, quota);
  check(flows);
  BOOST_REQUIRE(count_ties(programme, *whole.near, points) == flows.size());
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_search_finds_all_ties) {
  for (const Shape& shape : {Shape{.nodes = 6, .arcs = 10, .capacity = 2, .cost = 2},
                             Shape{.nodes = 4, .arcs = 8, .as_real_data = true},
                             Shape{.objectives = 3, .arcs = 7, .capacity = 2}}) {
    for (unsigned seed = 0; seed < scaled(40); ++seed) {
      BOOST_TEST_INFO_SCOPE("seed " << seed);
      check_ties(random_network(seed, shape));
    }
  }
}

}  // namespace flowfront::test
