"""An answer may be larger than the memory. Only one that the disk cannot hold is refused."""
from harness import FLOWFRONT, ScratchTest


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
