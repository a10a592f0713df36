"""The limits that a machine puts on threads and on processor time."""
import json
import os

from harness import FLOWFRONT, PRIVATE_MOUNTS, ScratchTest, unavailable, wait_until

# Only this shell and its children see these control groups, whichever version the machine has.
WITH_QUOTA = """
mount -t tmpfs none /sys/fs/cgroup && mkdir /sys/fs/cgroup/cpu || exit 100
echo "$1 100000" >/sys/fs/cgroup/cpu.max
echo "$2" >/sys/fs/cgroup/cpu/cpu.cfs_quota_us
echo 100000 >/sys/fs/cgroup/cpu/cpu.cfs_period_us
shift 2 && exec "$@"
"""


class Machines(ScratchTest):
    def threads_in_stats(self):
        return json.loads(self.read("stats.json"))["ranks"][0]["threads"]

    def test_a_run_goes_on_with_the_threads_that_it_can_create(self):
        network = self.generate("sparse --nodes 300 --arcs 2000")
        expected = self.flowfront("solve", network).stdout
        for kibibytes, threads in (1000000, 128), (1000000, 1000), (300000, 128):
            done = self.call("bash", "-c", f'ulimit -v {kibibytes} && exec "$@"', "bash", FLOWFRONT, "solve", network,
                             "--threads", threads, "--slice", 0, "--stats", "stats.json")
            self.assertEqual(done.stdout, expected)
            self.assertIn(f"not let it start {threads} threads, so it uses {self.threads_in_stats()};", done.stderr)

    def test_one_thread_means_one_even_for_floyd_warshall(self):
        network = self.generate("example-2 --nodes 300 --l 2")
        job = self.start(FLOWFRONT, "solve", network, "--method", "distinct-cost", "--no-presolve", "--threads", 1,
                         "--time-limit", 0.5)
        counts = set()
        wait_until(lambda: counts.add(len(os.listdir(f"/proc/{job.process.pid}/task"))) or job.ended(), "its end")
        self.assertRegex(job.log(), r"extreme points: 2 \(")
        self.assertEqual(counts, {1})

    def test_the_default_keeps_to_a_cpu_quota(self):
        self.require_private_mounts()
        cpus = len(os.sched_getaffinity(0))
        if cpus < 2:
            unavailable("a quota shows only on two CPUs")
        solve = FLOWFRONT, "solve", self.generate("netgen"), "--stats", "stats.json"
        for unified, older, threads in ("max", -1, cpus), (50000, 50000, 1), (150000, 150000, 2):
            self.call(*PRIVATE_MOUNTS, "sh", "-c", WITH_QUOTA, "sh", unified, older, *solve)
            self.assertEqual(self.threads_in_stats(), threads)
