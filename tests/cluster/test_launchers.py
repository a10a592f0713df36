"""Which commands start MPI, when a launcher's variables reach more than the ranks."""
import json
import os

from harness import FLOWFRONT, MPIRUN, ScratchTest

RANK = "${OMPI_COMM_WORLD_RANK:-$PMI_RANK}"


class Launchers(ScratchTest):
    def setUp(self):
        super().setUp()
        self.environment.update(OMPI_MCA_odls_base_sigkill_timeout="0", PATH=f"{self.folder}:{os.environ['PATH']}")
        (self.folder / "flowfront").symlink_to(FLOWFRONT)
        self.fronts = [self.flowfront("solve", self.generate(f"netgen --seed {rank}", f"i{rank}.min")).stdout
                       for rank in range(2)]
        self.assertNotEqual(*self.fronts)

    def script(self, ranks, text, status=0):
        return self.call(MPIRUN, "-n", ranks, "bash", "-c", text, status=status)

    def ranks_in_stats(self):
        return len(json.loads(self.read("stats.json"))["ranks"])

    def test_one_rank_runs_any_number_of_commands(self):
        self.assertEqual(self.script(1, "flowfront solve i0.min; flowfront solve i1.min").stdout, "".join(self.fronts))

    def test_a_script_starts_mpi_only_to_solve(self):
        for ranks in 1, 2:
            done = self.script(ranks, f"""set -e; flowfront --help >/dev/null
                flowfront generate example-1 | flowfront flows - --count --stats stats.json
                flowfront convert i{RANK}.min -o copy{RANK}.lp""")
            self.assertEqual((done.stdout, self.ranks_in_stats()), ("726\n", ranks))
            self.assertTrue(self.exists(f"copy{ranks - 1}.lp"))

    def test_ranks_give_the_output_of_any_command_once(self):
        for command in ["generate", "grid"], ["--version"]:
            self.assertEqual(self.flowfront(*command, ranks=2).stdout, self.flowfront(*command).stdout)

    def test_ranks_with_different_commands_are_refused(self):
        own_files = f"flowfront solve i{RANK}.min -o o{RANK}.csv"
        own_folders = f"mkdir {RANK} && cp i{RANK}.min {RANK}/i.min && cd {RANK} && flowfront solve i.min -o o.csv"
        for text in own_files, own_folders, f"flowfront generate grid --seed {RANK}":
            self.assertEqual(self.script(2, text, status=2).stderr.count("FLOWFRONT_MPI=off"), 1)
        self.assertEqual(list(self.folder.rglob("*.csv")), [])
        self.script(2, f"FLOWFRONT_MPI=off {own_files}")
        self.assertEqual([self.read("o0.csv"), self.read("o1.csv")], self.fronts)

    def test_on_forces_mpi(self):
        self.script(2, "FLOWFRONT_MPI=on OMPI_COMM_WORLD_SIZE=1 PMI_SIZE=2 flowfront solve i0.min --stats stats.json")
        self.assertEqual(self.ranks_in_stats(), 2)
        self.environment["FLOWFRONT_MPI"] = "yes"
        self.assertIn("on, off or auto", self.flowfront("solve", "i0.min", status=2).stderr)

    def test_a_launcher_that_sets_only_the_rank_of_pals(self):
        """Of several ranks, only the first prints."""
        for rank, prints in ("0", True), ("1", False):
            self.environment["PALS_RANKID"] = rank
            self.assertEqual(self.flowfront("--version").stdout.startswith("flowfront"), prints)

    def test_hydras_port_mode(self):
        if "HYDRA" in self.call(MPIRUN, "--version").stdout:
            done = self.call(MPIRUN, "-pmi-port", "-localhost", "127.0.0.1", "-n", 2, FLOWFRONT, "solve", "i0.min")
        else:  # Open MPI has one mode only.
            done = self.flowfront("solve", "i0.min", ranks=2)
        self.assertEqual(done.stdout, self.fronts[0])
