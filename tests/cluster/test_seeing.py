"""The trace, the statistics and the line of progress tell what a run did."""
import json
import os
import pty
import re
import signal
import subprocess
import termios
from fcntl import ioctl
from struct import pack

from harness import ENDLESS, FLOWFRONT, ScratchTest, on_ranks

FRONT = "assignment --size 20 --objectives 3 --max-cost 100"


class Seeing(ScratchTest):
    def test_the_trace_agrees_with_the_statistics(self):
        network = self.generate(FRONT)
        for ranks, threads in (0, 1), (0, 3), (3, 2):
            with self.subTest(ranks=ranks, threads=threads):
                self.flowfront("solve", network, "--set", "nondominated", "--threads", threads, "--trace", "trace",
                               "--stats", "stats", ranks=ranks)
                stats, events = json.loads(self.read("stats")), json.loads(self.read("trace"))["traceEvents"]
                tracks = {event["tid"]: event["args"]["name"] for event in events if event["name"] == "thread_name"}
                spans = {track: [event for event in events if event["ph"] == "X" and event["tid"] == track]
                         for track in tracks}
                workers = [spans[track] for track, name in tracks.items() if name.startswith("worker")]
                self.assertEqual(len(workers), max(ranks, 1) * threads)
                for own in spans.values():
                    self.assertTrue(all(a["ts"] + a["dur"] <= b["ts"] for a, b in zip(own, own[1:])))
                turns = [span for own in workers for span in own]
                busy = sum(rank["busy_seconds"] for rank in stats["ranks"])
                self.assertAlmostEqual(sum(span["dur"] * span["args"]["busy"] for span in turns) / 1e6, busy,
                                       delta=busy / 500 + 1e-6 * len(turns))
                self.assertTrue(any(span["name"].startswith("root: ") for span in turns))
                self.assertTrue(any(span["name"].startswith("round ") for span in spans[1]), spans[1])
                self.assertGreater(stats["steps"], stats["search_nodes"])
                for rank in stats["ranks"]:
                    self.assertGreater(rank["cpu_seconds"], 0)
                    self.assertGreater(rank["peak_memory_bytes"], 1 << 20)

    def test_a_resumed_run_keeps_its_steps(self):
        steps = []
        for _ in range(2):
            self.flowfront("solve", self.generate(FRONT), "--checkpoint", "state", "--stats", "stats")
            steps.append(json.loads(self.read("stats"))["steps"])
        self.assertTrue(0 < steps[0] == steps[1], steps)

    def test_a_trace_that_cannot_be_written_is_refused_first(self):
        network = self.generate(ENDLESS)
        os.mkfifo(self.folder / "pipe")
        for trace, status, reason in (network, 2, "both"), ("no/trace", 1, "no/trace"), ("pipe", 1, "ordinary file"):
            done = self.flowfront("flows", network, "--count", "--method", "all-flows", "--trace", trace, status=status)
            self.assertIn(reason, done.stderr)

    def test_progress_gives_the_memory_of_all_ranks(self):
        job = self.start(*on_ranks(3), "flows", self.generate(ENDLESS), "--count", "--method", "all-flows",
                         "--threads", 1, "--stats", "stats")
        job.wait_for_log(" MiB on 3 ranks")
        os.kill(job.ranks()[0], signal.SIGUSR1)
        self.assertEqual(job.wait(), 4, job.log())
        peaks = [rank["peak_memory_bytes"] >> 20 for rank in json.loads(self.read("stats"))["ranks"]]
        self.assertGreater(int(re.findall(r"(\d+) MiB on", job.log())[0]), max(peaks))

    def test_a_terminal_gets_progress_on_one_line_that_is_erased(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        ioctl(terminal, termios.TIOCSWINSZ, pack("4H", 24, 200, 0, 0))
        words = [FLOWFRONT, "flows", self.generate(ENDLESS), "--count", "--method", "all-flows", "--threads", "1"]
        with subprocess.Popen(words, cwd=self.folder, env={**self.environment, "TERM": "xterm"},
                              stdout=subprocess.DEVNULL, stderr=terminal) as process:
            self.addCleanup(process.kill)
            os.close(terminal)
            shown = b""
            while b"MiB" not in shown:
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            while b"stopped early" not in shown:
                shown += os.read(screen, 4096)
        self.assertRegex(shown, rb"progress: [^\n]*; \d+ MiB\r\x1b\[Kflowfront: stopped at")
