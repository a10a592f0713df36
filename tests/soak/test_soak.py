"""A short soak finds nothing, and a soak does find what is wrong."""
import re

from harness import FLOWFRONT, MPIRUN, ROOT, ScratchTest

SOAK = ROOT / "tools/soak"


class Soak(ScratchTest):
    def use_build(self, command=f'exec "{FLOWFRONT}" "$@"', networks="exit 2"):
        for name, text in ("flowfront", command), ("soak_networks", networks):
            (self.folder / self.write(name, f"#!/bin/bash\n{text}\n")).chmod(0o755)
        self.environment["FLOWFRONT"] = str(self.folder / "flowfront")

    def test_a_short_one(self):
        report = self.call(SOAK, "--networks", 6000, "--kills", 80).stdout
        counts = dict(re.findall(r"^(\S+) +([\d,]+) in", report, re.M))
        self.assertEqual(len(counts), 5, report)
        self.assertNotIn("0", counts.values(), report)
        self.assertIn("no failure", report)

    def test_a_crash_is_traced_to_its_case_and_repeated(self):
        self.use_build(networks='[[ ${OMPI_COMM_WORLD_RANK:-${PMI_RANK:-0}} == 0 ]] || exit 0\n'
                                'for ((n = $3; n < $3 + $4; n++)); do echo "case $n"\n'
                                '[[ "$1 $2 $n" != "small 5 2017" ]] || kill -SEGV $$; done')
        report = self.call(SOAK, "--seed", 5, "--networks", 10**6, "--jobs", 1, status=1).stderr
        again = report.split("repeat it with: tools/soak")[1].split()
        self.assertEqual(again, ["--seed", "5", "--case", "small:2017"])
        self.assertIn("ended with -11", self.call(SOAK, *again, status=1).stderr)
        self.call(SOAK, "--seed", 5, "--case", "small:2018")

    def test_a_hang_is_a_failure(self):
        self.use_build(networks='echo "case $3"; exec sleep 600')
        self.assertIn("hangs", self.call(SOAK, "--case", "medium:3", "--patience", 0.2, status=1).stderr)

    def test_a_launcher_that_outlives_its_killed_ranks_is_no_failure(self):
        launcher, mark = self.folder / "launcher", self.folder / "stuck"
        launcher.write_text(f'#!/bin/bash\n"{MPIRUN}" "$@" && exit\nstatus=$?\n'
                            f'mkdir "{mark}" 2>/dev/null && exec sleep 600\nexit $status\n')
        launcher.chmod(0o755)
        self.environment["MPIRUN"] = str(launcher)
        self.call(SOAK, "--case", "kills:8", "--kill-ranks", 2, "--repeats", 4)
        self.assertTrue(mark.exists())

    def test_a_resumed_answer_that_lacks_a_point_is_a_failure(self):
        self.use_build(f'[[ $* == *--checkpoint* && $* != *--slice* ]] || exec "{FLOWFRONT}" "$@"\n'
                       f'"{FLOWFRONT}" "$@" && sed -i \'0,/"cost":/{{/"cost":/d}}\' answer.json')
        report = self.call(SOAK, "--case", "kills:13", "--repeats", 1, status=1).stderr
        self.assertIn("the answer differs from that of one run", report)

    def test_bad_options_are_refused(self):
        for option in "--case=large:1", "--seed=-1", "--seconds=0":
            self.assertIn(" is not a", self.call(SOAK, option, status=2).stderr)
