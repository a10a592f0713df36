"""More workers find the same front with the same work."""
import json
import statistics

from harness import ScratchTest

FAMILIES = {2: "assignment --size 120 --max-cost 1000",
            3: "assignment --size 30 --objectives 3 --max-cost 100",
            4: "assignment --size 15 --objectives 4 --max-cost 100",
            5: "assignment --size 11 --objectives 5 --max-cost 10"}


class CountedWork(ScratchTest):
    def front_and_work(self, network, threads):
        front = self.flowfront("solve", network, "--set", "nondominated", "--threads", threads, "--stats", "stats.json")
        return front.stdout, json.loads(self.read("stats.json"))["search_nodes"]

    # A warm start may end at another optimal basis, which moves the work of a run by a few percent.
    def test_1_2_and_20_workers_are_within_a_tenth_of_each_other(self):
        for objectives, family in FAMILIES.items():
            with self.subTest(objectives=objectives):
                network = self.generate(family)
                front, alone = self.front_and_work(network, 1)
                work = [alone]
                for threads in 2, 20:
                    runs = [self.front_and_work(network, threads) for _ in range(3)]
                    self.assertEqual({points for points, _ in runs}, {front})
                    work.append(statistics.median(nodes for _, nodes in runs))
                self.assertGreater(alone, 50_000)
                self.assertLessEqual(max(work), 1.1 * min(work), work)
