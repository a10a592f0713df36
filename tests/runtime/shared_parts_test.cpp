// A job in rounds whose shared value is a shelf of pages. Each round rewrites one page, on any rank.
#include <boost/test/unit_test.hpp>

#include "runtime/master.hpp"
#include "runtime/parcel.hpp"
#include "runtime/worker.hpp"
#include "support/files.hpp"
#include "support/loopback.hpp"

namespace flowfront::test {
namespace {

constexpr int pages_on_shelf = 40;
constexpr int page_size = 10'000;
constexpr int shelf_rounds = 20;
std::atomic<int> decoded_pages = 0;
std::atomic<int> latest_round = 0;

struct Page {
  Bytes text;

  void write_to(Encoder& out) const { out.put(text); }
  void read_from(Decoder& in) {
    in.get(text);
    ++decoded_pages;
  }
};
using Shelf = std::vector<SharedPart<Page>>;

/// Reads some pages. The one that reads the round's page answers with its next version.
struct ReaderTask final : StoredTask<ReaderTask> {
  static constexpr std::string_view name = "reader";

  auto fields() { return std::tie(shelf, round, next, end, sum, rewritten); }
  Progress advance(Turn& turn) override {
    if (next + 1 == end) turn.report(encode(false, round));
    std::this_thread::sleep_for(std::chrono::microseconds(50));  // so that other ranks get a share
    const char letter = shelf->at(next)->text.back();
    sum += letter;
    if (next == pages_on_shelf - 1 - round)
      rewritten = SharedPart<Page>({Bytes(page_size, static_cast<char>(letter + 1))});
    return ++next < end ? Progress::working : Progress::answered;
  }
  [[nodiscard]] Offer offer() const override { return {(end - next) / 2 * Int{100'000}}; }
  void give_away(Turn& turn) override {
    ReaderTask half;
    half.shelf = shelf;
    half.round = round;
    half.end = end;
    half.next = end = (next + end) / 2;
    turn.spawn(std::move(half));
  }

  Shared<Shelf> shelf;
  int round = 0;
  int next = 0;
  int end = pages_on_shelf;
  int sum = 0;
  SharedPart<Page> rewritten;
};

struct ShelfTask final : StoredTask<ShelfTask> {
  static constexpr std::string_view name = "shelf";

  auto fields() { return std::tie(shelf, round, sum, rewritten); }
  Progress advance(Turn& turn) override {
    turn.report(encode(true, round, sum));
    if (round == shelf_rounds) return Progress::done;
    Shelf next = shelf ? *shelf : Shelf();
    while (count_of(next) < pages_on_shelf) next.emplace_back(Page{Bytes(page_size, 0)});
    if (round > 0) next[pages_on_shelf - round] = std::exchange(rewritten, {});
    ReaderTask reader;
    reader.shelf = shelf = turn.share(std::move(next));
    latest_round = reader.round = round++;
    turn.fork(std::move(reader));
    return Progress::waiting;
  }
  void join(Task& child) override {
    const auto& reader = dynamic_cast<ReaderTask&>(child);
    sum += reader.sum;
    if (reader.rewritten) rewritten = reader.rewritten;
  }

  Shared<Shelf> shelf;
  int round = 0;
  int sum = 0;
  SharedPart<Page> rewritten;
};

struct ShelfJob final : runtime::Job, Workplace, runtime::Books {
  [[nodiscard]] const Workplace& workplace() const override { return *this; }
  [[nodiscard]] TaskPointer make_task(std::string_view type) const override {
    return type == ShelfTask::name ? TaskPointer(std::make_unique<ShelfTask>())
                                   : std::make_unique<ReaderTask>();
  }
  [[nodiscard]] int task_version() const override { return 1; }
  runtime::BatchStore& batches() override {
    on_writing();
    return store;
  }
  TaskPointer start() override { return std::make_unique<ShelfTask>(); }
  void resume(std::string_view saved) override { sum = decode<int>(saved); }
  TaskPointer take_over(runtime::Checkpoint& /*checkpoint*/) override { return start(); }
  bool take(Bytes report) override {
    Decoder in(report);
    if (!in.next<bool>()) {
      reports_before_their_round += in.next<int>() > round ? 1 : 0;
      return true;
    }
    in.get(std::tie(round, sum));
    return --rounds_until_stop > 0;
  }
  void take_early(Bytes /*report*/) override {}
  Bytes save() override { return encode(sum); }
  [[nodiscard]] std::string progress() override { return {}; }

  runtime::Summary run(const RunOptions& options, LoopbackRanks& ranks) {
    Stop stop;
    const auto build = [&]() -> std::pair<const runtime::Job&, runtime::Books&> { return {*this, *this}; };
    return runtime::run_job({[] { return Bytes(); }, {}, build}, options, ranks.master(), {}, stop);
  }
  /// Round r reads r pages that have been rewritten.
  void check_sum() const { BOOST_CHECK_EQUAL(sum, shelf_rounds * (shelf_rounds - 1) / 2); }

  runtime::BatchStore store;
  int sum = 0;
  std::function<void()> on_writing = [] {};
  int round = 0;
  int reports_before_their_round = 0;
  int rounds_until_stop = 2 * shelf_rounds;
};

void serve_shelves(runtime::Cluster& cluster) {
  runtime::serve(
      cluster, [](std::string_view) { return std::make_unique<ShelfJob>(); }, nullptr);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(shared_parts, io::test::Folder)

BOOST_AUTO_TEST_CASE(a_rank_gets_and_decodes_each_part_once) {
  constexpr int size = 4;
  LoopbackRanks ranks({.size = size}, serve_shelves);
  ShelfJob job;
  decoded_pages = 0;
  // A loaded machine may keep a short job on rank 0.
  std::size_t jobs = 1;
  for (; job.run({.threads = 1}, ranks).moved_tasks < shelf_rounds; ++jobs)
    job.rounds_until_stop = 2 * shelf_rounds;
  job.check_sum();
  // A new page may also travel with the task that made it, before it comes to rank 0.
  const std::size_t most_pages = jobs * ((size - 1) * (pages_on_shelf + shelf_rounds) + 4 * shelf_rounds);
  BOOST_CHECK_GE(decoded_pages, pages_on_shelf);
  BOOST_CHECK_LE(decoded_pages, most_pages);
  BOOST_CHECK_LE(ranks.sent_bytes(), most_pages * page_size);
}

BOOST_AUTO_TEST_CASE(a_value_stays_broadcast_when_it_is_decoded_before_its_task) {
  const ShelfJob job;
  runtime::Packer master(job, 0);
  runtime::Packer worker(job, 1);
  for (int round = 0; round < 2; ++round) {
    ReaderTask reader;
    reader.shelf = Shared<Shelf>({}, true);
    runtime::Parcel parcel = master.pack({}, &reader);
    std::vector<runtime::Publication> values;
    master.publish(parcel, values);
    worker.hold(values.at(0));
    BOOST_CHECK(worker.pack({}, worker.unpack(parcel).get()).attachments.at(0).is_broadcast);
  }
}

BOOST_AUTO_TEST_CASE(parts_come_through_checkpoints_that_are_taken_while_they_travel) {
  for (unsigned trial = 0; trial < 4; ++trial) {
    LoopbackRanks ranks({.size = 3 + static_cast<int>(trial), .allows_threads = trial % 2 == 0},
                        serve_shelves, trial);
    const RunOptions options{
        .threads = 1, .checkpoint = folder / std::to_string(trial), .checkpoint_every = 0};
    for (bool is_complete = false; !is_complete;) {
      ShelfJob job;
      job.rounds_until_stop = 3;
      is_complete = job.run(options, ranks).complete;
      if (is_complete) job.check_sum();
    }
  }
}

BOOST_AUTO_TEST_CASE(a_snapshot_lets_no_report_overtake_the_one_that_opens_its_round) {
  // Rank 2 comes late, which keeps the first snapshot open for some rounds.
  constexpr int held_rounds = 5;
  const auto serve = [](runtime::Cluster& cluster) {
    const auto make = [&](std::string_view) {
      while (cluster.shape().rank == 2 && latest_round < held_rounds) cluster.sleep(0);
      return std::make_unique<ShelfJob>();
    };
    runtime::serve(cluster, make, nullptr);
  };
  for (unsigned trial = 0; trial < 8; ++trial) {
    latest_round = 0;
    LoopbackRanks ranks({.size = 3, .allows_threads = false}, serve, trial);
    ShelfJob job;
    job.rounds_until_stop = held_rounds;
    // Rank 1 sends what it has held while the master writes.
    job.on_writing = [] {
      if (latest_round >= held_rounds)
        std::this_thread::sleep_for(std::chrono::duration<double>(2 * runtime::pause_between_results));
    };
    job.run({.threads = 1, .checkpoint = folder / std::to_string(trial), .checkpoint_every = 0}, ranks);
    BOOST_CHECK_EQUAL(job.reports_before_their_round, 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
