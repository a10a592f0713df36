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

    def test_a_table_of_limits_and_a_baseline(self):
        arcs = pandas.DataFrame({"from": "s", "to": "t", "week": [1, 2, None], "cost": [1, 2, 5], "now": [0, 1.5, 4.5]})
        limits = pandas.DataFrame({"week": ["*", 2], "at_most": [2, None], "at_least": [None, 1]})
        limits.to_csv(self.folder / "limits.csv")
        for given in limits, self.folder / "limits.csv":
            front = flowfront.solve(arcs, source="s", target="t", amount=6, limits=given, baseline="now")
            front = pickle.loads(pickle.dumps(front))
            self.assertEqual(front.points.tolist(), [[16]])
            uses = flowfront.table(front.network, front, by_limit=True)
            self.assertEqual(uses[["plan", "spare", "price"]].fillna(-1).values.tolist(), [
                ["today", 2, -1], ["today", 0.5, -1], ["today", 0.5, -1], ["1", 0, 4], ["1", 0, 3], ["1", 1, 0]])
        self.assertEqual(list(flowfront.table(front.network, front, by=["from", "week"]).columns),
                         ["plan", "from", "week", "amount", "cost"])
        self.assertRaisesRegex(flowfront.InputError, "a data frame or", flowfront.solve, front.network, limits={})
        arrays = flowfront.Network([0, 0], [1, 1], {"cost": [1, 3], "now": [0, 4]}, [4, -4], baseline="now",
                                   limits=pandas.DataFrame({"total": ["cost"], "at_least": [8]}))
        with self.assertLogs("flowfront", "INFO") as log:
            self.assertEqual(flowfront.solve(pickle.loads(pickle.dumps(arrays))).points.tolist(), [[8]])
        self.assertIn("today's plan has cost 12", "".join(log.output))

    def test_weights_keep_every_digit(self):
        for weight in 1 / 300, 1e-30, 2e25:
            self.write("plan.csv", f"cost,kind\n# partial by request,version 3,set nondominated,weight cost {weight}\n")
            self.assertEqual(flowfront.read_front(self.folder / "plan.csv").selection, (f"weight cost {weight}",))
        front = flowfront.solve(ARCS, supplies=NODES, weights={"cost": 1 / 300})
        self.assertEqual(front.selection, (f"weight cost {1 / 300}",))


class Limits(ScratchTest):
    def setUp(self):
        super().setUp()
        self.arcs = pandas.DataFrame({"from": "s", "to": "t", "line": ["L1", "L2", "L3"], "cost": [1, 2, 9]})
        self.route = {"source": "s", "target": "t", "amount": 10}

    def test_limits_of_a_question_add_to_those_of_the_network(self):
        limits = {"line:L1": 3}
        network = flowfront.solve(self.arcs, at_most=limits, **self.route).network
        limits.clear()
        for at_most, cost in ({"line:L2": 4}, 38), ({"line:L1": 5}, 15), ({}, 17), (None, 17):
            self.assertEqual(flowfront.solve(network, at_most=at_most).points.tolist(), [[cost]])

    def test_a_result_brings_its_limits(self):
        path = self.folder / "plan.csv"
        front = flowfront.solve(self.arcs, at_most={"line:L1": 3}, **self.route)
        front.write(path)
        for result in front, path, flowfront.read_front(path):
            self.assertEqual(flowfront.table(self.arcs, result, **self.route)["plan 1"].tolist(), [3, 7])
            self.assertTrue(flowfront.verify(self.arcs, result, **self.route))
        pandas.read_csv(path, comment="#").to_csv(path)
        again = flowfront.read_front(path, front.network)
        self.assertEqual((again.points.tolist(), again.complete, again.selection), ([[17]], False, front.selection))

    def test_a_table_has_the_index_of_the_frame(self):
        for arcs in (self.arcs.sort_values("cost", ascending=False), self.arcs.set_index("line"),
                     self.arcs.set_index(["from", "line"])):
            front = flowfront.solve(arcs, at_most={"line:L1": 3}, **self.route)
            table = flowfront.table(front.network, front)
            self.assertEqual(arcs.assign(plan=table["plan 1"]).dropna().set_index("cost").plan.to_dict(), {1: 3, 2: 7})
            self.assertEqual(table.groupby("line")["plan 1"].sum().to_dict(), {"L1": 3, "L2": 7})
        with self.assertLogs("flowfront", "WARNING") as log:
            flowfront.table(self.arcs.set_axis([0, 1, 0]), front, **self.route)
        self.assertIn("repeats a label", log.output[0])

    def test_numbers_keep_their_value_and_texts_follow_the_decimal_mark(self):
        stating = {"source": "s", "target": "t", "objectives": "cost", "decimal_mark": "comma", "lot": Decimal("0.125")}
        for amount, cost in (Decimal("1.250"), 1.25), (1.125, 1.125), ("1.250", 1250):
            self.assertEqual(flowfront.solve(self.arcs, amount=amount, **stating).points.tolist(), [[cost]])
        network = pickle.loads(pickle.dumps(flowfront.solve(self.arcs, amount=1250, **stating).network))
        self.assertEqual(len(flowfront.solve(network, budget={"cost": "1.250"})), 1)

    def test_the_greatest_amount_keeps_to_the_limits(self):
        front = flowfront.solve(self.arcs.assign(capacity=5), at_most={"line:L3": 1}, **{**self.route, "amount": "max"})
        self.assertEqual(flowfront.solve(pickle.loads(pickle.dumps(front.network))).points.tolist(), [[24]])

    def test_no_text_goes_under_the_name_of_a_workbook(self):
        with self.assertRaisesRegex(flowfront.InputError, "xlsx"):
            flowfront.solve(self.arcs, objectives="cost", **self.route).write(self.folder / "plans.xlsx")
