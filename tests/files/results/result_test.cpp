// Results: written, read and plotted.
#include <sstream>

#include "commands/plot/plot.hpp"
#include "files/results/result_reader.hpp"
#include "files/results/result_writer.hpp"
#include "files/results/selection_options.hpp"
#include "model/integers.hpp"
#include "support/files.hpp"
#include "support/results.hpp"

namespace flowfront::io::test {

BOOST_AUTO_TEST_SUITE(results)

BOOST_AUTO_TEST_CASE(version_1_is_read_and_written) {
  const Front front = read_front(version_1);
  const Network network = version_1_network();
  BOOST_CHECK(front.objectives() == network.objectives());
  BOOST_TEST(front.cost(1)[0] == 425);
  BOOST_CHECK((front.flow(1) == Flow{{0, 1}, {1, 1}}));
  BOOST_TEST(text_of(front, Format::json, &network) == content_of(version_1));
  check_contains(text_of(front, Format::csv, &network),
                 "4.25,5,supported,1:1 2:1,\"Köln -> Bonn: 1; Köln -> Bonn: 1\"\n");
}

BOOST_FIXTURE_TEST_CASE(a_writer_that_must_end_takes_back_what_was_proven_of_all_points, Folder) {
  Front front = read_front(version_1);
  front.set_proven_within(1);
  for (const Format format : {Format::csv, Format::json}) {
    for (const std::size_t rows : {std::size_t{1}, front.size()}) {
      std::string text;
      std::size_t looks = 0;
      FrontWriter writer([&](std::string_view piece) { text += piece; }, format, nullptr,
                         [&] { return looks++ == rows; });
      BOOST_TEST(writer.add(front) == rows);
      writer.finish();
      const Front again = read_front(file("front", text));
      BOOST_TEST(again.size() == rows);
      BOOST_TEST((rows == front.size() ? text == text_of(front, format)
                                       : !again.complete() && !again.proven_within()));
    }
  }
}

BOOST_FIXTURE_TEST_CASE(a_partial_answer_stays_partial, Folder) {
  Front front = read_front(version_1);
  front.set_complete(false);
  for (const Format format : {Format::csv, Format::json}) {
    std::ostringstream out;
    flowfront::write_front(out, front, format);
    const Front again = read_front(file("result", out.str()));
    BOOST_TEST(!again.complete());
    BOOST_TEST(text_of(again, format) == out.str());
  }
  check_contains(text_of(front, Format::csv), "2:2\n# partial");
}

BOOST_FIXTURE_TEST_CASE(a_selection_is_recorded_and_comes_back, Folder) {
  Front front({{.name = "cost, <= net", .decimals = 2}, {.name = "fun", .maximize = true}},
              Set::nondominated);
  front.add(Point{300, 7}, Kind::extreme);
  front.set_selection(selection_of({.budgets = {{"1", "36.259"}, {"FUN", "4.1"}}, .within = "0,5%"},
                                   front.objectives(), {}, {}));
  BOOST_CHECK((front.selection() == Selection{.budgets = {{0, 3625}, {1, 5}}, .within = 0.5}));
  BOOST_TEST(text_of(front, Format::csv)
                 .ends_with("\n# partial by request,version 2,set nondominated,\"budget cost, <= net <= "
                            "36.25\",budget fun >= 5,within 0.5%\n"));
  check_contains(text_of(front, Format::json), "\"version\": 2");
  check_contains(plot(front),
                 "selected by budget cost, &#60;= net &#60;= 36.25, budget fun &#62;= 5, within 0.5%");
  for (const bool stopped : {false, true}) {
    if (stopped) {
      front.set_complete(false);
      front.set_proven_within(12.5);
      front.set_selection({.budgets = front.selection().budgets, .best = 1});
    }
    for (const Format format : {Format::csv, Format::json}) {
      const Front again = read_front(file("result", text_of(front, format)));
      BOOST_CHECK(again.selection() == front.selection());
      BOOST_CHECK(again.proven_within() == front.proven_within());
      BOOST_TEST(again.complete() == !stopped);
      BOOST_TEST(text_of(again, format) == text_of(front, format));
    }
  }
  Front none(front.objectives(), Set::supported);
  none.set_selection({.budgets = {{1, 9}}});
  check_refused([&] { plot(none); }, "no points to plot: 0 supported points, selected by budget fun >= 9");
  front.set_selection({});
  check_contains(text_of(front, Format::json),
                 R"("version": 1, "set": "nondominated", "status": "partial", "proven_within": 12.5)");
  check_contains(plot(front), "partial: proven within 12.5%");
}

BOOST_AUTO_TEST_CASE(damaged_and_newer_results_are_refused) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {version_1_with("\"version\": 1", "\"version\": 4"), "needs a newer flowfront"},
      {version_1_with("\"version\": 1", "\"version\": 2"), "\"selection\" is missing"},
      {"a,kind\n# partial by request,version 4\n", "needs a newer flowfront"},
      {"a,kind\n# partial by request\n", "does not say which points"},
      {"a,kind\n# partial by request,set extreme,top 5\n", "\"top 5\" is no budget"},
      {"a,kind\n# partial by request,set extreme,best b\n", "no objective of the result"},
      {version_1_with("flowfront-result", "flowfront-stats"), "the format is"},
      {version_1_with("\"status\"", "\"state\""), "\"status\" is missing"},
      {version_1_with("[4.25, 5]", "[4.25]"), "line 6: the point has fewer costs"},
      {version_1_with("[4.25, 5]", "[4.25, \"5\"]"), "wrong type"},
      {version_1_with("[[1, 2]]", "[[1, 1.5]]"), "not a whole number"},
      {version_1_with("[[1, 2]]", "[[1, 1], [1, 1]]"), "arc 1 twice"},
      {version_1_with(", \"flow\": [[1, 2]]", ""), "some points have a flow"},
      {content_of(version_1).substr(0, 300), "cut short"},
      {"c1,c2,kind\n1,2,best\n", "line 2: \"best\" is not a kind"},
      {"c1,c2,flow\n1,2,1:1\n", "found no header"}};
  for (const auto& entry : cases) {
    check_refused([&] { verdict_on(version_1_network(), entry.first); }, entry.second);
  }
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(plots)

BOOST_AUTO_TEST_CASE(half_a_million_points_make_a_small_file) {
  constexpr Int size = 500'000;
  Front front({{.name = "<b>"}, {.name = "time", .decimals = 2}}, Set::nondominated);
  for (Int x = 0; x < size; ++x)
    front.add(Point{x, (size - x) * (size - x)}, x % 9 == 0 ? Kind::extreme : Kind::unsupported);
  const std::string svg = plot(front);
  BOOST_TEST(svg.size() < 100'000U);
  for (const char* part : {"500000 nondominated points", "extreme (55556)", ">&#60;b&#62;<", ">2.5B<",
                           ">400,000<", "deeper shade"}) {
    check_contains(svg, part);
  }
}

BOOST_AUTO_TEST_CASE(close_values_far_from_zero_keep_exact_ticks) {
  Front front({{.name = "a"}, {.name = "b"}}, Set::extreme);
  front.add(Point{-unlimited, unlimited}, Kind::extreme);
  front.add(Point{unlimited, unlimited - 1}, Kind::extreme);
  front.set_complete(false);
  check_contains(plot(front), ">9,223,372,036,854,775,806<");
  check_contains(plot(front), "partial");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
