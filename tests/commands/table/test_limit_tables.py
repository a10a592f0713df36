"""Tables of limits against brute force, prices against HiGHS, and today's plan against sums by hand."""
import csv
import itertools
import json
import os
import pty
import random
import re
import subprocess
from collections import namedtuple
from fractions import Fraction

from harness import FLOWFRONT, ScratchTest, unavailable

try:
    from scipy.optimize import linprog
except ImportError:
    linprog = None

Lane = namedtuple("Lane", "tail head capacity line week hours cost co2")
Limit = namedtuple("Limit", "name sign value numbers")
LINES = "A", "R & D", "=b:1"
ROUTE = "arcs.csv", "--source=s", "--target=t"
SHOP = ("from,to,capacity,line,week,hours,cost,now\ns,m,4,A,1,2,5,4\ns,m,9,B,1,3,6,1\ns,m,,,,0,11,1\n"
        "m,t,,A,2,1,1,2\nm,t,,B,2,1,2,4\n")
SIX = *ROUTE, "--amount=6", "--objectives=cost"


class Tables(ScratchTest):
    def write_rows(self, name, rows):
        with open(self.folder / name, "w", newline="") as file:
            csv.writer(file).writerows(rows)

    def rows(self, *words):
        return list(csv.reader(self.flowfront("table", *words).stdout.splitlines()))

    def random_problem(self, chance, amount, lanes_per_leg):
        """Two legs of parallel lanes, and limits near the totals of one flow. Returns the lanes and the limits."""
        lanes = [Lane(*ends, amount, chance.choice(LINES), chance.choice(["1", "2", ""]), chance.randint(0, 6) / 2,
                      chance.randint(1, 9), chance.randint(1, 9))
                 for ends in ("sm", "mt") for _ in range(lanes_per_leg)]
        used = [leg * lanes_per_leg + chance.randrange(lanes_per_leg) for leg in (0, 1) for _ in range(amount)]
        rows, limits = [], {}
        for _ in range(2):
            model = chance.choice([lane for lane in lanes if lane.week])
            picks = {column: chance.choice(["", "*", getattr(model, column)]) for column in ("line", "week")}
            total, sign = chance.choice(["", "hours"]), chance.choice([1, 1, -1])
            groups = {}
            for index, lane in enumerate(lanes):
                labels = {column: getattr(lane, column) for column in picks if picks[column]}
                if all(label and picks[column] in ("*", label) for column, label in labels.items()):
                    parts = [total] * bool(total) + [f"{column}:{label}" for column, label in labels.items()]
                    name = " & ".join(part.replace("&", "&&") if len(parts) > 1 else part for part in parts) or "*"
                    groups.setdefault(name, [0] * len(lanes))[index] = lane.hours if total else 1
            value = sign * max(sign * sum(numbers[index] for index in used) for numbers in groups.values())
            rows.append([*picks.values(), total, *[value, ""][::sign]])
            for name, numbers in groups.items():
                earlier = limits[name, sign].value if (name, sign) in limits else value
                limits[name, sign] = Limit(name, sign, sign * min(sign * value, sign * earlier), numbers)
        self.write_rows("arcs.csv", [["from", "to", *Lane._fields[2:]], *lanes])
        self.write_rows("limits.csv", [["line", "week", "total", "at_most", "at_least"], *rows])
        return lanes, sorted(limits.values(), key=lambda limit: -limit.sign)

    def test_tables_of_limits_against_brute_force(self):
        binding = 0
        for seed in range(25):
            lanes, limits = self.random_problem(random.Random(seed), 4, 3)
            splits = [split for split in itertools.product(range(5), repeat=3) if sum(split) == 4]
            flows = {first + second: sum(amount * lane.cost for amount, lane in zip(first + second, lanes))
                     for first in splits for second in splits}
            least = min(cost for flow, cost in flows.items() if all(
                limit.sign * sum(map(lambda a, b: a * b, flow, limit.numbers)) <= limit.sign * limit.value
                for limit in limits))
            binding += least > min(flows.values())
            problem = *ROUTE, "--amount=4", "--objectives=cost"
            with self.subTest(seed=seed):
                self.flowfront("solve", *problem, "--limits=limits.csv", "--best=cost", "--gap=0", "--with-flows",
                               "-o", "plan.json")
                result = json.loads(self.read("plan.json"))
                self.assertEqual(result["points"][0]["cost"], [least])
                self.assertEqual(result["selection"]["limits"], [
                    {"name": limit.name, "at_most" if limit.sign > 0 else "at_least": limit.value} for limit in limits])
                again = ["--limits=limits.csv"] * (seed % 2)
                self.assertNotIn("not certified", self.flowfront("verify", *problem, *again, "plan.json").stdout)
        self.assertGreater(binding, 10)

    def test_prices_are_finite_differences_of_the_linear_programme(self):
        if linprog is None:
            unavailable("needs SciPy")
        priced = kinked = 0
        for seed in range(20):
            lanes, limits = self.random_problem(random.Random(seed), 12, 6)
            problem = *ROUTE, "--amount=12", "--objectives=cost,co2", "--lot=" + ("0.5" if seed % 2 else "1")
            self.flowfront("solve", *problem, "--limits=limits.csv", "--plans=3", "--gap=1", "--with-flows",
                           "-o", "plans.json")
            points = json.loads(self.read("plans.json"))["points"]
            rows = self.rows(*problem, "plans.json", "--by-limit")
            self.assertEqual(rows.pop(0), ["plan", "limit", "total", "bound", "spare", "price"])
            self.assertEqual(len(rows), len(points) * len(limits))
            for row, (point, limit) in zip(rows, itertools.product(points, limits)):
                def least_cost(more):
                    return linprog([lane.cost for lane in lanes],
                                   [[lane.co2 for lane in lanes],
                                    *([each.sign * number for number in each.numbers] for each in limits)],
                                   [point["cost"][1], *(each.sign * each.value + more * (each is limit)
                                                        for each in limits)],
                                   [[lane.head == node for lane in lanes] for node in "mt"], [12, 12]).fun

                total = sum(limit.numbers[arc - 1] * amount for arc, amount in point["flow"])
                self.assertEqual([row[1], *map(float, row[2:5])],
                                 [limit.name, total, limit.value, limit.sign * (limit.value - total)])
                base = least_cost(0)
                saving = base - least_cost(1)
                self.assertAlmostEqual(float(row[5]), saving, 4, (seed, row))
                if saving > 1e-6:
                    priced += 1
                    kinked += abs((base - least_cost(0.01)) / 0.01 - saving) > 1e-3
        self.assertGreater(priced, 20)
        self.assertGreater(kinked, 0)

    def test_two_limits_that_bind_together_have_no_price(self):
        self.write("arcs.csv", SHOP)
        self.write("limits.csv", "line,week,total,at_most\nA,1,,3\nA,1,hours,6\n")
        self.flowfront("solve", *SIX, "--limits=limits.csv", "-o", "plan.csv")
        self.assertEqual([row[4:] for row in self.rows(*SIX, "plan.csv", "--by-limit")[1:]], [["0", "0"]] * 2)

    def test_a_table_as_a_spreadsheet_saves_it(self):
        self.write("arcs.csv", SHOP)
        (self.folder / "limits.csv").write_bytes(
            "Hours of the lines\r\nLine;Week;Total;At most (h)\r\na;1.0;Hours;4,5\r\nB;*;;inf\r\n".encode("utf-16"))
        self.assertIn("\n40,nondominated\n# partial by request,version 3,set nondominated,"
                      "limit hours & line:A & week:1 <= 4.5\n",
                      self.flowfront("solve", *SIX, "--limits=limits.csv").stdout)

    def test_bad_tables(self):
        self.write("arcs.csv", SHOP)
        for text, words in [("line,most\nA,1", '"at_most" or "at_least"'), ("lane,at_most\nA,1", '"lane" is neither'),
                            ("line,at_most\nA,1\nC,1", 'line 3: no row of arcs.csv has the label "C"'),
                            ("from,week,at_most\ns,2,1", "at once"), ("line,at_most\nA,", "line 2: the row has no"),
                            ("line,at_most\nA,much", "not a number"), ("at_most,at_least\n1,2", "is above"),
                            ("total,at_most\nspeed,1", 'the total "speed"'), ("at_most,At most\n1,2", "two columns"),
                            ("cost,line,at_most\n11,*,1", "a label for each *")]:
            self.write("limits.csv", text)
            self.assertIn(words, self.flowfront("solve", *SIX, "--limits=limits.csv", status=2).stderr)
        self.write("limits.csv", "line,at_most\n*,9\nA,12\n")
        self.assertIn("line 3: warning: another row", self.flowfront("solve", *SIX, "--limits=limits.csv").stderr)
        self.assertIn("cannot take", self.flowfront("flows", *SIX, "--limits=limits.csv", status=2).stderr)
        self.assertIn("the limits", self.flowfront("solve", *SIX, "--limits=limits.csv", "-o", "limits.csv",
                                                   status=2).stderr)
        self.assertIn("only a table of arcs", self.flowfront("solve", self.generate("grid"), "--limits=limits.csv",
                                                             status=2).stderr)

    def test_ten_thousand_limits_are_checked_and_make_no_wall_of_text(self):
        """Each of 5,000 shops takes 3 units, of which two rows of the table allow 2 on its cheap lane."""
        shops = range(5000)
        self.write_rows("arcs.csv", [["from", "to", "mode", "cost"], *(
            ["s", f"t{shop}", mode, cost] for shop in shops for mode, cost in (("rail", 1), ("road", 4)))])
        self.write_rows("nodes.csv", [["node", "supply"], ["s", 15000], *([f"t{shop}", -3] for shop in shops)])
        self.write("limits.csv", "to,mode,at_most\n*,rail,2\n*,road,3\n")
        limits = ",".join(f"limit to:t{shop} & mode:{mode} <= {most}"
                          for mode, most in (("rail", 2), ("road", 3)) for shop in shops)
        flow = " ".join(f"{2 * shop + 1}:2 {2 * shop + 2}:1" for shop in shops)
        result = (f"cost,kind,flow\n30000,near,{flow}\n# partial by request,version 3,set nondominated,{limits},"
                  "best cost,gap 1%,bound 30000,proven-gap 0%\n")
        problem = "arcs.csv", "--supplies=nodes.csv", self.write("plan.csv", result)
        done = self.flowfront("verify", *problem, "--limits=limits.csv")
        self.assertIn("\ncertified: no flow within the budgets and limits is better than the bound 30000", done.stdout)
        self.assertLess(len(done.stdout + done.stderr), 2000)
        picture = self.flowfront("plot", "plan.csv").stdout
        self.assertIn("10000 limits", picture)
        self.assertLess(int(re.search(r'width="(\d+)"', picture)[1]), 1200)
        self.write("plan.csv", result.replace("bound 30000", "bound 30001"))
        self.assertIn("not certified: that no flow within the budgets and limits is better than the bound 30001",
                      self.flowfront("verify", *problem).stdout)

    def test_a_terminal_gets_the_number_of_many_limits(self):
        self.write_rows("arcs.csv", [["from", "to", "line", "cost"], *(["s", "t", f"L{k}", k] for k in range(21))])
        self.write("limits.csv", "line,at_most\n*,1\n")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        subprocess.run([FLOWFRONT, "solve", *ROUTE, "--limits=limits.csv", "--best=cost", "--gap=1", "-q"],
                       cwd=self.folder, env=self.environment, stdout=terminal, check=True)
        text = b""
        while b"gap" not in text:
            text += os.read(screen, 4096)
        self.assertIn(b",21 limits,", text)

    def test_today_stands_beside_the_plans(self):
        self.write("arcs.csv", SHOP)
        problem = *ROUTE, "--amount=6", "--baseline=now", "--at-most=line:A & week:1=3"
        log = self.flowfront("solve", *problem, "--best=cost", "-o", "plan.csv").stderr
        self.assertIn("today's plan has hours 17, cost 47\n", log)
        self.assertIn("warning: today's plan has 4 in \"line:A & week:1\", and the limit is 3\n", log)
        self.assertEqual([row[-3:] for row in self.rows(*problem, "plan.csv")],
                         [["now", "today", "plan 1"], *(list(cells) for cells in ("443", "113", "110", "226", "440"))])
        self.assertEqual(self.rows(*problem, "plan.csv", "--by=line,week")[:3], [
            ["plan", "line", "week", "amount", "hours", "cost"], ["today", "A", "1", "4", "8", "20"],
            ["today", "B", "1", "1", "3", "6"]])
        self.assertEqual(self.rows(*problem, "plan.csv", "--by-limit")[1],
                         ["today", "line:A & week:1", "4", "3", "-1", ""])
        self.assertEqual(self.rows(*problem, "plan.csv", "--nodes")[2][:2], ["m", "6"])

    def test_what_today_breaks(self):
        self.write("nodes.csv", "node,supply,capacity,cost\ns,8,,\nm,0,6,0.5\nt,-6,,\n")
        for amounts, cost, faults in [
                ((6, -6), "27.0", []), ((5.5, -5.5), "24.75", ['brings 5.5 to "t" on balance, where it should be 6']),
                ((6, -5), "24.0",
                 ['brings 1 to "m" on balance, where it should be 0, and breaks the rule of 1 more node']),
                ((9, -9), "40.5", ['has -9 on row 2, from "t" to "m", where it should be at least -8',
                                   'sends 9 from "s" on balance, where it should be at most 8, and breaks the rule of '
                                   '1 more node', 'passes 9 through "m", where it should be at most 6'])]:
            self.write("arcs.csv", "from,to,capacity,cost,today\ns,m,,1,{}\nt,m,8,3,{}\n".format(*amounts))
            log = self.flowfront("solve", "arcs.csv", "--supplies=nodes.csv", "--undirected", "--allow-surplus",
                                 "--lot=2", "--baseline=today").stderr
            self.assertEqual(Fraction(re.search("today's plan has cost (.*)", log)[1]), Fraction(cost))
            self.assertEqual(re.findall("warning: today's plan (.*)", log), faults)

    def test_bad_baselines(self):
        self.write("arcs.csv", SHOP)
        for column, words in ("then", 'no column "then"'), ("cost", "an objective"), ("line", "not a number"):
            self.assertIn(words, self.flowfront("solve", *SIX, "--baseline", column, status=2).stderr)
        self.assertIn("a table of arcs",
                      self.flowfront("solve", self.generate("grid"), "--baseline=c1", status=2).stderr)

    def test_a_column_with_a_comma_is_one_column(self):
        self.write("arcs.csv", 'from,to,"line, main",cost\ns,t,A,2\n')
        self.flowfront("solve", *ROUTE, "-o", "plan.csv")
        self.assertEqual(self.rows(*ROUTE, "plan.csv", "--by=line, main")[1], ["1", "A", "1", "2"])
        self.assertIn("without limits", self.flowfront("table", *ROUTE, "plan.csv", "--by-limit", status=2).stderr)
