"""The scripts of jobs/, submitted to a real SLURM."""
import csv
import json
import os
import re
from contextlib import ExitStack

from harness import ENDLESS, FLOWFRONT, LOCAL_MPI, ROOT, ScratchTest, wait_until
from private_slurm import PARTITION, private_slurm

SUBMIT = os.environ.get("FLOWFRONT_SUBMIT", ROOT / "jobs/submit")  # the install proof names its own
SMALL = "netgen --class 2"
ALL_FLOWS = "--count", "--method", "all-flows"


class Jobs(ScratchTest):
    @classmethod
    def setUpClass(cls):
        stack = ExitStack()
        cls.addClassCleanup(stack.close)
        cls.slurm = stack.enter_context(private_slurm())

    def setUp(self):
        super().setUp()
        self.environment.update(self.slurm, FLOWFRONT_SITE="site.sh")
        if "FLOWFRONT_SUBMIT" in os.environ:
            del self.environment["FLOWFRONT"]  # installed jobs must find their own
        self.set_site()

    def set_site(self, *lines):
        self.write("site.sh", "\n".join([f"partition={PARTITION}", *lines, ""]))

    def submit(self, *arguments):
        job = self.call(SUBMIT, "--parsable", "--output=job.log", *arguments).stdout.strip()
        self.addCleanup(self.call, "scancel", job, status=None)
        return job

    def log(self):
        return self.read("job.log") if self.exists("job.log") else ""

    def expect_end(self, job, status=0):
        wait_until(lambda: not self.call("squeue", "--noheader", "--jobs", job).stdout, f"job {job}")
        report = self.call("scontrol", "show", "job", job).stdout
        self.assertEqual(set(re.findall(r"\bExitCode=(\S+)", report)), {f"{status}:0"}, self.log())
        return report

    def test_hybrid_under_each_launcher(self):
        network = self.generate(SMALL, "a network; $(false).min")
        for launcher in "srun", "mpirun":
            with self.subTest(launcher):
                self.set_site(f"launcher={launcher}", "modules=(one two)", 'module() { echo "module $*"; }')
                self.expect_end(self.submit("--ntasks=3", "--cpus-per-task=1", "hybrid", "solve", network,
                                            "-o", f"{launcher}.csv", "--stats", "stats.json"))
                self.assertEqual(self.read(f"{launcher}.csv"), self.flowfront("solve", network).stdout)
                ranks = json.loads(self.read("stats.json"))["ranks"]
                self.assertEqual([rank["threads"] for rank in ranks], [1, 1, 1])
                self.assertIn("module load one two", self.log())

    def test_the_shape_on_the_command_line_wins(self):
        network = self.generate(SMALL)
        for job, shape, ranks in (("hybrid", ["--nodes=1", "--ntasks-per-node=3"], 3), ("hybrid", [], 2),
                                  ("long", ["--nodes=1", "--ntasks-per-node=1"], 1)):
            self.expect_end(self.submit(*shape, "--cpus-per-task=1", job, "solve", network, "--stats", "stats.json"))
            self.assertEqual(len(json.loads(self.read("stats.json"))["ranks"]), ranks)

    def test_tasks_are_counted_where_only_nodes_were_asked_for(self):
        self.environment["SLURM_TASKS_PER_NODE"] = "4(x2),3,1(x10)"
        self.assertEqual(self.call("bash", "-c", 'source "$0" && task_count', ROOT / "jobs/common.sh").stdout, "21\n")

    def test_where_sbatch_exports_no_environment(self):
        self.environment["SBATCH_EXPORT"] = "NONE"
        exports = [f"export {name}={self.environment[name]}" for name in (*LOCAL_MPI, "TMPDIR")]
        self.set_site(*exports, "modules=(one)", 'module() { echo "module $*"; }')
        (self.folder / "in").mkdir()
        network = self.generate(SMALL, "in/a.min")
        solve = "solve", network, "-o"
        for result, job in (("one.csv", ["hybrid", *solve, "one.csv"]), ("two.csv", ["long", *solve, "two.csv"]),
                            ("out/a.csv", ["array", "in", "out"])):
            self.expect_end(self.submit("--cpus-per-task=1", "--open-mode=truncate", *job))
            self.assertIn("module load one", self.log())
            self.assertEqual(self.read(result), self.flowfront("solve", network).stdout)

    def test_launch_leaves_no_second_count_of_cpus(self):
        """SLURM 23.11 and later set SLURM_TRES_PER_TASK, and their srun refuses one that disagrees."""
        self.set_site("launcher=mpirun", "mpirun=(bash -c 'echo $SLURM_CPUS_PER_TASK ${SLURM_TRES_PER_TASK-none}')")
        for given, left in ("cpu:4", "none"), ("cpu=4,gres/gpu=1", "gres/gpu=1"):
            self.environment.update(SLURM_CPUS_PER_TASK="4", SLURM_TRES_PER_TASK=given)
            self.assertEqual(self.call(ROOT / "jobs/launch", 1, 2, "--version").stdout, f"2 {left}\n")

    def test_launch_keeps_a_forced_mpi_and_no_other_setting(self):
        launcher = "launcher=mpirun", "mpirun=(bash -c 'echo ${FLOWFRONT_MPI-none}')"
        self.environment["FLOWFRONT_MPI"] = "off"
        for line, left in ("", "none"), ("FLOWFRONT_MPI=on", "on"):
            self.set_site(*launcher, line)
            self.assertEqual(self.call(ROOT / "jobs/launch", 2, 1, "--version").stdout, f"{left}\n")

    def test_commands_in_an_interactive_shell_run_alone(self):
        network = self.generate(SMALL)
        typed = self.write("typed", f"""[[ $SLURM_PROCID == 0 ]] || exit 0
            [[ -t 0 ]] && "{FLOWFRONT}" --help >help && for name in a b; do
              "{FLOWFRONT}" solve {network} --quiet -o $name.csv || exit
            done""")
        terminal, shell_side = os.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, shell_side)
        on_terminal = "sh", "-c", f'exec "$@" <>{os.ttyname(shell_side)} >&0', "sh"
        for plugin, tasks in ("pmi2", 1), ("pmix", 1), ("pmix", 2):
            self.write("b.csv", "")
            self.call(*on_terminal, "srun", "-p", PARTITION, f"--mpi={plugin}", "-n", tasks, "--pty", "bash", typed)
            self.assertEqual(self.read("b.csv"), self.flowfront("solve", network).stdout)

    def test_long_job_does_not_requeue_after_an_error(self):
        self.write("n.min", "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 3 1 1\n")
        self.assertIn("Restarts=0", self.expect_end(self.submit("long", "solve", "n.min"), status=3))
        self.assertEqual(self.log().count("infeasible"), 1, self.log())

    def test_long_job_requeues_itself_on_the_warning_and_resumes(self):
        network = self.generate("example-1 --nodes 8 --m 10 --l 5")
        for launcher in "srun", "mpirun":
            with self.subTest(launcher):
                # In single steps, the first run cannot finish before the signal comes.
                self.set_site(f"launcher={launcher}", "[[ ${SLURM_RESTART_COUNT:-} || ${0##*/} != launch ]] || "
                              'FLOWFRONT="$PWD/in-steps"')
                self.write("in-steps", f'#!/bin/sh\nexec "{FLOWFRONT}" "$@" --slice 0\n')
                (self.folder / "in-steps").chmod(0o755)
                self.write("job.log", "")
                job = self.submit("--cpus-per-task=1", "long", "flows", network, *ALL_FLOWS, "-o", "count.csv")
                wait_until(lambda: " thread" in self.log(), "the run to start")
                self.call("scancel", "--batch", "--signal=USR1", job)
                self.assertIn("Restarts=1", self.expect_end(job))
                self.assertRegex(self.log(), "(?s)partial.*requeueing.*resuming")
                self.assertEqual(self.read("count.csv"), f"{6 * 11**5}\n")

    def test_long_job_stops_on_slurms_own_warning(self):
        # The warning is due at once, and SLURM looks for due warnings twice a minute.
        self.set_site("most_requeues=0")
        job = self.submit("--time=2", "--ntasks=1", "--cpus-per-task=1", "long", "flows", self.generate(ENDLESS),
                          *ALL_FLOWS, "--checkpoint", "mine")
        wait_until(lambda: "not requeued" in self.log(), "the warning")
        wait_until(lambda: "FAILED" in self.call("scontrol", "show", "job", job).stdout, "the job to end")
        self.assertEqual([path.name for path in self.folder.glob("*.checkpoint")], [])

    def test_array_solves_each_file_and_a_bad_one_fails_alone(self):
        (self.folder / "in").mkdir()
        names = ["plain", "two words", "-$(false) *"]
        for seed, name in enumerate(names):
            self.generate(f"{SMALL} --seed {seed}", f"in/{name}.min")
        self.write("in/bad.min", "p min 1\n")
        self.environment["PMI_RANK"] = "0"  # as in a shell from srun
        job = self.submit("array", "in", "out", "--set", "extreme")
        wait_until(lambda: not self.call("squeue", "--noheader", "--jobs", job).stdout, "the array")
        for name in names:
            self.assertEqual(self.read(f"out/{name}.csv"),
                             self.flowfront("solve", f"in/{name}.min", "--set", "extreme").stdout)
        self.assertFalse(self.exists("out/bad.csv"))
        self.assertIn("bad.min", self.read("out/bad.log"))

    def shapes(self, folder):
        rows = csv.DictReader(self.read(f"{folder}/scaling.csv").splitlines())
        return sorted(f"{row['ranks']}x{row['threads']}" for row in rows)

    def test_scaling_study_in_one_job(self):
        self.environment["FLOWFRONT_WEAK_NODES"] = "5"
        self.expect_end(self.submit("--ntasks=2", "scaling", "study", "solve", self.generate(SMALL)))
        for study in "study/strong", "study/weak":
            self.assertEqual(self.shapes(study), ["1x1", "1x2", "2x1", "2x2"])
            self.assertTrue(self.exists(f"{study}/efficiency.svg"))

    def test_scaling_tool_submits_a_job_per_run(self):
        self.call(ROOT / "tools/scaling", "--via", "sbatch", "--ranks", "1,3", "-o", "study", "--", "solve",
                  self.generate(SMALL))
        self.assertEqual(self.shapes("study"), ["1x1", "3x1"])
        self.assertEqual(len(list(self.folder.glob("study/slurm-*.out"))), 2)
