"""The habits of NumPy, pandas, networkx and SciPy."""
import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse

import flowfront
from flowfront import InputError, Network, solve
from harness import ScratchTest

LANES = pd.DataFrame({"from": ["a", "b"], "to": ["c", "c"], "cost": [2, 5]})


def points(problem, **options):
    return solve(problem, **options).points.tolist()


class NumPy(ScratchTest):
    def test_equal_tuples_are_one_node(self):
        class Shown(np.int64):
            """As NumPy 2 shows its numbers."""

            def __repr__(self):
                return f"np.int64({int(self)})"

        middle = Shown(0), (np.float32(1), np.str_("x"))
        arcs = pd.DataFrame({"u": [(0, 0), (0, (1, "x")), (0, 0)], "v": [middle, (1, 1), (1, 1)], "km": [1, 1, 9]})
        self.assertEqual(points(arcs, source=(Shown(0), Shown(0)), target=(1, 1)), [[2]])
        self.assertEqual(points(arcs, supplies={(0, 0): 1, (Shown(1), 1.0): -1}), [[2]])

    def test_large_floats_keep_their_values(self):
        for kind, value in (np.float32, 2**30), (np.float16, 2**15), (np.float64, 2**57):
            self.assertEqual(points(Network([0], [1], np.array([value], kind), [1, -1])), [[value]])
        self.assertEqual(points(LANES.assign(cost=np.float32([2**30, 2**31])), source="a", target="c"), [[2**30]])

    def test_booleans_are_0_and_1(self):
        network = Network([0, 0], [1, 1], np.array([[True, False], [False, True]]), [1, -1], capacity=[True, False])
        self.assertEqual(points(network), [[1, 0]])
        self.assertEqual(points(Network.from_matrices(np.eye(2, dtype=bool)), maximize="c1"), [[2]])
        ferries = LANES.assign(ferry=[True, False])
        self.assertEqual(points(ferries, source="a", target="c", objectives=["cost", "ferry"]), [[2, 1]])
        self.assertEqual(points(ferries, source="a", target="c"), [[2]])

    def test_minus_infinity_forbids_what_a_question_maximises(self):
        self.write("gain.csv", "9,-inf\n3,1\n")
        for network in (Network.from_matrices({"gain": [[9, -np.inf], [3, 1]]}),
                        Network([0, 0], [1, 1], {"gain": [10, -np.inf]}, [1, -1]),
                        flowfront.read(self.folder / "gain.csv", matrix=True)):
            self.assertEqual(points(network, maximize="gain"), [[10]])
            self.assertRaisesRegex(InputError, '"-inf" closes an arc only.*`maximize`', solve, network)


class Pandas(ScratchTest):
    def test_supplies_of_arrays_go_by_their_index(self):
        for supplies in pd.Series({2: -3, 1: 0, 0: 3}), pd.Series({2: -3, 0: 3}), {2: -3, 0: 3}, pd.Series(
                [3, 0, -3], index=["x", "y", "z"]):
            self.assertEqual(points(Network([0, 1, 2], [1, 2, 0], [1, 1, 7], supplies)), [[6]])
        self.assertRaisesRegex(InputError, "already", Network, [0], [1], [1], pd.Series([1, -1], index=[0, 0]))

    def test_a_series_holds_amounts_under_any_name(self):
        for name, sign in ("count", 1), ("capacity", 1), (0, 1), ("Demand", -1), ("weekly_demand", -1):
            self.assertEqual(points(LANES, supplies=sign * pd.Series({"a": 3, "c": -3}, name=name)), [[6]])
        limits = pd.Series({"a": 2}, name="capacity")
        self.assertEqual(points(LANES, supplies=limits, source="a", target="c", amount="max"), [[4]])

    def test_several_tables_of_nodes(self):
        plants, shops = pd.DataFrame({"plant": ["a", "b"], "supply": [1, 9]}), pd.Series({"c": 3}, name="demand")
        self.assertEqual(points(LANES, supplies=[plants, shops], allow_surplus=True), [[12]])
        for name, table in ("arcs", LANES), ("plants", plants), ("shops", shops):
            table.to_csv(self.folder / name)
        files = [self.folder / "plants", self.folder / "shops"]
        self.assertEqual(points(self.folder / "arcs", supplies=files, allow_surplus=True), [[12]])

    def test_an_adjacency_matrix(self):
        distances = pd.DataFrame([[9, 0, 1], [2, 1, 0], [0, 9, 2]], index=list("xyz"), columns=list("zxy"))
        self.assertRaisesRegex(InputError, "`adjacency`", Network.from_matrices, distances, source="x", target="z")
        front = solve(Network.from_matrices(distances, adjacency=True, source="x", target="z"), with_flows=True)
        self.assertEqual((front.points.tolist(), front.network.nodes), ([[3]], list("xyz")))
        self.assertEqual(front.flow(0).tolist(), [[0, 1, 0], [0, 0, 1], [0, 0, 0]])


class Networkx(ScratchTest):
    def graph(self, *edges):
        graph = nx.DiGraph(edges)
        nx.set_node_attributes(graph, {"a": -2, "c": 2}, "demand")
        return graph

    def test_a_missing_weight_is_0(self):
        for weight in {"weight": 4}, {}:
            graph = self.graph(("a", "b", {"capacity": 1}), ("b", "c", {"kind": "rail"}), ("a", "c", weight))
            for objectives in None, "weight":
                self.assertEqual(points(graph, objectives=objectives), [[nx.min_cost_flow_cost(graph)]])
        self.assertEqual(points(self.graph(("a", "c", {"km": 3}))), [[6]])

    def test_nan_is_a_missing_attribute(self):
        edges = pd.DataFrame({"source": ["a", "a"], "target": ["c", "b"], "weight": [3, 1], "capacity": [None, 1]})
        for table in edges, edges.convert_dtypes():
            graph = self.graph(*nx.from_pandas_edgelist(table, edge_attr=True).edges(data=True))
            graph.nodes["b"]["demand"] = np.nan
            self.assertEqual(points(graph), [[6]])


class SciPy(ScratchTest):
    def test_stored_entries_are_the_arcs(self):
        pay = sparse.coo_matrix(([4, 0, 3, 2], ([0, 0, 1, 1], [0, 1, 0, 2])))
        for matrix in pay, pay.tocsc(), sparse.csr_array(pay):
            network = Network.from_matrices({"pay": matrix, "km": [[1, 7, 0], [1, 0, 1]]}, demands=[1, 1, 1])
            front = solve(network, allow_shortage=True, with_flows=True)
            self.assertEqual(front.points.tolist(), [[2, 8], [6, 2]])
            self.assertEqual(front.flow(0).toarray().tolist(), [[0, 1, 0], [0, 0, 1]])
        self.assertRaisesRegex(InputError, "different entries", Network.from_matrices, [pay, sparse.eye(2, 3)])
        self.assertEqual(points(Network([0, 0], [1, 1], sparse.csr_matrix([[0, 2], [0, 1]]), [1, -1])), [[0, 1]])

    def test_a_graph_that_would_not_fit_as_a_dense_matrix(self):
        nodes = 200_000
        roads = sparse.coo_matrix(([-5, 1, 2, 9], ([0, 0, 7, 0], [0, 7, nodes - 1, nodes - 1])), (nodes, nodes))
        ends = {"source": 0, "target": nodes - 1}
        self.assertEqual(points(Network.from_matrices(roads, adjacency=True, **ends)), [[3]])
        self.assertRaisesRegex(InputError, "adjacency=True", Network.from_matrices, roads, **ends)
