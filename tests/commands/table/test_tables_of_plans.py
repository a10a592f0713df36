"""The command table, against brute force in the user's own terms, and as a spreadsheet reads it."""
import collections
import csv
import math
import os
import random
import shutil
import sys
from fractions import Fraction

from harness import ROOT, ScratchTest

sys.path.append(str(ROOT / "tests/files/statement"))
from stated_problem import OBJECTIVES, Problem, answers  # noqa: E402

SEEDS = math.ceil(60 * float(os.environ.get("FLOWFRONT_TEST_SCALE", 1)))
MOST_FLOWS = 20000
SAMPLE = "routes.csv", "--supplies", "supplies.csv", "--objectives", "cost,hours"


def with_hours_negated(table):
    """Maximising these gives the same plans."""
    header, *rows = csv.reader(table.splitlines())
    rows = [[str(-int(cell)) if name == "hours" else cell for name, cell in zip(header, row)] for row in rows]
    return "".join(",".join(row) + "\n" for row in [header, *rows])


class BruteForce(ScratchTest):
    def table(self, *more):
        return list(csv.DictReader(self.flowfront("table", "arcs.csv", self.result, *self.options, *more)
                                   .stdout.splitlines()))

    def check_plan(self, number, point, rows, labels, nodes):
        problem, plan = self.problem, f"plan {number}"
        amounts = {int(row["edge_id"]) - 7: Fraction(row[plan]) / problem.lot for row in rows}
        flow = tuple(amounts.get(index, 0) for index in range(len(problem.links)))
        self.assertEqual(self.flows[flow], point)

        expected = collections.defaultdict(lambda: [0, 0, 0])
        entering, leaving = collections.Counter(), collections.Counter()
        for link, lots in zip(problem.links, flow):
            amount = abs(lots) * problem.lot
            leaving[link.tail if lots > 0 else link.head] += amount
            entering[link.head if lots > 0 else link.tail] += amount
            for place, number_each in enumerate([1, *(link.back[1] if lots < 0 else link.costs)]):
                expected[f"n{link.tail}"][place] += amount * number_each
        shown = {row["u"]: [Fraction(row["amount"]), Fraction(row["cost"]), self.sign * Fraction(row["hours"])]
                 for row in labels if row["plan"] == str(number)}
        self.assertEqual({label: sums for label, sums in shown.items() if sums[0]},
                         {label: sums for label, sums in expected.items() if sums[0]})

        at_nodes = {row["node"]: [Fraction(row[plan]), Fraction(row[f"{plan} cost"]),
                                  self.sign * Fraction(row[f"{plan} hours"])] for row in nodes}
        self.assertEqual(at_nodes, {f"n{node}": [max(entering[node], leaving[node]) * each for each in (1, *toll)]
                                    for node, toll in enumerate(problem.tolls)})
        self.assertEqual(tuple(sum(sums[k] for sums in [*shown.values(), *at_nodes.values()]) for k in (1, 2)), point)
        self.seen.update({"way back": min(flow) < 0, "lot": problem.lot != 1, "maximised": self.sign < 0,
                          "node costs": any(sums[1] for sums in at_nodes.values())})

    def check(self, seed):
        chance = random.Random(seed)
        problem = self.problem = Problem(chance)
        enough = 1 + sum(supply for supply in problem.supplies if 0 < supply < 99) + sum(problem.minimums) + sum(
            max(link.capacity or 0, link.back and link.back[0] or 0) for link in problem.links) + sum(
            limit or 0 for limit in problem.limits)
        if math.prod(len(problem.amounts_of(link, enough)) for link in problem.links) > MOST_FLOWS:
            return
        # Beside a reverse column, a negative number closes the way.
        self.sign = -1 if problem.direction != "reverse" and chance.random() < 0.5 else 1
        spell = with_hours_negated if self.sign < 0 else str
        given = self.write("arcs.csv", spell(problem.arc_table()))
        self.write("nodes.csv", spell(problem.node_table()))
        self.options = ["--supplies", "nodes.csv", *problem.options(), *["--maximize", OBJECTIVES[1]] * (self.sign < 0)]
        self.result = chance.choice(["front.csv", "front.json"])
        flows = ["--with-flows"] * chance.randint(0, 1)
        if self.flowfront("solve", given, *self.options, "--set", "nondominated", *flows, "-o", self.result,
                          status=None).returncode == 3:
            return
        self.flows = problem.flows(enough)[1]
        front = sorted(answers(self.flows)[0], key=lambda point: (point[0], self.sign * point[1]))
        rows, labels, nodes = self.table(), self.table("--by", "u"), self.table("--nodes")
        own = {row["edge_id"]: row for row in csv.DictReader(self.read(given).splitlines())}
        plans = [f"plan {number + 1}" for number in range(len(front))]
        for row in rows:
            self.assertEqual(row, {**own[row["edge_id"]], **{plan: row[plan] for plan in plans}})
            self.assertTrue(any(Fraction(row[plan]) for plan in plans))
        for number, point in enumerate(front, 1):
            self.check_plan(number, point, rows, labels, nodes)

    def test_rows_labels_and_nodes_add_up_to_each_point(self):
        self.seen = collections.Counter()
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                self.check(seed)
        print(dict(self.seen))
        self.assertEqual(len(+self.seen), 4)


