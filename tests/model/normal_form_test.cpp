#include <boost/test/unit_test.hpp>

#include "model/problem.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

std::vector<Point> weights_of(const Network& network) {
  std::vector<Point> weights(network.objective_count());
  for (int k = 0; k < count_of(weights); ++k) weights[k] = unit_weight(count_of(weights), k);
  return weights;
}

struct NormalForm {
  explicit NormalForm(const Network& network)
      : problem(network, weights_of(network), {}),
        scales(problem.normalise({true, true, network.objective_count(), 2})) {}

  Problem problem;
  std::vector<Scale> scales;
};

/// Ships three units along parallel arcs with these capacities and costs.
Network bundle(const std::vector<std::pair<Int, Costs>>& arcs) {
  Network network(2, 2);
  network.set_supply(0, 3);
  network.set_supply(1, -3);
  for (const auto& [capacity, costs] : arcs) network.add_arc({0, 1, 0, capacity}, costs);
  return network;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(normal_form)

BOOST_AUTO_TEST_CASE(units_tolls_and_needless_objectives_leave_the_same_cycles) {
  const Network plain = ring_network(1, 12, 50, 5, 30, 4);
  const Network written = with_costs(plain, [&](int arc, int k) {
    return std::array{25, 1, 0, 7}[k] * plain.cost(arc, k % 3) +
           (k + 1) * (plain.arc(arc).head - plain.arc(arc).tail);
  });
  const NormalForm form(written);
  Point units;
  for (const Scale& scale : form.scales) units.push_back(scale.unit);
  BOOST_CHECK((units == Point{25, 1, 0, 7}));
  BOOST_TEST(form.scales[3].source == 0);

  Circulation cycles = form.problem.graph().open_arcs_below(plain.arc_count());
  Circulation expected =
      Problem(plain, {{1, 0, 0, 0}, {0, 1, 0, 0}}, {}).graph().open_arcs_below(plain.arc_count());
  BOOST_CHECK(divide_by_lattice(cycles) == divide_by_lattice(expected));
  BOOST_CHECK(cycles.costs == expected.costs);
}

BOOST_AUTO_TEST_CASE(twins_are_filled_in_their_order) {
  const Network network = bundle({{1, {2, 3}}, {3, {4, 2}}, {1, {2, 3}}, {2, {2, 3}}});
  const NormalForm form(network);
  BOOST_CHECK(form.problem.graph().is_closed(2) && form.problem.graph().is_closed(3));
  BOOST_TEST(text_of({}, form.problem.exporter()({{0, 3}})) == text_of({}, {{0, 1}, {2, 1}, {3, 1}}));
}

BOOST_AUTO_TEST_CASE(a_penalty_arc_is_closed_unless_it_is_needed_or_saves_something) {
  const auto is_closed = [](Int cheap_room, Int second_cost) {
    const Network network = bundle({{cheap_room, {2, 3}}, {1, {4, 2}}, {3, {1'000'000, second_cost}}});
    return NormalForm(network).problem.graph().is_closed(2);
  };
  BOOST_CHECK(is_closed(2, 1'000'000));
  BOOST_CHECK(!is_closed(1, 1'000'000));
  BOOST_CHECK(!is_closed(2, 0));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
