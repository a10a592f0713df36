"""The answer does not depend on the number of ranks and threads, nor on how tasks are cut."""
import json
import os
from itertools import cycle

from harness import FLOWFRONT, MPIRUN, ScratchTest

TWO_OBJECTIVES = "sparse --nodes 20 --arcs 80 --supply 16 --max-cost 8 --seed 2"
THREE_OBJECTIVES = "sparse --nodes 7 --arcs 18 --supply 6 --max-cost 6 --objectives 3 --seed 1"
ILP_METHODS = ["epsilon", "compact-epsilon"]
SINGLE_STEPS = ["--slice", "0"]


class Answers(ScratchTest):
    def setUp(self):
        super().setUp()
        self.thread_counts = cycle([1, 2, 3])

    def layouts(self):
        """Each rank count, with whole tasks and with single steps."""
        for ranks, cut in (1, SINGLE_STEPS), (2, []), (2, SINGLE_STEPS), (4, SINGLE_STEPS):
            yield ranks, ["--threads", next(self.thread_counts), *cut]

    def expect_everywhere(self, expected, *arguments, arrange=str):
        for ranks, options in self.layouts():
            with self.subTest(arguments=arguments, ranks=ranks, options=options):
                output = self.flowfront(*arguments, *options, ranks=ranks).stdout
                self.assertEqual(arrange(output), arrange(expected))

    def check_sets(self, family, methods_by_set):
        network = self.generate(family)
        sizes = []
        for name, methods in methods_by_set.items():
            expected = self.flowfront("solve", network, "--set", name, "--threads", 1).stdout
            sizes.append(expected.count("\n"))
            for method in methods:
                self.expect_everywhere(expected, "solve", network, "--set", name, "--method", *method.split())
        self.assertEqual(sizes, sorted(set(sizes)), "each set should add points, or it tests nothing")

    def test_every_set_and_method_for_two_objectives(self):
        supported = ["auto", "all-flows", "distinct-cost", *ILP_METHODS, "distinct-cost --no-presolve"]
        self.check_sets(TWO_OBJECTIVES,
                        {"extreme": ["auto"], "supported": supported, "nondominated": ["auto", *ILP_METHODS]})

    def test_every_set_and_method_for_three_objectives(self):
        self.check_sets(THREE_OBJECTIVES, {"extreme": ["auto"], "supported": ["auto", "all-flows", *ILP_METHODS],
                                           "nondominated": ["auto", *ILP_METHODS]})

    def test_flows_come_once_each(self):
        for family in TWO_OBJECTIVES, THREE_OBJECTIVES:
            network = self.generate(family)
            expected = self.flowfront("flows", network, "--threads", 1).stdout
            self.expect_everywhere(expected, "flows", network, arrange=lambda text: sorted(text.splitlines()))
            count = len(set(expected.splitlines())) - 1
            self.expect_everywhere(f"{count}\n", "flows", network, "--count", "--method", "all-flows")

    def test_distinct_costs(self):
        network = self.generate("subset-sum --items 9 --max-weight 50")
        self.expect_everywhere(self.flowfront("costs", network).stdout, "costs", network)

    def test_flows_of_points_found_on_other_ranks_are_right(self):
        network = self.generate(TWO_OBJECTIVES)
        self.flowfront("solve", network, "--set", "nondominated", "--with-flows", "-o", "front.json",
                       *SINGLE_STEPS, ranks=4)
        self.assertTrue(all(point["flow"] for point in json.loads(self.read("front.json"))["points"]))
        self.flowfront("verify", network, "front.json")

    def test_a_single_face_reaches_every_rank(self):
        network = self.generate("example-1 --nodes 6 --m 10 --l 5")
        done = self.flowfront("flows", network, "--count", "--method", "all-flows", "--stats", "stats.json",
                              "--threads", 1, *SINGLE_STEPS, ranks=4)
        stats = json.loads(self.read("stats.json"))
        self.assertEqual((stats["faces"], int(done.stdout)), (1, 6 * 11**3))
        self.assertEqual([rank["tasks"] > 0 for rank in stats["ranks"]], [True] * 4)
        self.assertTrue(0 < stats["master_busy_seconds"] < stats["seconds"]["solve"], stats)

    def test_most_tasks_stay_on_their_rank(self):
        network = self.generate("assignment --size 45 --objectives 3 --max-cost 100")
        self.flowfront("solve", network, "--set", "nondominated", "--threads", 16, "--stats", "stats.json", ranks=2)
        stats = json.loads(self.read("stats.json"))
        tasks = [rank["tasks"] for rank in stats["ranks"]]
        self.assertGreater(min(tasks), 16)
        self.assertLessEqual(4 * stats["moved_tasks"], sum(tasks))

    def test_a_front_without_kinds_has_the_same_points(self):
        question = "solve", self.generate(THREE_OBJECTIVES), "--set", "nondominated"
        points = [row.rpartition(",")[0] for row in self.flowfront(*question).stdout.splitlines()[1:]]
        rows = self.flowfront(*question, "--no-kinds", ranks=2).stdout.splitlines()[1:]
        self.assertEqual([row for row in rows if row[0] != "#"], [point + ",nondominated" for point in points])

    def test_unbound_ranks_share_the_cpus(self):
        self.flowfront("solve", self.generate(TWO_OBJECTIVES), "--stats", "stats.json", ranks=2)
        share = max(1, len(os.sched_getaffinity(0)) // 2)
        self.assertEqual([rank["threads"] for rank in json.loads(self.read("stats.json"))["ranks"]], [share] * 2)

    def test_binding_that_leaves_too_few_cpus_is_warned_of(self):
        solve = FLOWFRONT, "solve", self.generate(TWO_OBJECTIVES), "--threads"
        bound = MPIRUN, "--bind-to", "none", "-n", 2, "taskset", "-c", min(os.sched_getaffinity(0))
        self.assertIn("binding", self.call(*bound, *solve, 2).stderr)
        self.assertNotIn("binding", self.call(*bound, *solve, 1).stderr)
