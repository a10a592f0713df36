#include "solver/paths/floyd_warshall.hpp"

#include <boost/test/unit_test.hpp>
#include <latch>
#include <random>
#include <string>
#include <vector>

#include "flowfront/error.hpp"
#include "runtime/threads.hpp"

namespace flowfront {
namespace {

constexpr Int unreachable = DistanceTable::unreachable;

/// Closes a random graph with loops, parallel arcs and unreachable pairs, and counts the distances
/// that differ from those of the textbook loop.
int wrong_distances(DistanceTable& table, int nodes, Int longest_arc, unsigned seed) {
  std::mt19937_64 random(seed);
  std::vector<std::vector<Int>> expected(nodes, std::vector<Int>(nodes, unreachable));
  table.reset(nodes, longest_arc * nodes);
  for (int arc = 0; arc < 2 * nodes; ++arc) {
    const auto from = static_cast<int>(random() % nodes);
    const auto to = static_cast<int>(random() % nodes);
    const auto length = static_cast<Int>(random() % (longest_arc + 1));
    table.add_arc(from, to, length);
    expected[from][to] = std::min(expected[from][to], length);
  }
  table.close(Stop());

  for (int node = 0; node < nodes; ++node) expected[node][node] = 0;
  for (int k = 0; k < nodes; ++k) {
    for (auto& row : expected) {
      if (row[k] == unreachable) continue;
      for (int j = 0; j < nodes; ++j) {
        if (expected[k][j] != unreachable) row[j] = std::min(row[j], row[k] + expected[k][j]);
      }
    }
  }
  int wrong = 0;
  for (int i = 0; i < nodes; ++i) {
    for (int j = 0; j < nodes; ++j) wrong += table.distance(i, j) != expected[i][j];
  }
  return wrong;
}

BOOST_AUTO_TEST_SUITE(floyd_warshall)

BOOST_AUTO_TEST_CASE(one_table_matches_the_plain_loop_for_each_size_width_and_instruction_set) {
  for (const InstructionSet set : usable_instruction_sets()) {
    DistanceTable table(nullptr, set);
    for (const int nodes : {0, 1, 2, 7, 64, 33, 65, 3, 127, 128, 161, 331, 17, 97}) {
      for (const Int longest_arc : {Int{3}, Int{6'000'000}, Int{1} << 52}) {
        BOOST_TEST(wrong_distances(table, nodes, longest_arc, nodes) == 0,
                   name(set) << ", " << nodes << " nodes, arcs up to " << longest_arc);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_longest_distance_is_exact_on_both_sides_of_the_lane_limits) {
  constexpr Int narrow_limit = (Int{1} << 31) - 1;
  for (const InstructionSet set : usable_instruction_sets()) {
    DistanceTable table(nullptr, set);
    for (const Int longest : {narrow_limit - 1, narrow_limit, 2 * narrow_limit + 1, (Int{1} << 62) - 1}) {
      table.reset(130, longest);
      table.add_arc(0, 70, longest - 1);
      table.add_arc(70, 129, 1);
      table.add_arc(0, 5, longest);  // starts a walk to 129 that is twice too long
      table.add_arc(5, 129, longest);
      table.close(Stop());
      BOOST_TEST(table.distance(0, 129) == longest);
      BOOST_TEST(table.distance(129, 0) == unreachable);
    }
  }
}

BOOST_AUTO_TEST_CASE(tables_close_side_by_side_inside_tasks) {
  std::atomic<int> wrong = 0;
  std::latch tables(5);
  const auto threads = runtime::make_threads(3);
  for (int seed = 0; seed < 5; ++seed) {
    threads->start([&, seed] {
      // A thread that took up other work while it waits for tiles would overwrite this table.
      thread_local DistanceTable table;
      wrong += wrong_distances(table, 321, 100, seed);
      tables.count_down();
    });
  }
  tables.wait();
  BOOST_TEST(wrong == 0);
}

BOOST_AUTO_TEST_CASE(a_stop_interrupts_and_leaves_the_table_usable) {
  DistanceTable table;
  Stop stop;
  stop.request();
  table.reset(400, 1);
  BOOST_CHECK_THROW(table.close(stop), Interrupted);
  BOOST_TEST(wrong_distances(table, 70, 9, 1) == 0);
}

BOOST_AUTO_TEST_CASE(a_table_past_the_memory_is_refused_with_its_size) {
  const MemoryShare share([] { return gibibyte; });
  DistanceTable table(&share);
  BOOST_CHECK_EXCEPTION(table.reset(1 << 24, 1), Error, [](const Error& error) {
    return error.cause() == Error::Cause::input &&
           std::string(error.what()).find("1048576.00 GiB") != std::string::npos;
  });
  BOOST_TEST(wrong_distances(table, 70, 9, 1) == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace flowfront
