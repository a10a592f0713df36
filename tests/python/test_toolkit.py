"""Faces, the weighted solver, streams, statistics and written networks, in the user's own terms."""
import itertools
import json
import pickle
import random

import networkx as nx
import numpy as np

import flowfront
from files.statement.stated_problem import Problem
from harness import ROOT, ScratchTest
from test_agreement import keywords_of

SAMPLE = ROOT / "docs/samples/network.min"
SETS = "extreme", "supported", "weakly-supported", "nondominated"


def listed(network, **keywords):
    return sorted((point.tolist(), flow.tolist()) for point, flow in flowfront.flows(network, threads=1, **keywords))


def with_decimals(seed):
    """A plain network in lots of a quarter, whose second objective is maximised."""
    chance = np.random.default_rng(seed)
    tails, heads = [0, 0, 0, 1, 1, 2, 2, 0], [1, 1, 2, 2, 3, 3, 3, 3]
    costs = {"euros": chance.integers(1, 9, 8) * 0.125, "joy": chance.integers(0, 4, 8)}
    return flowfront.Network(tails, heads, costs, [0.75, 0, 0, -0.75], capacity=[0.5] * 7 + [np.inf], lot=0.25,
                             maximize=["joy"])


class Toolkit(ScratchTest):
    def test_a_face_has_the_optima_of_its_weights(self):
        for seed in range(10):
            network = with_decimals(seed)
            supported, signs = listed(network), np.array([1, -1])
            for face in map(pickle.loads, map(pickle.dumps, flowfront.faces(network, threads=1))):
                least = face.points[0] @ (signs * face.weights)
                optima = [(point, flow) for point, flow in supported if point @ (signs * face.weights) == least]
                self.assertEqual(listed(face.network), optima)
                flows = np.array([flow for _, flow in optima])
                self.assertIn(face.flow.tolist(), flows.tolist())
                self.assertEqual(face.arcs.tolist(), np.flatnonzero((flows != face.flow).any(axis=0)).tolist())
                self.assertEqual(face.network.objectives, network.objectives)

    def test_potentials_prove_the_optimum(self):
        for seed in range(10):
            network = with_decimals(seed)
            solver = flowfront.WeightedSolver(network)
            for weights in (3, 1), (0.5, 1.25), (0, 2**40):
                optimum = solver.solve(weights)
                reduced, potentials = optimum.reduced_costs, optimum.potentials
                self.assertEqual(optimum.point.tolist(), (optimum.flow @ network.costs).tolist())
                self.assertEqual(reduced.tolist(), (network.costs @ (np.array([1, -1]) * weights)
                                                    + potentials[network.tails] - potentials[network.heads]).tolist())
                self.assertFalse(((reduced > 0) & (optimum.flow > 0)).any())
                self.assertFalse(((reduced < 0) & (optimum.flow < network.capacity)).any())
        whole = flowfront.WeightedSolver(SAMPLE)
        self.assertEqual(whole.solve({"c1": 10**30}).potentials.tolist(),
                         [10**30 * each for each in whole.solve(np.array([1, 0])).potentials.tolist()])
        for bad in [1], [0, 0], [-1, 1], [np.nan, 1], ["1", "1"], {"c3": 1}, 5:
            self.assertRaises(flowfront.InputError, whole.solve, bad)

    def test_stated_problems_keep_their_points_and_their_own_arcs(self):
        arcs, nodes = self.folder / "arcs.csv", self.folder / "nodes.csv"
        for seed in range(40):
            problem = Problem(random.Random(seed))
            arcs.write_text(problem.arc_table())
            nodes.write_text(problem.node_table())
            try:
                network = flowfront.read(arcs, supplies=nodes, **keywords_of(problem.options()))
                supported = flowfront.solve(network, threads=1).points.tolist()
            except (flowfront.Infeasible, flowfront.Unbounded):
                continue
            faces = flowfront.faces(network, threads=1)
            on_faces = {tuple(point) for face in faces for point in flowfront.solve(face.network, threads=1).points}
            self.assertEqual(sorted(map(list, on_faces)), supported)
            optimum = flowfront.WeightedSolver(network).solve(faces[0].weights)
            self.assertIn(optimum.point.tolist(), faces[0].points.tolist())
            self.assertEqual({len(faces[0].flow), len(optimum.flow), len(optimum.reduced_costs)}, {len(network.tails)})
            self.assertEqual(len(optimum.potentials), len(network.nodes))

    def test_a_graph_keeps_its_labels(self):
        graph = nx.DiGraph([("a", "b", {"x": 1, "y": 3}), ("a", (1, 2), {"x": 2, "y": 1}),
                            ((1, 2), "b", {"x": 0, "y": 0})])
        face, = flowfront.faces(graph, objectives=["x", "y"], source="a", target="b")
        self.assertEqual(face.network.nodes, ["a", "b", (1, 2)])
        self.assertIn(face.flow, [flow for _, flow in flowfront.flows(face.network)])
        face, = flowfront.faces(graph.to_undirected(), objectives=["x", "y"], source="b", target="a")
        self.assertEqual((face.arcs.tolist(), len(face.network.tails)), ([0, 1, 2], 6))

    def test_every_set_streams_and_has_the_commands_flows(self):
        family = "sparse --nodes 8 --arcs 32 --supply 12 --objectives 3 --max-cost 4 --seed 2"
        path = self.folder / self.generate(family)
        for name in SETS:
            front = flowfront.solve(path, set=name)
            self.assertEqual(sorted((point.tolist(), kind) for point, kind in flowfront.points(path, set=name)),
                             list(zip(front.points.tolist(), front.kinds)))
            flows = listed(path, set=name)
            self.assertEqual(sorted({tuple(point) for point, _ in flows}), list(map(tuple, front.points.tolist())))
            self.assertEqual(flowfront.count_flows(path, set=name), len(flows))
            self.assertEqual(len(self.flowfront("flows", path, "--set", name).stdout.splitlines()) - 1, len(flows))
            for result in self.folder / "front.csv", self.folder / "front.json":
                front.write(result)
                self.assertEqual(flowfront.read_front(result).set, name)
                self.assertEqual(flowfront.verify(path, result).uncertified, [])
            self.assertFalse(flowfront.table(path, front).empty)

    def test_a_stream_ends_with_its_loop_or_its_time(self):
        endless = flowfront.Network([0, 0], [1, 1], [[1, 0], [0, 1]], [10**12, -10**12])
        self.assertEqual(len(list(itertools.islice(flowfront.points(endless), 5000))), 5000)
        with self.assertRaises(flowfront.Stopped):
            list(flowfront.points(endless, time_limit=0.01))
        self.assertRaises(flowfront.Stopped, flowfront.faces, endless, time_limit=0)
        self.assertRaises(flowfront.InputError, flowfront.points, endless, with_flows=True)

    def test_statistics_are_those_of_the_command(self):
        self.flowfront("solve", SAMPLE, "--threads", 1, "--stats", "stats.json")
        written = json.loads(self.read("stats.json"))
        statistics = pickle.loads(pickle.dumps(flowfront.solve(SAMPLE, threads=1))).statistics
        self.assertEqual(statistics.keys(), written.keys())
        for key in "network_checksum", "points", "faces", "status", "flowfront":
            self.assertEqual(statistics[key], written[key])

    def test_a_network_is_written_as_convert_would(self):
        routes, supplies = ROOT / "docs/samples/routes.csv", ROOT / "docs/samples/supplies.csv"
        network = flowfront.read(routes, supplies=supplies, undirected=True)
        for ending in "min", "csv", "vlp", "lp":
            network.write(self.folder / f"own.{ending}")
            self.flowfront("convert", routes, "--supplies", supplies, "--undirected", "-o", f"other.{ending}")
            self.assertEqual(self.read(f"own.{ending}"), self.read(f"other.{ending}"))
        self.assertEqual(self.read("own.supplies.csv"), self.read("other.supplies.csv"))
        self.assertRaises(flowfront.InputError, network.write, self.folder / "own.txt")
