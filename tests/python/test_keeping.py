"""Networks and fronts on their way to another process, or back from a file."""
import pickle
import random
import sys
import textwrap

import networkx as nx
import numpy as np

import flowfront
from files.statement.stated_problem import Problem
from harness import ROOT, ScratchTest
from test_agreement import keywords_of

SAMPLE = ROOT / "docs/samples/network.min"


def copied(value):
    return pickle.loads(pickle.dumps(value))


class Keeping(ScratchTest):
    def text_of(self, front):
        front.write(self.folder / "front.json")
        return self.read("front.json")

    def stated_fronts(self):
        """Each network's files are gone by the time that it is yielded."""
        arcs, nodes = self.folder / "arcs.csv", self.folder / "nodes.csv"
        for seed in range(40):
            problem = Problem(random.Random(seed))
            arcs.write_text(problem.arc_table())
            nodes.write_text(problem.node_table())
            try:
                front = flowfront.solve(arcs, supplies=nodes, set="nondominated", with_flows=True, threads=1,
                                        **keywords_of(problem.options()))
            except (flowfront.Infeasible, flowfront.Unbounded):
                continue
            arcs.unlink()
            yield front

    def test_a_pickle_holds_all_of_a_network_and_of_a_front(self):
        fronts = 0
        for fronts, front in enumerate(self.stated_fronts(), 1):
            copy = copied(front)
            self.assertEqual(self.text_of(copy), self.text_of(front))
            again = flowfront.solve(copy.network, set="nondominated", with_flows=True, threads=1)
            self.assertEqual(self.text_of(again), self.text_of(front))
            self.assertEqual(copy.flow(-1).tolist(), front.flow(-1).tolist())
        self.assertGreater(fronts, 10)

    def test_a_pickle_keeps_the_question_and_the_shape(self):
        graph = nx.DiGraph([((0, 1), "b", {"km": 1.5, "fun": 2})])
        for front in (flowfront.solve(SAMPLE, budget={"c1": 70}, within=10), flowfront.distinct_costs(SAMPLE, best=2),
                      flowfront.solve(SAMPLE, time_limit=0), flowfront.solve(SAMPLE, budget={"c1": 0}, best="c2")):
            self.assertEqual((repr(copied(front)), self.text_of(copied(front))), (repr(front), self.text_of(front)))
        front = flowfront.solve(graph, source=(0, 1), target="b", maximize={"fun": 1}.keys(), with_flows=True)
        self.assertEqual((copied(front).flow(0), copied(front).objectives), (front.flow(0), front.objectives))
        plan = copied(flowfront.Network.from_matrices([[1, -np.inf], [1, 2]]))
        self.assertEqual(flowfront.solve(plan, maximize="c1", with_flows=True).flow(0).tolist(), [[1, 0], [0, 1]])
        self.assertEqual(copied(flowfront.Stopped("late", 7)).at_least, 7)

    def test_workers_take_networks_and_return_fronts(self):
        done = self.call(sys.executable, "-B", "-c", textwrap.dedent("""
            import flowfront, multiprocessing
            networks = [flowfront.generate("grid", seed=seed) for seed in (1, 2)]
            with multiprocessing.get_context("spawn").Pool(2) as pool:
                fronts = pool.map_async(flowfront.solve, networks).get(60)
            print([repr(front) for front in fronts] == [repr(flowfront.solve(network)) for network in networks])
            """))
        self.assertEqual(done.stdout, "True\n")

    def test_a_front_is_read_as_it_was_written(self):
        for number, front in enumerate(self.stated_fronts()):
            path = self.folder / ["front.csv", "front.json"][number % 2]
            front.write(path)
            alone, shaped = flowfront.read_front(path), flowfront.read_front(path, front.network)
            self.assertEqual((alone.points.tolist(), list(alone.kinds)), (front.points.tolist(), list(front.kinds)))
            self.assertEqual(alone.flow(0), {arc: amount for arc, amount in enumerate(front.flow(0)) if amount})
            self.assertEqual(shaped.flow(-1).tolist(), front.flow(-1).tolist())
            self.assertTrue(flowfront.verify(front.network, copied(alone), set="nondominated"))

    def test_the_problem_says_what_csv_leaves_open(self):
        self.flowfront("solve", SAMPLE, "--maximize", "c2", "--with-flows", "-o", "front.csv")
        path = self.folder / "front.csv"
        self.assertTrue(flowfront.read_front(path, SAMPLE, maximize="c2").objectives[1].maximize)
        self.assertTrue(flowfront.verify(SAMPLE, flowfront.read_front(path), maximize="c2"))
        self.assertRaisesRegex(flowfront.InputError, "state it as it was solved", flowfront.read_front, path,
                               flowfront.Network([0], [1], [1], [1, -1]))
        self.assertRaisesRegex(flowfront.InputError, "header", flowfront.read_front, SAMPLE)
