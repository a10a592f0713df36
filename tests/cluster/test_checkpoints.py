"""Checkpoints that cannot be written, and those that must not be read."""
import os
import random
import signal

from harness import ENDLESS, FLOWFRONT, PRIVATE_MOUNTS, ScratchTest, wait_until

EVERY_FLOW = "--method", "all-flows", "--no-presolve"
# The tiny disk exists only for this shell and its children.
ON_A_FULL_DISK = """
mount -t tmpfs -o size=256k none disk && cp state disk/state || exit 100
cat /dev/zero >disk/filler 2>/dev/null
"$@" --checkpoint disk/state
status=$?
cp disk/state state && ls -A disk >left-on-disk && exit $status
"""
# The locks of fcntl give RECORD_LOCK. Those of flock always succeed, as they do between the nodes of many clusters.
LOCKS = """
#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>
extern "C" int flock(int, int) { return 0; }
extern "C" int fcntl(int file, int command, void* data) {
  const bool locks = command == 6 || command == 37;  // F_SETLK and F_OFD_SETLK
  const auto real = [&] { return static_cast<int>(syscall(SYS_fcntl, file, command, data)); };
  return locks ? (RECORD_LOCK) : real();
}
extern "C" int fcntl64(int file, int command, void* data) { return fcntl(file, command, data); }
"""


