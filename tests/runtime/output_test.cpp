#include "files/results/spool.hpp"
#include "support/files.hpp"

namespace flowfront::io::test {

namespace fs = std::filesystem;

BOOST_FIXTURE_TEST_SUITE(files, Folder)

BOOST_AUTO_TEST_CASE(a_file_appears_whole_or_not_at_all) {
  const fs::path path = file("out", "old");
  fs::permissions(path, fs::perms::owner_all);
  fs::create_symlink("out", folder / "link");
  Output(path).write(std::string(1 << 20, 'x'));
  BOOST_TEST(content_of(path) == "old");
  BOOST_TEST(file_count() == 2);

  Output output(folder / "link");
  output.write("new");
  output.commit();
  BOOST_TEST(content_of(path) == "new");
  BOOST_TEST(fs::is_symlink(folder / "link"));
  BOOST_CHECK(fs::status(path).permissions() == fs::perms::owner_all);
  check_refused([&] { Output(folder / "absent" / "out").commit(); }, "cannot write", Error::Cause::system);
}

BOOST_AUTO_TEST_CASE(two_writers_of_one_file_leave_each_others_drafts_alone) {
  Output first(folder / "out");
  first.write("first");
  first.flush();
  Output second(folder / "out");
  second.write("second");
  second.commit();
  first.commit();
  BOOST_TEST(content_of(folder / "out") == "first");
  BOOST_TEST(file_count() == 1);
}

BOOST_AUTO_TEST_CASE(a_spool_notices_what_others_do_to_it) {
  for (const std::string foreign : {"", "min", "mine and more", "MINE"}) {
    Spool spool(folder / "out");
    spool.start();
    spool.write("mine");
    std::ofstream(spool.path()) << foreign;
    check_refused([&] { foreign.size() == 4 ? spool.check(Stop()) : spool.write("!"); }, "another run",
                  Error::Cause::system);
    BOOST_TEST(content_of(spool.path()) == foreign);
  }
}

BOOST_AUTO_TEST_CASE(a_spool_goes_back_to_its_mark) {
  const fs::path path = folder / "out";
  for (const bool published : {false, true}) {
    std::string mark;
    {
      Spool spool(path);
      spool.start();
      spool.write("kept ");
      mark = spool.mark();
      spool.write("dropped");
      check_refused([&] { Spool(path).start(); }, "another run", Error::Cause::system);
      if (published) spool.publish();
    }
    Spool spool(path);
    spool.resume(mark, Stop());
    spool.write("new");
    spool.publish();
    BOOST_TEST(content_of(path) == "kept new");
    BOOST_TEST(file_count() == 1);

    check_refused([&] { Spool(file("out", "kapt new")).resume(mark, Stop()); }, "does not hold the output");
    BOOST_TEST(content_of(path) == "kapt new");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
