"""What the package takes, and how it names what it refuses."""
import os
import re
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd

import flowfront
import flowfront._spelling
from flowfront import Network, solve
from harness import ROOT, ScratchTest

PAIR = {"tails": [0, 0], "heads": [1, 1], "costs": [[1, 3], [2, 1]], "supplies": [2, -2]}


def pair(**changes):
    return Network(**{**PAIR, **changes})


def graph(**attributes):
    made = nx.DiGraph([("a", "b", {"cost": 1, "hours": 2}), ("b", ("c", 1), attributes)])
    nx.set_node_attributes(made, {"a": -1, ("c", 1): 1}, "demand")
    return made


def frame(**columns):
    return pd.DataFrame({"from": ["a", "a"], "to": ["b", "b"], "cost": [1, 2], **columns}, index=["old", "new"])


class Refusals(ScratchTest):
    def assert_refused(self, cases, error=flowfront.InputError):
        for message, call in cases.items():
            with self.subTest(message=message), self.assertRaisesRegex(error, message):
                call()

    def test_arrays(self):
        self.assert_refused({
            r"heads must have one entry for each of the 2 tails, but has 3": lambda: pair(heads=[1, 1, 1]),
            r"tails must have 1 dimension, but has the shape \(1, 2\)": lambda: pair(tails=[[0, 0]]),
            r"costs must have a row for each of the 2 arcs.*\(1, 2\)": lambda: pair(costs=[[1, 2]]),
            r"costs must have 1 or 2 dimensions": lambda: pair(costs=np.ones((2, 2, 2))),
            r"costs must have at least one objective": lambda: pair(costs=np.ones((2, 0))),
            r"the rows of costs differ in length": lambda: pair(costs=[[1, 2], [1]]),
            r"costs\[1, 0\] is NaN": lambda: pair(costs=[[1, 2], [np.nan, 1]]),
            r"costs\['time'\]\[1\] is NaN": lambda: pair(costs={"time": [1, np.nan]}),
            r"capacity\[0\] is NaN": lambda: pair(capacity=[np.nan, 1]),
            r"capacity is NaN": lambda: pair(capacity=np.nan),
            r"supplies\[1\] is NaN or None": lambda: pair(supplies=[1, None]),
            r"costs has masked": lambda: pair(costs=np.ma.masked_equal([1, 2], 2)),
            r"costs must be an array of numbers": lambda: pair(costs=[1j, 2]),
            r"supplies must be an array of numbers": lambda: pair(supplies="12"),
            r"heads\[1\] is 2, but the nodes are 0 to 1": lambda: pair(heads=[1, 2]),
            r"tails\[0\] is -1": lambda: pair(tails=[-1, 0]),
            r"tails\[1\] is 0.5": lambda: pair(tails=[0, 0.5]),
            r"arc 1: .*is too large": lambda: pair(costs=[1, 2**70]),
            r"arc 0: .*lower bound 3 is above the capacity 1": lambda: pair(lower=[3, 0], capacity=1),
            r"node 0: .*not a whole number; `lot` allows.* lot=0.25": lambda: pair(supplies=[0.5, -0.5]),
            r"give supplies, or source and target": lambda: pair(supplies=None),
            r"target: there is no node 2": lambda: pair(supplies=None, source=0, target=2),
            r"the matrix c1\[0, 1\] is NaN": lambda: Network.from_matrices({"c1": [[1, np.nan]]}),
            r"demands must have one entry for each of the 2 columns": lambda: Network.from_matrices([[1, 2]], 1, [1]),
            r"the matrix has no row": lambda: Network.from_matrices(np.ones((0, 2))),
        })

    def test_graphs_and_frames(self):
        ends = {"source": "a", "target": "b"}
        self.assert_refused({
            r"""edge \('b', \('c', 1\)\): in column "hours", the cell is empty""": lambda: solve(graph(cost=1)),
            r'"weight", the cell is empty': lambda: solve(graph(cost=1, hours=1, weight=np.nan)),
            r'no objective "price"': lambda: solve(graph(cost=1), objectives=["price"]),
            r'"length"': lambda: solve(nx.path_graph(2), objectives="length", source=0, target=1),
            r'no "demand" or "supply"': lambda: solve(nx.DiGraph([(1, 2, {"cost": 1})])),
            r"no column of costs": lambda: solve(nx.DiGraph()),
            r"source: there is no node 'z'": lambda: solve(graph(cost=1), source="z", target="a"),
            r"supplies does not apply to a graph": lambda: solve(graph(), supplies={"a": 1}),
            r'arcs, row new: in column "cost", the cell is empty': lambda: solve(frame(cost=[1, np.nan]), **ends),
            r'column={"from": NAME}': lambda: solve(frame().rename(columns={"from": "von"}), **ends),
            r"needs supplies, or source and target": lambda: solve(frame()),
            r'supplies: there is no "demand"': lambda: solve(frame(), supplies=pd.DataFrame({"t": {"a": 1}})),
            r'supplies, node c: no arc starts or ends at "c"': lambda: solve(frame(), supplies={"a": 1, "c": -1}),
            r"supplies must be a data frame": lambda: solve(frame(), supplies=[1, -1]),
        })

    def test_keywords(self):
        network = pair()
        self.assert_refused({
            r"objective is no keyword argument": lambda: solve(network, objective="c1"),
            r'set: "all" is none of "extreme"': lambda: solve(network, set="all"),
            r"best must be the name of an objective": lambda: solve(network, best=1),
            r"maximize must be the name of an objective": lambda: solve(network, maximize=[0]),
            r"budget must be a dictionary": lambda: solve(network, budget=3),
            r'"nan" is not a number': lambda: solve(network, budget={"c1": np.nan}),
            r"`within`: .* is negative": lambda: solve(network, within=-1),
            r"best and within exclude": lambda: solve(network, best="c1", within=1),
            r"threads must be a whole number": lambda: solve(network, threads=2**40),
            r"time_limit must be a number of seconds": lambda: solve(network, time_limit=np.nan),
            r"with_flows must be True or False": lambda: solve(network, with_flows="no"),
            r"the problem must be a flowfront.Network": lambda: solve(None),
            r"missing.min: .*No such file": lambda: flowfront.read(self.folder / "missing.min"),
            r"each file must be the path": lambda: flowfront.read("a\0b"),
            r"no file to read": flowfront.read,
            r"result must be a flowfront.Front": lambda: flowfront.verify(network, [[2, 6]]),
            r'no family "ring"': lambda: flowfront.generate("ring"),
            r'no parameter "nodes", but rows': lambda: flowfront.generate("grid", nodes=3),
            r"with_flows=True": lambda: solve(network).flow(0),
            r"index of one of the 3 points": lambda: solve(network, with_flows=True).flow(3),
        })

    def test_problems_without_an_answer(self):
        self.assert_refused({
            r"`allow_surplus`": lambda: solve(pair(supplies=[3, -2])),
            r"the nodes \{0\}": lambda: solve(pair(capacity=[1, 0])),
            r"`allow_shortage`": lambda: list(flowfront.flows(pair(supplies=[1, -2]))),
        }, flowfront.Infeasible)
        self.assertRaises(flowfront.Unbounded, solve, Network([0, 1], [1, 0], [-1, 0], [0, 0]))
        self.assertRaises(flowfront.Error, solve(pair()).write, self.folder / "no/folder.csv")

    def test_a_value_that_cannot_be_written_raises_its_own_error(self):
        class Unwritable:
            def __str__(self):
                raise ZeroDivisionError

        self.assertRaises(ZeroDivisionError, solve, graph(cost=Unwritable()))