class Checkpoints(ScratchTest):
    def setUp(self):
        super().setUp()
        self.environment["OMPI_MCA_odls_base_sigkill_timeout"] = "0"
        self.state = self.folder / "state"

    def stop_early(self, *arguments):
        self.flowfront(*arguments, "--checkpoint", "state", "--slice", 0, "--time-limit", 0.2, status=4)
        return self.state.read_bytes()

    def expect_refusal(self, content, pattern, *arguments, ranks=0):
        self.state.write_bytes(content)
        done = self.flowfront(*arguments, "--checkpoint", "state", "--time-limit", 5, "-o", "answer.csv",
                              ranks=ranks, status=2)
        self.assertRegex(done.stderr, f"state.*({pattern})")
        self.assertEqual(self.state.read_bytes(), content)
        self.assertFalse(self.exists("answer.csv"))

    def test_a_damaged_one_is_refused_and_kept(self):
        solve = "solve", self.generate(ENDLESS), *EVERY_FLOW
        whole = self.stop_early(*solve)
        draw = random.Random(1)
        damaged = [b"", whole[:10], whole[:len(whole) // 2], whole[:-1], whole + b"\n", b"c1,c2,kind\n"]
        for place in 0, len(whole) - 1, *draw.sample(range(len(whole)), 30):
            damaged.append(whole[:place] + bytes([whole[place] ^ 1 << draw.randrange(8)]) + whole[place + 1:])
        for content in damaged:
            self.expect_refusal(content, "damaged|not a flowfront checkpoint|version", *solve)
        self.expect_refusal(whole[:-1], "damaged", *solve, ranks=3)

    def test_one_of_a_later_format_is_refused_by_its_version(self):
        solve = "solve", self.generate(ENDLESS), *EVERY_FLOW
        body = self.stop_early(*solve).partition(b"\n")[2]
        self.expect_refusal(b"flowfront-checkpoint 999\n" + body, "version 999", *solve)

    def test_one_of_another_instance_or_request_is_refused_and_kept(self):
        network = self.generate(ENDLESS)
        other = self.generate(ENDLESS.replace("--l 5", "--l 6"), "other.min")
        content = self.stop_early("solve", network, *EVERY_FLOW)
        for arguments in (["solve", other, *EVERY_FLOW], ["solve", network, "--set", "extreme"],
                          ["solve", network, "--method", "epsilon", "--no-presolve"], ["costs", network],
                          ["solve", network, "--method", "all-flows"], ["flows", network, "--count", *EVERY_FLOW]):
            with self.subTest(arguments):
                self.expect_refusal(content, "another", *arguments)

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def test_a_second_run_is_refused_until_the_first_is_killed(self):
        solve = "solve", self.generate(ENDLESS), *EVERY_FLOW
        first = self.start(FLOWFRONT, *solve, "--threads", 1, "--checkpoint", "state", "--checkpoint-every", 0.01)
        first.wait_for_log(" thread")
        (self.folder / "link").symlink_to("state")
        for name in "state", "link":
            done = self.flowfront(*solve, "--checkpoint", name, "--time-limit", 5, status=2)
            self.assertIn(f"{name}: another run is using this checkpoint", done.stderr)
        self.assertFalse(first.ended())
        first.kill()
        self.stop_early(*solve)
        self.assertEqual(self.files(), ["link", "network.min", "state"])

    def mock_locks(self, record_lock):
        self.call(os.environ.get("CXX", "c++"), "-shared", "-fPIC", f"-DRECORD_LOCK={record_lock}",
                  self.write("mock.cpp", LOCKS), "-o", "mock")
        self.environment["LD_PRELOAD"] = str(self.folder / "mock")

    def test_a_second_run_is_refused_where_flock_does_not_hold(self):
        self.mock_locks("real()")
        solve = "solve", self.generate(ENDLESS), *EVERY_FLOW, "--threads", 1, "--checkpoint", "state"
        self.start(FLOWFRONT, *solve).wait_for_log(" thread")
        self.assertIn("another run", self.flowfront(*solve, "--time-limit", 1, status=2).stderr)

    def test_where_no_lock_holds_a_run_does_not_save_over_another(self):
        self.mock_locks(0)
        solve = "solve", self.generate(ENDLESS), *EVERY_FLOW
        first = self.start(FLOWFRONT, *solve, "--threads", 1, "--checkpoint", "state")
        first.wait_for_log(" thread")
        saved = self.stop_early(*solve)
        first.process.terminate()
        self.assertEqual(first.wait(), 1)
        self.assertIn("another run is writing it too", first.log())
        self.assertEqual(self.state.read_bytes(), saved)

    def test_where_no_lock_holds_two_listings_do_not_mix(self):
        self.mock_locks(0)
        flows = "flows", self.generate("example-1 --nodes 7 --m 9 --l 7"), "--method", "all-flows", "--threads", 1
        expected = sorted(self.flowfront(*flows).stdout.splitlines())
        flows += "--checkpoint", "state", "-o", "flows.csv"
        first = self.start(FLOWFRONT, *flows, "--slice", 0)
        wait_until(lambda: self.exists("flows.csv.spool") and len(self.read("flows.csv.spool")) > 1000, "flows")
        first.process.send_signal(signal.SIGSTOP)
        self.flowfront(*flows)
        first.process.send_signal(signal.SIGCONT)
        self.assertEqual(first.wait(), 1)
        self.assertIn("another run is writing it too", first.log())
        self.assertTrue(sorted(self.read("flows.csv").splitlines()) == expected)

    def test_a_file_system_without_locks(self):
        self.mock_locks("errno = ENOLCK, -1")
        solve = "solve", self.generate(ENDLESS), *EVERY_FLOW
        self.assertNotEqual(self.stop_early(*solve), self.stop_early(*solve))
        self.assertEqual(self.files(), ["mock", "mock.cpp", "network.min", "state"])

    def test_a_dangling_link_stays_a_link(self):
        (self.folder / "elsewhere").mkdir()
        self.state.symlink_to("elsewhere/state")
        content = self.stop_early("solve", self.generate(ENDLESS), *EVERY_FLOW)
        self.assertTrue(self.state.is_symlink())
        self.assertEqual((self.folder / "elsewhere/state").read_bytes(), content)

    def test_replaced_files_keep_their_group_and_mode(self):
        group = 1 if os.geteuid() == 0 else max(os.getgroups(), default=os.getgid())
        solve = "solve", self.generate(ENDLESS), *EVERY_FLOW, "-o", "answer.csv"
        before = self.stop_early(*solve)
        files = self.state, self.folder / "answer.csv"
        for path in files:
            os.chown(path, -1, group)
            path.chmod(0o640)
        self.assertNotEqual(self.stop_early(*solve), before)
        self.assertEqual([(path.stat().st_gid, path.stat().st_mode & 0o777) for path in files], [(group, 0o640)] * 2)

    def test_a_full_disk_leaves_the_previous_one_usable(self):
        (self.folder / "disk").mkdir()
        self.require_private_mounts()
        count = "flows", self.generate("example-1 --nodes 8 --m 10 --l 5"), "--count", "--method", "all-flows"
        previous = self.stop_early(*count)
        done = self.call(*PRIVATE_MOUNTS, "sh", "-c", ON_A_FULL_DISK, "sh", FLOWFRONT, *count, "--slice", 0,
                         "--checkpoint-every", 0.05, "--time-limit", 0.5, status=1)
        self.assertIn("No space left", done.stderr)
        self.assertEqual(self.state.read_bytes(), previous)
        self.assertEqual(self.read("left-on-disk").split(), ["filler", "state"])
        resumed = self.flowfront(*count, "--checkpoint", "state", ranks=2)
        self.assertIn("resuming", resumed.stderr)
        self.assertEqual(resumed.stdout, f"{6 * 11**5}\n")
