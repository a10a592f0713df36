"""The programs of docs/examples agree with the command."""
from harness import FLOWFRONT, MPIRUN, ROOT, ScratchTest

SAMPLE = ROOT / "docs/samples/network.min"


class Programs(ScratchTest):
    def example(self, name, *arguments, launcher=(), status=0):
        return self.call(*launcher, FLOWFRONT.with_name(name), *arguments, status=status)

    def rows(self, *arguments):
        return self.flowfront(*arguments).stdout.splitlines()[1:]

    def test_the_dichotomic_search_finds_the_extreme_points(self):
        decimals = self.write("decimals.min",
                              "p min 2 3\nn 1 1\nn 2 -1\na 1 2 0 1 0.25 9\na 1 2 0 1 1 3\na 1 2 0 1 4 1\n")
        for network in self.generate("sparse --nodes 50 --arcs 300 --supply 50"), decimals:
            for start in [], ["cold"]:
                self.assertEqual(self.example("dichotomic_search", network, *start).stdout.splitlines()[1:],
                                 self.rows("solve", network, "--set", "extreme"))

    def test_neighbouring_faces_share_the_flows_of_their_vertex(self):
        network = self.generate("sparse --nodes 20 --arcs 100 --supply 20 --max-cost 1000")
        counts = [int(row.split(",")[-1]) for row in self.example("flows_of_faces", network).stdout.splitlines()[1:]]
        self.assertEqual(len(self.rows("flows", network, "--set", "extreme")), len(counts) + 1)
        self.assertEqual(sum(counts) - (len(counts) - 1), len(self.rows("flows", network)))

    def test_the_heuristic_is_scored_against_every_point(self):
        points = len(self.rows("solve", SAMPLE, "--set", "nondominated"))
        self.assertRegex(self.example("score_heuristic", SAMPLE).stdout, f"^found [1-9] of {points} .*; epsilon [1-9]")

    def test_teams_of_ranks_solve_their_own_networks_and_fail_together(self):
        networks = [self.generate(f"sparse --nodes 12 --arcs 40 --supply 8 --objectives {count}", f"{count}.min")
                    for count in (2, 3)]
        infeasible = self.write("infeasible.min", "p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 1 1\n")
        done = self.example("mpi_study", 2, infeasible, *networks, launcher=[MPIRUN, "--bind-to", "none", "-n", 4],
                            status=None)
        self.assertEqual(done.stderr.count("infeasible: the nodes"), 2, done.stderr)
        self.assertEqual(sorted(done.stdout.splitlines()), [
            f"{network}: {len(self.rows('solve', network, '--set', 'nondominated'))} points and "
            f"{len(self.rows('flows', network, '--set', 'nondominated'))} flows on 2 ranks" for network in networks])