class Forms(ScratchTest):
    def test_integers_stay_exact(self):
        large = 2**53 + 1
        whole = solve(Network([0], [1], [[large, 1]], [1, -1]))
        self.assertEqual((whole.points.dtype, whole.points.tolist()), (np.int64, [[large, 1]]))
        mixed = solve(Network([0], [1], [[large, 0.5]], [1, -1]))
        self.assertEqual((mixed.points.tolist(), mixed.units.tolist()), ([[large, 0.5]], [[large, 5]]))
        self.assertEqual(mixed.to_pandas()["c1"].tolist(), [large])

    def test_arrays_of_numbers_are_read_like_their_text(self):
        chance = np.random.default_rng(1)
        for case in range(60):
            costs = (chance.normal(size=(6, 2)) * 10.0**chance.integers(-4, 15, 2)).round(chance.integers(0, 20))
            bounds = chance.choice([0, 1, 2, 2, 7, np.inf, *[[], [2.5], [-1], [1e30]][case % 4]], 6)
            if case % 10 == 0:
                costs[0, 0] = np.inf
            stating = {"lot": [1, 1, 0.5][case % 3], "decimals": [None, 3][case % 2], "maximize": "c2"}
            with self.subTest(case=case), self.assertLogs("flowfront"):
                quick, plain = (Network([0] * 6, [1] * 6, costs.astype(kind), [2, -2], capacity=bounds.astype(kind),
                                        lower=-2 * (case % 5 == 0), **stating) for kind in (float, object))
                self.assertEqual((quick.objectives, quick.costs.tolist(), quick.capacity.tolist()),
                                 (plain.objectives, plain.costs.tolist(), plain.capacity.tolist()))

    def test_numbers_of_any_type(self):
        for cost in 1.125, np.float32(1.125), Fraction(9, 8), Decimal("1.125"), "1.125":
            self.assertEqual(solve(graph(cost=cost, hours=np.uint8(1))).points.tolist(), [[2.125, 3]])
        self.assertEqual(solve(pair(costs=np.float32([0.1, 0.2]))).points.tolist(), [[0.2]])
        self.assertEqual(solve(frame(cost=pd.array([1, 2], "Int64"), cap=pd.array([1, None], "Int64")),
                               supplies=pd.Series({"a": -2, "b": 2}, name="demand")).points.tolist(), [[3]])

    def test_a_float_is_no_thousands_beside_text_with_decimal_commas(self):
        front = solve(frame(cost=[1.125, 2.125], hours=["0,5", "0,5"]), source="a", target="b")
        self.assertEqual(front.points.tolist(), [[1.125, 0.5]])

    def test_a_named_index_is_columns(self):
        edges = frame(key=[0, 1]).rename(columns={"from": "u", "to": "v"}).set_index(["u", "v", "key"])
        self.assertEqual(solve(edges, supplies={"a": 1, "b": -1}).points.tolist(), [[1]])

    def test_costs_by_name_are_never_identifiers(self):
        front = solve(pair(costs={"id": [1, 2], "max": [3, 1]}), maximize="id")
        self.assertEqual([objective[:2] for objective in front.objectives], [("id", True), ("max", False)])

    def test_a_network_keeps_its_data_and_takes_further_options(self):
        costs = np.array(PAIR["costs"])
        network = pair(costs=costs, supplies=[3, -2.5], lot=0.5, capacity=[np.inf, 1])
        costs[:] = 0
        front = solve(network, allow_surplus=True, objectives=["c2"], with_flows=True)
        self.assertEqual((front.points.tolist(), front.flow(0).tolist()), ([[5.5]], [1.5, 1]))
        self.assertEqual((network.capacity.tolist(), network.supplies.tolist(), network.costs.tolist()),
                         ([np.inf, 1], [3, -2.5], PAIR["costs"]))

    def test_an_arc_that_is_used_backwards_has_a_negative_amount(self):
        front = solve(pair(supplies=None, source=1, target=0, undirected=True), with_flows=True)
        self.assertEqual([front.flow(point).tolist() for point in (0, 1)], [[-1, 0], [0, -1]])

    def test_a_network_without_arcs(self):
        self.assertEqual(solve(Network([], [], np.empty((0, 2)), [0])).points.tolist(), [[0, 0]])

    def test_the_nodes_of_files(self):
        samples = ROOT / "docs/samples"
        routes = flowfront.read(samples / "routes.csv", supplies=samples / "supplies.csv")
        self.assertEqual((routes.nodes[routes.tails[0]], routes.nodes[routes.heads[0]]), ("North plant", "Rail depot"))
        self.assertEqual(flowfront.read(samples / "network.min").nodes[0], 1)

    def test_exact_costs(self):
        found = [flowfront.distinct_costs(pair(), objective="c2", exact=value).points.tolist() for value in (4, 4.5, 5)]
        self.assertEqual(found, [[[4]], [], []])


