"""An error on any rank ends the whole job, with one message and the exit status of a single process."""
import os
import re
import resource
from pathlib import Path

from harness import ScratchTest, on_ranks, wait_until

INFEASIBLE = "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 3 1 1\n"
UNBOUNDED = "p min 2 2\na 1 2 0 inf -1 0\na 2 1 0 inf 0 0\n"
UNBALANCED = "p min 2 1\nn 1 5\na 1 2 0 9 1 1\n"
MALFORMED = "p min 2 1\na 1 3 0 1 1 1\n"


class Errors(ScratchTest):
    def setUp(self):
        super().setUp()
        # Open MPI otherwise lingers for two seconds after any rank fails.
        self.environment["OMPI_MCA_odls_base_sigkill_timeout"] = "0"

    def expect_as_alone(self, status, pattern, *arguments):
        message = self.flowfront(*arguments, "--quiet", status=status).stderr
        self.assertRegex(message, pattern)
        for ranks in 1, 2, 4:
            with self.subTest(ranks=ranks):
                done = self.flowfront(*arguments, "--quiet", ranks=ranks, status=status)
                self.assertEqual(done.stderr.count(message), 1, done.stderr)
                self.assertFalse(self.exists("front.csv"))

    def test_bad_usage(self):
        self.expect_as_alone(2, "no-such-option", "solve", "network.min", "--no-such-option")

    def test_malformed_input(self):
        self.expect_as_alone(2, r"bad\.min.*\b2\b", "solve", self.write("bad.min", MALFORMED), "-o", "front.csv")

    def test_infeasible(self):
        self.expect_as_alone(3, "infeasible", "solve", self.write("n.min", INFEASIBLE), "-o", "front.csv")

    def test_a_network_that_rank_0_refuses_after_sending_it(self):
        self.expect_as_alone(3, "balance", "solve", self.write("n.min", UNBALANCED), "-o", "front.csv")

    def test_unbounded(self):
        self.expect_as_alone(3, "cycle", "solve", self.write("n.min", UNBOUNDED), "-o", "front.csv")

    def test_a_failed_write_while_workers_produce(self):
        network = self.generate("example-1 --nodes 12 --m 10 --l 5")
        self.expect_as_alone(1, "No space", "flows", network, "--format", "csv", "-o", "/dev/full")

    def test_a_worker_alone_runs_out_of_memory(self):
        # While rank 0 waits at the pipe, the worker is limited to less than the network will need.
        os.mkfifo(self.folder / "pipe.min")
        job = self.start(*on_ranks(3), "solve", "pipe.min", "--threads", 1, "--quiet", "-o", "front.csv")
        pipe = wait_until(self.open_pipe, "rank 0 to read")
        worker = job.ranks()[2]
        used = int(re.search(r"VmSize:\s*(\d+)", Path(f"/proc/{worker}/status").read_text())[1]) * 1024
        resource.prlimit(worker, resource.RLIMIT_AS, (used + 2**24, used + 2**24))
        with pipe:
            pipe.write("p min 2 1000000\nn 1 1\nn 2 -1\n" + "a 1 2 0 1 1 2\na 1 2 0 1 2 1\n" * 500000)
        self.assertEqual(job.wait(), 1, job.log())
        self.assertEqual(job.log().count("out of memory"), 1, job.log())
        self.assertFalse(self.exists("front.csv"))

    def open_pipe(self):
        try:
            descriptor = os.open(self.folder / "pipe.min", os.O_WRONLY | os.O_NONBLOCK)
        except OSError:
            return None
        os.set_blocking(descriptor, True)
        return os.fdopen(descriptor, "w")
