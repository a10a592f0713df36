"""Runs that are killed again and again, and resumed on other rank counts, end with the right answer."""
import os
import random
import signal
import time
from contextlib import suppress

from harness import ScratchTest, is_alive, on_ranks, wait_until

KILLS = 20


class Faults(ScratchTest):
    def setUp(self):
        super().setUp()
        self.environment["OMPI_MCA_odls_base_sigkill_timeout"] = "0"
        self.random = random.Random(self.id())
        self.ranks = 0

    def saved(self):
        path = self.folder / "state"
        return path.read_bytes() if path.exists() else None

    def start_on_other_ranks(self, arguments):
        self.ranks = self.random.choice([ranks for ranks in range(5) if ranks != self.ranks])
        return self.start(*on_ranks(self.ranks), *arguments, "--threads", self.random.randint(1, 2), "--slice",
                          0.001, "--checkpoint", "state", "--checkpoint-every", 0.01, "-o", "answer.csv")

    def kill_soon(self, job):
        """Kills the job or one worker, at a random moment after it has saved some progress."""
        job.wait_for_log(" thread")
        at_start = self.saved()
        members, workers = job.family(), [pid for rank, pid in sorted(job.ranks().items()) if rank > 0]
        wait_until(lambda: self.saved() != at_start or job.ended(), "a checkpoint")
        time.sleep(self.random.uniform(0, 0.02))
        if self.random.random() < 0.5 and workers:
            with suppress(ProcessLookupError):
                os.kill(self.random.choice(workers), signal.SIGKILL)
        else:
            job.kill()
        job.wait()
        wait_until(lambda: not any(map(is_alive, members)), "the other ranks to end")

    def is_finished(self):
        """A stop that came from the launcher may have left a partial answer."""
        return self.exists("answer.csv") and "# partial" not in self.read("answer.csv")

    def survive(self, family, command, *options, arrange=list):
        arguments = [command, self.generate(family), *options]
        expected = arrange(self.flowfront(*arguments).stdout.splitlines())
        kills = restarts = 0
        while kills < KILLS:
            resumes = self.exists("state")
            job = self.start_on_other_ranks(arguments)
            self.kill_soon(job)
            self.assertEqual("resuming" in job.log(), resumes, job.log())
            if not self.is_finished():
                kills += 1
                continue
            # Too late to count as a kill. A fast machine needs more than one pass for all of them.
            self.assertTrue(arrange(self.read("answer.csv").splitlines()) == expected, f"after {kills} kills")
            for name in "state", "answer.csv":
                (self.folder / name).unlink()
            restarts += 1
            self.assertLess(restarts, KILLS, "the runs end before they can be killed")
        job = self.start_on_other_ranks(arguments)
        self.assertEqual(job.wait(), 0, job.log())
        self.assertIn("resuming", job.log())
        self.assertTrue(arrange(self.read("answer.csv").splitlines()) == expected, f"after {kills} kills")
        print(f"{len(expected)} lines, {restarts + 1} passes", end=" ", flush=True)

    def test_supported_points(self):
        self.survive("sparse --nodes 8000 --arcs 64000 --supply 80000 --max-cost 100", "solve")

    def test_one_face_by_all_flows(self):
        self.survive("example-1 --nodes 8 --m 13 --l 7", "flows", "--count", "--method", "all-flows")

    def test_listed_flows(self):
        self.survive("example-1 --nodes 8 --m 9 --l 7", "flows", "--method", "all-flows", arrange=sorted)

    def test_nondominated_points(self):
        self.survive("sparse --nodes 300 --arcs 2000 --supply 300 --max-cost 100", "solve", "--set", "nondominated")

    def test_three_objectives(self):
        self.survive("sparse --nodes 70 --arcs 400 --supply 50 --max-cost 20 --objectives 3", "solve", "--set",
                     "nondominated")
