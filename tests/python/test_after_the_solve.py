"""Tables, reports, weights, facets and plots in Python, against those of the command."""
import csv
import io
import json
import pickle
from decimal import Decimal

import matplotlib
import networkx as nx
import pandas as pd
from matplotlib.figure import Figure

import flowfront
from harness import ROOT, ScratchTest

ROUTES, SUPPLIES = ROOT / "docs/samples/routes.csv", ROOT / "docs/samples/supplies.csv"
matplotlib.use("agg")


class AfterTheSolve(ScratchTest):
    def setUp(self):
        super().setUp()
        self.front = flowfront.solve(pd.read_csv(ROUTES), supplies=pd.read_csv(SUPPLIES), set="nondominated",
                                     with_weights=True)
        self.front.write(self.folder / "front.json")

    def command(self, name, *more):
        return self.flowfront(name, ROUTES, "--supplies", SUPPLIES, *more).stdout

    def test_tables_are_those_of_the_command(self):
        for keywords, words in ({"points": [4, 1]}, "--points 4,1"), ({"by": "to"}, "--by to"), \
                               ({"nodes": True, "points": 2}, "--nodes --points 2"):
            expected = pd.read_csv(io.StringIO(self.command("table", "front.json", *words.split())))
            for frame in (flowfront.table(self.front.network, self.front, **keywords),
                          flowfront.table(ROUTES, self.folder / "front.json", supplies=SUPPLIES, **keywords)):
                pd.testing.assert_frame_equal(frame.reset_index(drop=True), expected, check_dtype=False)

    def test_a_table_joins_the_users_frame(self):
        plan = flowfront.table(self.front.network, self.front, points=[1])["plan 1"]
        self.assertAlmostEqual((pd.read_csv(ROUTES).cost * plan).sum(), self.front.points[0, 0])
        self.assertRaisesRegex(flowfront.InputError, "from 1", flowfront.table, self.front.network, self.front,
                               points=[0])

    def test_a_graph_keeps_its_names_and_attributes(self):
        graph = nx.DiGraph([("x", "007", {"cost": 2, "mode": "=rail"})])
        front = flowfront.solve(graph, source="x", target="007", objectives=["cost"])
        frame = flowfront.table(front.network, front)
        self.assertEqual(frame.values.tolist(), [["x", "007", 2, "=rail", 1]])

    def test_the_report_is_that_of_the_command(self):
        flowfront.report(ROUTES, self.front, self.folder / "report.html", title="Lanes", supplies=SUPPLIES)
        self.assertEqual(self.read("report.html"), self.command("report", "front.json", "--title", "Lanes"))

    def test_weights_and_facets_are_those_of_the_command(self):
        text = self.command("solve", "--set", "nondominated", "--with-weights", "--facets", "facets.csv", "--format",
                            "json")
        weights = [tuple(point.get("weights", ())) or None for point in json.loads(text)["points"]]
        self.assertEqual(self.front.weights, weights)
        self.assertEqual(pickle.loads(pickle.dumps(self.front)).weights, weights)
        self.assertEqual(self.front.to_pandas()["co2 price"][0], weights[0][2] / weights[0][0])
        self.assertEqual(self.front.facets(), [
            (tuple(map(int, row[:3])), Decimal(row[3]), tuple(int(number) - 1 for number in row[4].split()))
            for row in list(csv.reader(self.read("facets.csv").splitlines()))[1:]])
        few = flowfront.solve(self.front.network, within=20)
        self.assertRaisesRegex(flowfront.InputError, "every extreme point", few.facets)
        self.assertRaisesRegex(flowfront.InputError, "with_weights", lambda: few.weights)

    def test_a_plot_shows_every_objective_or_says_which_it_lacks(self):
        figure = self.front.plot().figure
        self.assertEqual([sum(len(line.get_xdata()) for line in axes.lines) for axes in figure.axes],
                         [len(self.front)] * 3)
        self.assertEqual((figure.axes[1].get_ylabel(), figure.axes[2].get_xlabel()), ("co2", "hours"))
        self.assertIn("not shown: co2", self.front.plot(Figure().subplots()).get_title())

    def test_a_plot_takes_other_points_and_has_readable_ticks(self):
        guesses = pd.DataFrame({"co2": [1], "hours": [12500], "cost": [48e6]})
        axes = self.front.plot(Figure().subplots(), others={"guess": guesses, "array": [[1, 2, 3]], "same": self.front})
        drawn = {line.get_label(): line.get_xydata().tolist() for line in axes.lines}
        self.assertEqual((drawn["guess (1)"], drawn["array (1)"]), ([[48e6, 12500]], [[1, 2]]))
        axes.figure.savefig(io.BytesIO())
        self.assertIn("40M", [label.get_text() for label in axes.get_xticklabels()])
        self.assertIn("10,000", [label.get_text() for label in axes.get_yticklabels()])
        self.assertRaisesRegex(flowfront.InputError, "points with the objectives", self.front.plot, others={"a": [[1]]})
