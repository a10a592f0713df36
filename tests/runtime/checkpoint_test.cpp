#include "runtime/checkpoint.hpp"

#include "support/files.hpp"

namespace flowfront::test {
namespace {

std::optional<runtime::Checkpoint> loaded_from(const std::filesystem::path& path,
                                               runtime::BatchStore& batches) {
  return runtime::CheckpointFile(path, 7).load(batches);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(checkpoint_files, io::test::Folder)

BOOST_AUTO_TEST_CASE(every_damaged_byte_and_every_cut_is_noticed) {
  runtime::BatchStore batches;
  batches.add("one");
  runtime::CheckpointFile(folder / "good", 7)
      .save({.books = "state", .values = {{1, std::make_shared<const Bytes>("value")}}}, batches);
  const Bytes good = io::test::content_of(folder / "good");
  BOOST_CHECK_EQUAL(loaded_from(folder / "good", batches)->books, "state");
  for (std::size_t at = 0; at < good.size(); ++at) {
    Bytes bad = good;
    bad[at] ^= 2;
    BOOST_CHECK_THROW(loaded_from(file("bad", bad), batches), Error);
    BOOST_CHECK_THROW(loaded_from(file("bad", good.substr(0, at)), batches), Error);
  }
}

BOOST_AUTO_TEST_CASE(a_save_that_is_cut_off_anywhere_leaves_the_last_one) {
  runtime::BatchStore batches;
  batches.add(Bytes(500, 'a'));
  runtime::CheckpointFile growing(folder / "state", 7);
  growing.save({.books = "first"}, batches);
  const Bytes first = io::test::content_of(folder / "state");
  batches.add("more");
  growing.save({.books = "second", .values = {{1, std::make_shared<const Bytes>("value")}}}, batches);
  const Bytes added = io::test::content_of(folder / "state").substr(first.size());
  for (std::size_t cut = 0; cut <= added.size(); ++cut) {
    runtime::BatchStore kept;
    BOOST_REQUIRE_EQUAL(loaded_from(file("cut", first + added.substr(0, cut)), kept)->books, "first");
    BOOST_REQUIRE_EQUAL(kept.size(), 1);
  }
}

BOOST_AUTO_TEST_CASE(a_save_writes_only_the_new_batches_even_if_they_are_spilled) {
  constexpr std::size_t saves = 50;
  constexpr std::size_t batch_size = 10'000;
  runtime::BatchStore batches(runtime::Spilling{folder, 3 * batch_size});
  std::optional<runtime::CheckpointFile> state(std::in_place, folder / "state", 7);
  for (std::size_t save = 0; save < saves; ++save) {
    batches.add(Bytes(batch_size, static_cast<char>(save)));
    state->save({.tasks = Bytes(100, 't')}, batches);
  }
  BOOST_CHECK_LT(state->bytes_written(), saves * (batch_size + 200));
  state.reset();
  BOOST_CHECK_EQUAL(file_count(), 1);
  runtime::BatchStore again(runtime::Spilling{folder, 0});
  BOOST_REQUIRE(loaded_from(folder / "state", again) && again.size() == saves);
  for (std::size_t index = 0; index < saves; ++index)
    BOOST_CHECK(again.at(index) == Bytes(batch_size, static_cast<char>(index)));
}

BOOST_AUTO_TEST_CASE(a_page_that_the_spill_has_lost_is_neither_given_out_nor_saved) {
  runtime::BatchStore batches(runtime::Spilling{folder, 0});
  batches.add(Bytes(10'000, 'a'));
  runtime::CheckpointFile state(folder / "state", 7);
  state.save({.books = "first"}, batches);
  batches.add(Bytes(10'000, 'b'));
  for (const auto& open : std::filesystem::directory_iterator("/proc/self/fd")) {
    if (read_symlink(open).native().find(folder / ".flowfront-points") == std::string::npos) continue;
    std::fstream(open.path()).seekp(12'288) << Bytes(4096, '\0');
  }
  BOOST_CHECK(batches.at(0) == Bytes(10'000, 'a'));
  io::test::check_refused([&] { static_cast<void>(batches.at(1)); }, "came back damaged",
                          Error::Cause::system);
  io::test::check_refused([&] { state.save({.books = "second"}, batches); }, "came back damaged",
                          Error::Cause::system);
  runtime::BatchStore kept;
  BOOST_CHECK_EQUAL(loaded_from(file("copy", io::test::content_of(folder / "state")), kept)->books, "first");
}

BOOST_AUTO_TEST_CASE(a_value_is_written_once_while_it_lives_and_dead_ones_do_not_pile_up) {
  constexpr std::size_t living = 20;
  constexpr std::size_t size = 10'000;
  constexpr std::size_t saves = 60;
  std::optional<runtime::CheckpointFile> state(std::in_place, folder / "state", 7);
  runtime::Checkpoint checkpoint;
  for (std::size_t save = 0; save < saves; ++save) {
    // A name comes again with other bytes, as it does after a run has been resumed.
    checkpoint.values[save % living] = std::make_shared<const Bytes>(size, static_cast<char>(save));
    state->save(checkpoint, runtime::BatchStore());
    runtime::BatchStore none;
    BOOST_REQUIRE(encode(loaded_from(file("copy", io::test::content_of(folder / "state")), none)->values) ==
                  encode(checkpoint.values));
    BOOST_REQUIRE_LT(std::filesystem::file_size(folder / "state"), (2 * living + 2) * size);
  }
  BOOST_CHECK_LT(state->bytes_written(), 2 * saves * size);
}

BOOST_AUTO_TEST_CASE(old_states_do_not_pile_up) {
  runtime::CheckpointFile state(folder / "state", 7);
  for (int save = 0; save < 20; ++save) state.save({.tasks = Bytes(10'000, 't')}, runtime::BatchStore());
  BOOST_CHECK_LT(std::filesystem::file_size(folder / "state"), 25'000);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
