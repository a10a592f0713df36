"""Checkpoints that cannot be written, and those that must not be read."""
import random

from harness import ENDLESS, FLOWFRONT, ScratchTest, unavailable

EVERY_FLOW = "--method", "all-flows", "--no-presolve"
PRIVATE_MOUNTS = "unshare", "--mount", "--map-root-user"
# The tiny disk exists only for this shell and its children.
ON_A_FULL_DISK = """
mount -t tmpfs -o size=256k none disk && cp state disk/state || exit 100
cat /dev/zero >disk/filler 2>/dev/null
"$@" --checkpoint disk/state
status=$?
cp disk/state state && ls disk >left-on-disk && exit $status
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

    def test_a_full_disk_leaves_the_previous_one_usable(self):
        (self.folder / "disk").mkdir()
        if self.call(*PRIVATE_MOUNTS, "mount", "-t", "tmpfs", "none", "disk", status=None).returncode != 0:
            unavailable("this user cannot mount a private file system")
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
