"""An answer may be larger than the memory. Only one that the disk cannot hold is refused."""
import json
import signal
import subprocess
import time

from harness import FLOWFRONT, HANG, ScratchTest, wait_until


class LargeAnswers(ScratchTest):
    def two_arcs(self, units):
        """Each way to share the units is a supported point."""
        arcs = f"a 1 2 0 {units} 1 0\na 1 2 0 {units} 0 1\n"
        return self.write("two.min", f"p min 2 2\nn 1 {units}\nn 2 -{units}\n{arcs}")

    def test_the_command_writes_more_points_than_its_memory_holds(self):
        units = 30_000_000  # 16 bytes each are more than the limit
        script = 'set -o pipefail; (ulimit -v 400000; exec "$0" solve "$1" --threads 1) | wc -l'
        done = self.call("bash", "-c", script, FLOWFRONT, self.two_arcs(units))
        self.assertEqual(int(done.stdout), units + 2)
        self.assertRegex(done.stderr, rf"at least {units + 1} points, which take about \d+\.\d MiB")
        self.assertIn("--set extreme", done.stderr)

    def test_what_no_disk_holds_is_refused_with_the_figures(self):
        done = self.flowfront("solve", self.two_arcs(10**17), "-o", "front.csv", status=2)
        self.assertRegex(done.stderr, r"too large: .* points, which take about \d+\.\d EiB, and the disk .* free")
        self.assertFalse(self.exists("front.csv"))

    def test_a_budget_counts_only_the_points_within_it(self):
        rows = self.flowfront("solve", self.two_arcs(10**9), "--budget", "c1=10").stdout.splitlines()
        self.assertEqual([row.rpartition(",")[0] for row in rows[1:] if row[0] != "#"],
                         [f"{first},{10**9 - first}" for first in range(11)])

    def test_a_folder_for_the_spill_that_cannot_be_used_is_refused(self):
        network = self.two_arcs(3)
        for folder in "absent", network:
            self.environment["TMPDIR"] = folder
            self.assertIn(f"TMPDIR is {folder}", self.flowfront("solve", network, status=2).stderr)
            self.flowfront("solve", network, "-o", "front.csv")

    def stopped_while_writing(self, *options):
        """What a slow reader gets."""
        words = FLOWFRONT, "solve", self.two_arcs(10**7), "-q", "--stats=stats.json", *options
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE) as process:
            text = process.stdout.read(1)
            process.send_signal(signal.SIGUSR1)
            while more := process.stdout.read(1 << 20):
                text += more
                time.sleep(0.03)
            self.assertEqual(process.wait(HANG), 4)
        return text, json.loads(self.read("stats.json"))

    def test_a_stop_ends_the_writing_with_a_partial_answer(self):
        text, stats = self.stopped_while_writing()
        self.assertRegex(text[-100:].decode(), r"\d,supported\n# partial: the run was stopped early.*missing\n$")
        self.assertEqual((stats["status"], sum(stats["points"].values())), ("partial", text.count(b"\n") - 2))
        self.assertGreater(stats["seconds"]["solve"], 0)
        text, stats = self.stopped_while_writing("--format=json", "--with-weights", "--with-flows")
        result = json.loads(text)
        self.assertEqual((result["status"], len(result["points"])), ("partial", sum(stats["points"].values())))

    def test_the_drafts_of_killed_runs_do_not_pile_up(self):
        def drafts():
            return {(path.name, path.stat().st_mtime_ns) for path in self.folder.glob(".*") if path.stat().st_size}

        def writes_anew(old):
            try:
                return drafts() - old
            except FileNotFoundError:
                return False

        for _ in range(2):
            old = drafts()
            job = self.start(FLOWFRONT, "solve", self.two_arcs(2 * 10**7), "--with-flows", "-o", "front.csv")
            wait_until(lambda: writes_anew(old), "a draft")
            job.kill()
            self.assertEqual(len(drafts()), 1)
        self.flowfront("solve", self.two_arcs(3), "-o", "front.csv")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["front.csv", "two.min"])

    def test_a_stop_ends_the_search_for_facets(self):
        network = self.generate("assignment --size 8 --objectives 8")
        job = self.start(FLOWFRONT, "solve", network, "--set=extreme", "--facets=facets.csv", "-o", "front.csv")
        wait_until(lambda: self.exists("front.csv"), "the front")
        job.process.terminate()
        self.assertEqual(job.wait(), 4)
        self.assertIn("\n# partial", self.read("facets.csv"))
        self.assertNotIn("# partial", self.read("front.csv"))