class Spreadsheets(ScratchTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "docs/samples", self.folder, dirs_exist_ok=True)

    def table(self, network, *options, more=()):
        self.flowfront("solve", network, *options, "-o", "front.json")
        return self.flowfront("table", network, "front.json", *options, *more)

    def test_names_stay_text_and_numbers_stay_numbers(self):
        self.write("arcs.csv", 'from,to,@note,cost\n=1+1,</script>,"-2+3,""x""",-1.50\n')
        self.assertEqual(self.table("arcs.csv", "--source", "=1+1", "--target", "</script>",
                                    "--objectives=cost").stdout,
                         'from,to,\'@note,cost,plan 1\n\'=1+1,</script>,"\'-2+3,""x""",-1.50,1\n')

    def test_the_separator_and_the_decimal_mark_are_the_users(self):
        self.write("arcs.csv", "from;to;mode;cost\na;b;rail;2,5\n")
        options = "arcs.csv", "--source", "a", "--target", "b", "--amount", "0.5", "--lot", "0.5"
        self.assertEqual(self.table(*options).stdout, "from;to;mode;cost;plan 1\na;b;rail;2,5;0,5\n")
        self.assertEqual(self.table(*options, more=["--by", "Mode"]).stdout, "plan;mode;amount;cost\n1;rail;0,5;1,25\n")

    def test_a_network_without_a_table_gets_rows(self):
        self.write("small.min", "p min 2 3\nn 1 2\nn 2 -2\na 1 2 1 inf 5 1\na 1 2 0 1 9 9\na 1 2 0 1 1 5\n")
        self.assertEqual(self.table("small.min", more=["--points", "2,1"]).stdout,
                         "from,to,capacity,lower,c1,c2,plan 2,plan 1\n1,2,,1,5,1,2,1\n1,2,1,0,1,5,0,1\n")

    def test_many_plans_are_thinned_out_aloud(self):
        self.write("line.min", "p min 2 2\nn 1 98\nn 2 -98\na 1 2 0 inf 0 1\na 1 2 0 inf 1 0\n")
        done = self.table("line.min")
        plans = done.stdout.splitlines()[0].split(",")[5:]
        self.assertEqual((len(plans), plans[0], plans[-1]), (50, "plan 1", "plan 99"))
        self.assertIn("50 well-spread plans of the 99", done.stderr)

    def test_plans_under_limits_keep_to_them(self):
        lanes = "today.csv", "--supplies", "sites.csv", "--allow-surplus", "--objectives=cost,co2,days"
        limit = "--at-most", "mode:rail=300"
        for question in "--plans 4 --gap 0.1", "--best co2 --gap 0.1", "--weights cost=1,co2=9 --with-flows":
            self.flowfront("solve", *lanes, *limit, *question.split(), "-o", "front.csv")
            points = [row[:3] for row in csv.reader(self.read("front.csv").splitlines()[1:-1])]
            for stated in (), limit:
                done = self.flowfront("table", *lanes, *stated, "front.csv", "--by", "mode")
                rows = list(csv.reader(done.stdout.splitlines()[1:]))
                self.assertEqual(max(int(row[2]) for row in rows if row[1] == "rail"), 300)
                self.assertEqual([[sum(Fraction(row[k]) for row in rows if row[0] == str(plan)) for k in (3, 4, 5)]
                                  for plan in range(1, len(points) + 1)], [list(map(Fraction, row)) for row in points])
        self.assertIn("not solved under this limit",
                      self.flowfront("table", *lanes, "--at-most", "mode:rail=9", "front.csv", status=2).stderr)
        self.assertIn("limits", self.flowfront("solve", *lanes, *limit, "--with-weights", status=2).stderr)
        self.write("stopped.csv", "cost,co2,days,kind\n300000,90000,6000,near\n# partial\n")
        self.assertIn("--with-flows", self.flowfront("table", *lanes, "stopped.csv", status=2).stderr)

    def test_what_does_not_fit_is_refused(self):
        self.flowfront("solve", *SAMPLE, "-o", "front.csv")
        self.flowfront("solve", *SAMPLE, "--with-flows", "-o", "flows.csv")
        self.flowfront("costs", *SAMPLE, "--best", 2, "-o", "costs.csv")
        self.write("low.csv", "cost,hours,kind\n1,1,extreme\n")
        self.write("high.csv", "cost,hours,kind\n999,999,extreme\n")
        self.write("none.csv", "cost,hours,kind\n")
        self.write("wrong.csv", self.read("flows.csv").replace("63.00", "63.25"))
        self.write("broken.csv", "cost,hours,kind,flow\n4.25,7,extreme,1:1\n")
        for words, cause in {
            "front.csv --points 16": "no point 16", "front.csv --points 0": "at least 1",
            "front.csv --by colour": 'no column "colour"', "front.csv --by to --nodes": "excludes",
            "front.csv --objectives co2": "but the problem has", "costs.csv": "plans come from solve",
            "low.csv": "no flow has the cost of point 1", "high.csv": "better than point 1", "none.csv": "no plans",
            "wrong.csv": "point 1 has another cost", "broken.csv": "does not meet the supply",
            "front.csv -o front.csv": "both", "front.csv -o plans.xlsx": "writes .csv",
        }.items():
            with self.subTest(words):
                self.assertIn(cause, self.flowfront("table", *SAMPLE, *words.split(), status=2).stderr)
