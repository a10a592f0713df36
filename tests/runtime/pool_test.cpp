// One pool, or one rank's lifelines, driven step by step.
#include "runtime/pool.hpp"

#include <boost/test/unit_test.hpp>

#include "runtime/lifelines.hpp"

namespace flowfront::test {
namespace {

/// Its tasks all do what its `script` says.
struct ScriptedJob final : runtime::Job, Workplace {
  struct Actor final : StoredTask<Actor> {
    static constexpr std::string_view name = "actor";

    auto fields() { return std::tie(); }
    Progress advance(Turn& turn) override {
      return static_cast<const ScriptedJob&>(turn.workplace).script(turn);
    }
  };

  [[nodiscard]] const Workplace& workplace() const override { return *this; }
  [[nodiscard]] TaskPointer make_task(std::string_view /*type*/) const override {
    return std::make_unique<Actor>();
  }

  std::function<Progress(Turn&)> script;
};

struct OnePool {
  /// The message of the failure that the root's first turn ends in.
  std::string failure_of_root() {
    pool.start(job.make_task({}));
    pool.run_turn();
    return pool.collect(0, 0).outbox.failure.value_or(runtime::Failure{}).message;
  }

  ScriptedJob job;
  runtime::Packer packer{job, 0};
  runtime::Policy policy;
  Stop stop;
  runtime::Pool pool{job, packer, policy, 0, 0, stop};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(one_pool, OnePool)

BOOST_AUTO_TEST_CASE(a_root_that_spawns_fails_the_job) {
  job.script = [](Turn& turn) {
    turn.spawn(ScriptedJob::Actor());
    return Progress::done;
  };
  BOOST_CHECK_EQUAL(failure_of_root(), "internal error: the root task has spawned a sibling");
  BOOST_CHECK(!pool.has_root_ended());
}

BOOST_AUTO_TEST_CASE(a_task_that_ends_before_its_children_fails_the_job) {
  job.script = [](Turn& turn) {
    turn.fork(ScriptedJob::Actor());
    return Progress::done;
  };
  BOOST_CHECK_EQUAL(failure_of_root(), "internal error: a task has ended before its children");
  BOOST_CHECK(!pool.has_root_ended());
}

BOOST_AUTO_TEST_CASE(a_restored_task_joins_its_answers_while_it_waits) {
  ScriptedJob::Actor actor;
  pool.restore({{packer.pack({.name = 1, .progress = Progress::waiting}, &actor),
                 packer.pack({.name = 2, .parent = 1}, &actor), packer.pack({.name = 3, .parent = 1}, &actor),
                 packer.pack({.parent = 1, .progress = Progress::answered}, &actor)}});
  BOOST_REQUIRE_EQUAL(pool.collect(1, 1).gifts.size(), 1);
  job.script = [](Turn&) { return Progress::done; };
  BOOST_CHECK(pool.run_turn());  // the child that is left
  BOOST_CHECK(pool.run_turn());  // the join
  BOOST_CHECK(!pool.run_turn());
}

BOOST_AUTO_TEST_CASE(the_owner_still_sleeps_once_the_root_has_ended) {
  constexpr double pause = 0.01;
  runtime::Pool threaded(job, packer, policy, 0, 1, stop);
  threaded.start(nullptr);
  const double start = clock_seconds();
  threaded.wait(pause);
  BOOST_CHECK_GE(clock_seconds() - start, pause / 2);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(lifelines)

BOOST_AUTO_TEST_CASE(a_lone_rank_asks_nobody) {
  BOOST_CHECK(runtime::Lifelines(0, 1).ask(1, true, 0).empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
