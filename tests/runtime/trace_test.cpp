#include "runtime/trace.hpp"

#include <nlohmann/json.hpp>
#include <random>

#include "runtime/policy.hpp"
#include "support/files.hpp"

namespace flowfront::test {

BOOST_FIXTURE_TEST_SUITE(traces, io::test::Folder)

BOOST_AUTO_TEST_CASE(a_long_timeline_keeps_its_bound_its_busy_time_and_its_long_pause) {
  std::mt19937 random(1);
  runtime::Timeline timeline(100);
  double time = 0;
  double busy = 0;
  for (int turn = 0; turn < 100'000; ++turn) {
    time += turn == 50'000 ? 100 : 1e-6 * static_cast<double>(random() % 500);
    const double seconds = 1e-6 * static_cast<double>(random() % 500);
    timeline.add(random() % 2 == 0 ? "one" : "other", time, time + seconds);
    time += seconds;
    busy += seconds;
    BOOST_REQUIRE_LE(timeline.spans().size(), 100);
  }
  double kept = 0;
  double last_end = 0;
  double longest_gap = 0;
  for (const runtime::Timeline::Span& span : timeline.spans()) {
    BOOST_REQUIRE_GE(span.start, last_end);
    longest_gap = std::max(longest_gap, span.start - std::exchange(last_end, span.end));
    kept += span.busy;
  }
  BOOST_CHECK_CLOSE(kept, busy, 1e-6);
  BOOST_CHECK_CLOSE(longest_gap, 100, 1e-6);
}

BOOST_AUTO_TEST_CASE(stages_stay_few_and_their_names_stay_text) {
  runtime::Trace trace{.end = 1e5};
  const std::string odd = "\"},{\\\n";
  trace.begin_stage(odd + "\xff", 0);
  for (int stage = 1; stage < 3 * runtime::most_stages_in_trace; ++stage)
    trace.begin_stage(std::to_string(stage), stage);
  BOOST_CHECK_LE(trace.stages.size(), runtime::most_stages_in_trace);
  runtime::write_trace(trace, folder / "trace");
  const auto events = nlohmann::json::parse(io::test::content_of(folder / "trace"))["traceEvents"];
  BOOST_CHECK_EQUAL(events[2]["name"].get<std::string>(), odd + "\uFFFD");
  BOOST_CHECK_EQUAL(events.size(), 2 + trace.stages.size());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