class Spelling(ScratchTest):
    def test_advice_for_mpirun_keeps_its_options(self):
        with self.assertLogs("flowfront", "WARNING") as log:
            solve(pair(), threads=len(os.sched_getaffinity(0)) + 1)
        self.assertIn("try --bind-to none or --map-by slot", log.output[0])

    def test_options_become_keywords_and_names_stay_as_they_are(self):
        names = {"from": ["a --lot 1", "a --lot 1"], "to": ['5" --lot', '5" --lot']}
        with self.assertRaises(flowfront.Infeasible) as refusal:
            solve(frame(**names, capacity=[0, 0]), source=names["from"][0], target=names["to"][0])
        self.assertRegex(str(refusal.exception), r"\{(a --lot 1|5\" --lot)\}.*`allow_surplus` with `allow_shortage`")
        self.assertRaisesRegex(flowfront.InputError, '"5"" --lot x"', solve, frame(), source="a", target='5" --lot x')
        self.assertRaisesRegex(flowfront.InputError, "`max_cost` must be", flowfront.generate, "grid", max_cost=0)

    def test_an_option_keeps_its_value(self):
        for message, spelled in [("as in --lot 0.25.", "as in lot=0.25."), ("(--amount any)", '(amount="any")'),
                                 ("give --column supply='In stock', or", 'give column={"supply": "In stock"}, or'),
                                 ("--column ROLE=NAME gives", "column={ROLE: NAME} gives"),
                                 ("--gap PERCENT and --lot allows", "gap=PERCENT and `lot` allows")]:
            self.assertEqual(flowfront._spelling.with_keywords(message), spelled)

    def test_every_option_of_a_question_is_a_keyword(self):
        of_files = {"help", "output", "format", "quiet", "stats", "count", "facets"}
        for command, ask in ("solve", solve), ("costs", flowfront.distinct_costs), ("flows", flowfront.count_flows):
            options = set(re.findall(r"^  (?:-\w,)?--([\w-]+)", self.flowfront(command, "--help").stdout, re.M))
            self.assertGreater(len(options), 20)
            self.assertIsNotNone(ask(pair(), **{option.replace("-", "_"): None for option in options - of_files}))
