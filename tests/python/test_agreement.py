"""The package against the command and against networkx, on seeded problems."""
import collections
import json
import logging
import random
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd

import flowfront
from harness import ROOT, ScratchTest
from files.statement.stated_problem import Problem

SAMPLES = ROOT / "docs/samples"
LABELS = [0, "0", "a", "A", (1, 2), 7.5, frozenset({1}), "", "=1+1", -1, "\udc80"]
logging.getLogger("flowfront").addHandler(logging.NullHandler())


def exact_points(front):
    return [tuple(Fraction(units, 10**objective.decimals) for units, objective in zip(row, front.objectives))
            for row in front.units.tolist()]


def keywords_of(words):
    """Those of a `Problem`'s options."""
    values = words[1:] + ["--"]
    return {word[2:].replace("-", "_"): value.startswith("--") or value
            for word, value in zip(words, values) if word.startswith("--")}


def random_graph(chance, graph_class):
    graph = graph_class()
    nodes = chance.sample(LABELS, chance.randint(3, 7))
    graph.add_nodes_from(nodes, demand=0)
    for _ in range(chance.randint(6, 20)):
        limit = {"capacity": chance.randint(0, 6)} if chance.random() < 0.7 else {}
        least = -3 if limit and graph_class is nx.MultiDiGraph else 0
        graph.add_edge(*chance.sample(nodes, 2), weight=chance.randint(least, 9), hours=chance.randint(0, 9), **limit)
    for _ in range(2):
        amount = chance.randint(1, 4)
        graph.nodes[chance.choice(nodes)]["demand"] -= amount
        graph.nodes[chance.choice(nodes)]["demand"] += amount
    return graph


