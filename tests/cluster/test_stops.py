"""A time limit or a signal stops all ranks, and leaves a true partial answer and a checkpoint."""
import json
import os
import signal

from harness import ENDLESS, ScratchTest, on_ranks

RUNNING = " thread"  # in the log, once every rank has the job


class Stops(ScratchTest):
    def setUp(self):
        super().setUp()
        network = self.generate(ENDLESS)
        self.whole = self.flowfront("solve", network).stdout.splitlines()
        self.endless = ["solve", network, "--method", "all-flows", "--no-presolve", "--threads", 1,
                        "--checkpoint", "state", "--stats", "stats.json", "-o", "front.csv"]

    def expect_partial(self):
        *rows, mark = self.read("front.csv").splitlines()
        (self.folder / "front.csv").unlink()
        self.assertRegex(mark, "^# partial")
        self.assertLessEqual(set(rows), set(self.whole))
        self.assertTrue(self.exists("state"))

    def test_a_time_limit_stops_and_the_next_run_goes_on(self):
        visited = 0
        for ranks in 2, 0, 4, 1:
            log = self.flowfront(*self.endless, "--time-limit", 1.5, ranks=ranks, status=4).stderr
            self.assertEqual("resuming" in log, visited > 0, log)
            self.expect_partial()
            before, visited = visited, json.loads(self.read("stats.json"))["branches"]
            self.assertGreater(visited, before)

    def test_each_signal_to_any_one_rank_stops_all(self):
        self.environment["OMPI_MCA_odls_base_sigkill_timeout"] = "0"
        for rank, number in (0, signal.SIGTERM), (2, signal.SIGTERM), (1, signal.SIGINT), (2, signal.SIGUSR1):
            with self.subTest(rank=rank, signal=number):
                job = self.start(*on_ranks(3), *self.endless)
                job.wait_for_log(RUNNING)
                os.kill(job.ranks()[rank], number)
                self.assertEqual(job.wait(), 4, job.log())
                self.expect_partial()

    def test_the_launcher_passes_on_sigusr1(self):
        job = self.start(*on_ranks(2), *self.endless)
        job.wait_for_log(RUNNING)
        job.process.send_signal(signal.SIGUSR1)
        # MPICH's launcher drops the ranks' status once it has passed a signal on.
        mpich = "MPICH" in self.flowfront("--version").stdout
        self.assertIn(job.wait(), (0, 4) if mpich else (4,), job.log())
        self.expect_partial()

    def test_sigterm_to_the_launcher_leaves_the_answer_so_far(self):
        job = self.start(*on_ranks(2), *self.endless)
        job.wait_for_log(RUNNING)
        job.process.terminate()
        job.wait()  # Each launcher has its own status for this.
        self.expect_partial()
