"""Limits, weights, plans and a gap, from each kind of problem."""
import pickle
from decimal import Decimal

import networkx
import pandas

import flowfront
from harness import ROOT, ScratchTest

ARCS, NODES = ROOT / "docs/samples/modes.csv", ROOT / "docs/samples/modes.nodes.csv"
RAIL = {"mode:rail": 20000}


class Plans(ScratchTest):
    def test_the_file_is_that_of_the_command(self):
        for keywords, words in [({"weights": {"cost": 1, "co2": 0.5}, "gap": 1}, "--weights=cost=1,co2=0.5 --gap=1"),
                                ({"plans": 4, "gap": 0.01}, "--plans=4 --gap=0.01"), ({"best": "co2"}, "--best=co2")]:
            front = flowfront.solve(ARCS, supplies=NODES, at_most=RAIL, with_flows=True, **keywords)
            pickle.loads(pickle.dumps(front)).write(self.folder / "plans.json")
            self.assertEqual(self.read("plans.json"), self.flowfront(
                "solve", ARCS, "--supplies", NODES, "--at-most=mode:rail=20000", "--with-flows", "--format=json",
                *words.split()).stdout)
            self.assertIn("within the budgets and limits", str(flowfront.verify(ARCS, front, supplies=NODES)))

    def test_a_bound_and_a_pickled_limit(self):
        network = flowfront.read(ARCS, supplies=NODES, at_most=RAIL)
        front = flowfront.solve(pickle.loads(pickle.dumps(network)), best="cost", gap=0)
        # Rail saves 7.30 to the north and 4.25 to the south.
        least = Decimal(15000 * 2420 + 8000 * 3150 + 5000 * 3975 + 13000 * 4400) / 100
        self.assertEqual((front.bound, front.proven_gap, front.points[0, 0]), (least, 0, least))

    def test_frames_graphs_and_arrays(self):
        frame = pandas.DataFrame({"from": ["s", "s"], "to": ["t", "t"], "cost": [1, 3], "load": [5, 1]})
        graph = networkx.from_pandas_edgelist(frame, "from", "to", True, networkx.MultiDiGraph)
        arrays = flowfront.Network([0, 0], [1, 1], {"cost": [1, 3], "load": [5, 1]}, [4, -4])
        route = {"source": "s", "target": "t", "amount": 4}
        for problem, stating in (frame, route), (graph, route), (arrays, {}):
            front = flowfront.solve(problem, objectives="cost", at_most={"load": 12}, **stating)
            self.assertEqual((front.points.tolist(), list(front.kinds)), ([[8]], ["nondominated"]))
        with self.assertRaisesRegex(flowfront.InputError, "`at_most`.*no column"):
            flowfront.solve(arrays, at_most={"speed": 1})