class WithTheCommand(ScratchTest):
    def answer(self, *words):
        return json.loads(self.flowfront(*words, "--format", "json", "--threads", 1).stdout, parse_float=Fraction)

    def assert_same(self, front, *words):
        points = self.answer(*words)["points"]
        self.assertEqual(exact_points(front), [tuple(point["cost"]) for point in points])
        self.assertEqual(front.points.tolist(), [[float(cost) for cost in point["cost"]] for point in points])
        self.assertEqual(list(front.kinds), [point.get("kind") for point in points])
        self.assertTrue(front.complete)

    def test_arrays_give_the_answers_of_their_file(self):
        for seed in range(12):
            chance = random.Random(seed)
            shape = {"rows": 3, "columns": 3, "supply": 3, "max_cost": 4, "objectives": 1 + seed % 3, "seed": seed}
            made = flowfront.generate("grid", **shape)
            file = self.generate("grid " + " ".join(f"--{k.replace('_', '-')} {v}" for k, v in shape.items()))
            number = chance.choice([np.int32, np.uint64, np.float32, np.float64, object])
            network = flowfront.Network(made.tails.tolist(), made.heads.astype(np.int16),
                                        np.asfortranarray(made.costs.astype(number)), made.supplies,
                                        capacity=made.capacity.astype(number))
            with self.subTest(seed=seed):
                for wanted in "extreme", "supported", "nondominated":
                    self.assert_same(flowfront.solve(network, set=wanted), "solve", file, "--set", wanted)
                self.assert_same(flowfront.solve(network, maximize="c1"), "solve", file, "--maximize", "c1")
                self.assert_same(flowfront.distinct_costs(network, best=4), "costs", file, "--best", 4)
                self.assertEqual(flowfront.count_flows(network), int(self.answer("flows", file, "--count")["count"]))

    def test_data_frames_and_files_give_the_answers_of_the_command(self):
        outcomes = collections.Counter()
        for seed in range(60):
            problem = Problem(random.Random(seed))
            arcs, nodes = self.folder / "arcs.csv", self.folder / "nodes.csv"
            arcs.write_text(problem.arc_table())
            nodes.write_text(problem.node_table())
            words = [arcs, "--supplies", nodes, *problem.options()]
            keywords = keywords_of(problem.options())
            forms = (arcs, nodes), (pd.read_csv(arcs), pd.read_csv(nodes, index_col=seed % 2 and "node_id"))
            has_answer = self.flowfront("flows", *words, "--count", status=None).returncode == 0
            outcomes[has_answer] += 1
            for table, supplies in forms:
                with self.subTest(seed=seed, form=type(table)):
                    if has_answer:
                        self.check_statement(problem, words, table, supplies=supplies, **keywords)
                        continue
                    with self.assertRaises((flowfront.Infeasible, flowfront.Unbounded)):
                        list(flowfront.flows(table, supplies=supplies, **keywords))
        self.assertGreater(min(outcomes[True], outcomes[False]), 5)

    def check_statement(self, problem, words, table, **stating):
        def lots(amounts):
            return tuple(Fraction(amount) / problem.lot for amount in amounts)

        front = flowfront.solve(table, set="nondominated", with_flows=True, **stating)
        self.assert_same(front, "solve", *words, "--set", "nondominated")
        for index, point in enumerate(exact_points(front)):
            self.assertEqual(problem.judge(lots(front.flow(index).tolist()))[1], point)
        self.assertTrue(flowfront.verify(table, front, **stating))
        rows = range(1, len(problem.links) + 1)
        expected = [(tuple(entry["cost"]), lots(dict(entry["flow"]).get(row, 0) for row in rows))
                    for entry in self.answer("flows", *words)["flows"]]
        listed = [(tuple(point.tolist()), lots(flow.tolist())) for point, flow in flowfront.flows(front.network)]
        self.assertEqual(sorted(listed), sorted(expected))

    def test_floats_are_rounded_as_in_the_file_that_pandas_writes(self):
        chance = np.random.default_rng(1)
        arcs = pd.DataFrame({"u": [0, 0, 1, 1, 0], "v": [1, 1, 2, 2, 2], "capacity": [2, np.nan, 2.5, 3, 1],
                             "cost": chance.random(5), "hours": chance.random(5).astype(np.float32),
                             "toll": [1.125, 0.1 + 0.2, 2.5, 0, 1e3]})
        arcs.to_csv(self.folder / "arcs.csv")
        for decimals in None, 2:
            with self.assertLogs("flowfront", "WARNING") as log:
                front = flowfront.solve(arcs, source=0, target=2, amount=3, decimals=decimals)
            self.assertIn('rounded the costs of "toll"', "".join(log.output))
            self.assertTrue(front.objectives[2].rounded)
            self.assert_same(front, "solve", "arcs.csv", "--source", 0, "--target", 2, "--amount", 3,
                             *["--decimals", decimals] * bool(decimals))

    def test_matrices(self):
        files = [SAMPLES / "euros.csv", SAMPLES / "days.csv"]
        euros, days = (pd.read_csv(file, index_col=0) for file in files)
        inner = euros.drop(index="demand", columns="supply")
        supplies, demands = euros["supply"].drop("demand"), euros.loc["demand"].drop("supply")
        arrays = [matrix.loc[inner.index, inner.columns].fillna(np.inf).to_numpy() for matrix in (inner, days)]
        make = flowfront.Network.from_matrices
        for network in (flowfront.read(*files, matrix=True), make({"euros": euros, "days": days[::-1]}),
                        make([inner, days], supplies[::-1], demands.to_dict()),
                        make(np.array(arrays), supplies.tolist(), demands.to_numpy())):
            front = flowfront.solve(network, allow_surplus=True, with_flows=True)
            self.assert_same(front, "solve", *files, "--matrix", "--allow-surplus")
            plan = front.flow(-1)
            self.assertEqual(plan.sum(axis=0).tolist(), demands.tolist())
            self.assertEqual([(plan[plan > 0] * costs[plan > 0]).sum() for costs in arrays], front.points[-1].tolist())
        assignment = flowfront.solve(make([[1, 2], [1, np.inf]]), with_flows=True)
        self.assertEqual(assignment.flow(0).tolist(), [[0, 1], [1, 0]])

    def test_every_family_and_parameter_of_the_command_gives_the_same_network(self):
        families = re.findall(r"^  ([\w-]+) ", self.flowfront("generate", "--help").stdout.partition("commands:")[2]
                              .partition("Example")[0], re.M)
        self.assertIn("example-2", families)
        for family in families:
            usual = re.findall(r"--([\w-]+) (\d+)", self.flowfront("generate", family).stdout.splitlines()[0])
            changed = [(name, max(int(value) - 1, 1) + 2 * (name == "objectives")) for name, value in usual]
            for parameters in [[], changed] + [[("class", 3)]] * (family == "netgen"):
                with self.subTest(family=family, parameters=parameters):
                    file = self.generate(family + "".join(f" --{name} {value}" for name, value in parameters))
                    made = flowfront.generate(family, **{name.replace("-", "_").replace("class", "class_"): value
                                                         for name, value in parameters})
                    read = flowfront.read(self.folder / file)
                    for array in "tails", "heads", "costs", "supplies", "capacity", "lower":
                        self.assertEqual(getattr(made, array).tolist(), getattr(read, array).tolist())

    def test_written_fronts_are_those_of_the_command(self):
        words = SAMPLES / "routes.csv", "--supplies", SAMPLES / "supplies.csv"
        front = flowfront.solve(words[0], supplies=words[2], set="extreme", with_flows=True, threads=1)
        for name in "front.csv", "front.json":
            front.write(self.folder / name)
            self.assertIn("every flow is feasible", self.flowfront("verify", *words, name).stdout)
            self.assertTrue(flowfront.verify(front.network, self.folder / name))
        self.assertEqual(pd.read_csv(self.folder / "front.csv").iloc[:, :4].values.tolist(),
                         front.to_pandas().values.tolist())
        self.write("front.csv", self.read("front.csv").replace("extreme", "unsupported", 1))
        verdict = flowfront.verify(front.network, self.folder / "front.csv")
        self.assertFalse(verdict)
        self.assertEqual(str(verdict), self.flowfront("verify", *words, "front.csv", status=1).stdout.rstrip())


class WithNetworkx(ScratchTest):
    def check_flow(self, graph, flow, point):
        """In the shape that networkx gives, it meets the demands within the capacities, at the cost of the point."""
        directed = graph.to_directed()
        balance, cost = collections.Counter(), np.zeros(2)
        for tail, head, *key, data in directed.edges(data=True, **{"keys": True} if graph.is_multigraph() else {}):
            amount = flow[tail][head][key[0]] if key else flow[tail][head]
            self.assertTrue(isinstance(amount, int) and 0 <= amount <= data.get("capacity", amount))
            balance.update({head: amount})
            balance.subtract({tail: amount})
            cost += amount * data["weight"], amount * data["hours"]
        self.assertEqual({node: balance[node] for node in graph}, dict(graph.nodes(data="demand")))
        self.assertEqual({node: set(flow[node]) for node in flow}, {node: set(graph[node]) for node in graph})
        self.assertEqual(cost.tolist(), point.tolist())

    def test_optima_and_flows_of_all_four_classes(self):
        solved = collections.Counter()
        for seed in range(200):
            graph = random_graph(random.Random(seed), [nx.DiGraph, nx.MultiDiGraph, nx.Graph, nx.MultiGraph][seed % 4])
            with self.subTest(seed=seed):
                try:
                    optimum = nx.min_cost_flow_cost(graph.to_directed())
                except nx.NetworkXUnfeasible:
                    self.assertRaises(flowfront.Infeasible, flowfront.solve, graph)
                    continue
                self.assertEqual(flowfront.solve(graph, objectives="weight").points.tolist(), [[optimum]])
                if type(graph) is nx.DiGraph:
                    self.assertEqual(nx.cost_of_flow(graph, nx.min_cost_flow(graph)), optimum)
                front = flowfront.solve(graph, objectives=["weight", "hours"], set="nondominated", with_flows=True)
                self.assertEqual(front.points[0, 0], optimum)
                for index, point in enumerate(front.points):
                    self.check_flow(graph, front.flow(index), point)
                solved[type(graph)] += 1
        self.assertEqual([count > 15 for count in solved.values()], [True] * 4)

    def test_routes_and_greatest_flows_between_any_labels(self):
        graph = nx.grid_2d_graph(5, 5)
        chance = random.Random(1)
        for *_, data in graph.edges(data=True):
            data.update(length=chance.randint(1, 9), capacity=chance.randint(1, 5), source="survey 7")
        ends = {"source": (0, 0), "target": (4, 4)}
        self.assertEqual(flowfront.solve(graph, **ends).points.tolist(),
                         [[nx.shortest_path_length(graph, weight="length", **ends)]])
        flow = flowfront.solve(graph, amount="max", with_flows=True, **ends).flow(0)
        self.assertEqual(sum(flow[0, 0].values()), nx.maximum_flow_value(graph, (0, 0), (4, 4)))
