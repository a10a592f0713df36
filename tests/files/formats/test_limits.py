"""Options and limits mean what was typed."""
import collections
import itertools
import json
import math
import os
import random
import re

from reading import ReadingTest

SEEDS = math.ceil(80 * float(os.environ.get("FLOWFRONT_TEST_SCALE", 1)))
ROUTE = "arcs --source s --target t"


class LimitsTest(ReadingTest):
    def run_on(self, words, files, status, command="solve --set nondominated --threads 1"):
        done = super().run_on(words, files, status, command)
        done.stdout = re.sub("(?m)^#.*\n", "", done.stdout)
        return done


class Numbers(LimitsTest):
    GERMAN = "from;to;capacity;mode;cost|s;t;9.000;road;2,5|s;t;8.000;rail;1"
    PLAIN = "from,to,mode,cost,hours|s,t,road,3,0|s,t,rail,1,1"

    def test_options_have_the_decimal_mark_of_the_files(self):
        for mark, warning in ("--decimal-mark comma", None), ("", "for thousands, as in the tables"):
            for points, words in (("3000.0", "--amount 3.000"), ("4500.0", "--amount 3000 --at-most mode:rail=2.000"),
                                  ("4500.0", "--amount 3000 --at-least mode:road=1.000"),
                                  ("3000.0", "--amount 3000 --budget cost=3.000"),
                                  ("7000.0", "--amount 4000 --lot 2.000 --at-most mode:rail=3999")):
                self.assert_points(points, f"{ROUTE} {words} {mark}", warning, arcs=self.GERMAN)
            self.assert_points("2.2500", f"{ROUTE} --amount 2,250 --lot 1,125 {mark}", arcs=self.GERMAN)
        done = self.run_on(f"{ROUTE} --amount 2000 --exact 2.003 --decimal-mark comma", {}, 0, "costs")
        self.assertEqual(done.stdout, "cost\n2003.0\n")
        self.assert_points("2000", "--decimal-mark point arcs --source 1 --target 2 --amount 2,000",
                           arcs="p sp 2 1|a 1 2 1")
        self.assert_points("2000", "arcs --supplies nodes --budget c1=2.000", "thousands", arcs="p sp 2 1|a 1 2 1",
                           nodes="node;supply|1;2000,0|2;-2000")
        self.assert_points("5000.0", "cost --adjacency --source s --target t --amount 2.000", "thousands",
                           cost=";s;t|s;;2,5|t;;")

    def test_a_total_may_be_copied_from_a_result(self):
        self.assert_points("", f"{ROUTE} --budget cost=1.124", "as in results", arcs="from;to;cost|s;t;1,125|s;t;2,5")
        done = self.run_on(f"{ROUTE} --exact 1.125", {}, 0, "costs")
        self.assertEqual((done.stdout, "as in results" in done.stderr), ("cost\n1.125\n", True))

    def test_weights_percentages_counts_and_seconds_have_it_too(self):
        self.write("arcs", self.PLAIN.replace("|", "\n"))
        solve = "solve", *ROUTE.split(), "--decimal-mark=comma"
        for option, recorded in (("--weights=cost=1.000", "weight cost 1000"), ("--within=1,250", "within 1.25%"),
                                 ("--plans=1.000", "plans 1000"), ("--within=9.999999999999998", "within 10%")):
            self.assertIn(recorded, self.flowfront(*solve, option, "--time-limit=99,5").stdout)
        self.assertIn("gap 1.25%", self.flowfront(*solve, "--best=cost", "--gap=1,250").stdout)

    def test_an_unclear_number_is_refused(self):
        whole = "from;to;mode;cost|s;t;rail;1"
        for words in "--amount 2.000", "--lot 1.000", "--at-most mode:rail=2.000", "--budget cost=2,000":
            self.assert_refused("--decimal-mark", f"{ROUTE} {words}", arcs=whole)
        self.assert_refused("--lot.*--decimal-mark", "arcs --supplies nodes --lot 1.000",
                            arcs="from\tto\tcost|s\tt\t1", nodes="node\tsupply|s\t2000,0|t\t-2000,0")

    def test_noise_costs_no_unit(self):
        words = f"{ROUTE} --amount 10 --best cost"
        self.assert_points("16:7", f"{words} --at-most mode:rail=6.999999999999999", arcs=self.PLAIN)
        self.assert_points("16:7", f"{words} --at-least mode:road=3.0000000000000004", arcs=self.PLAIN)
        self.assert_points("16:7", f"{words} --budget hours=6.999999999999999", arcs=self.PLAIN)
        self.assertEqual(self.run_on(f"{ROUTE} --exact 2.9999999999999996", {}, 0, "costs").stdout, "cost\n3\n")
        self.assert_points("10", f"{words} --objectives cost --at-most hours=7", "rounded .* to 1 decimal",
                           arcs="from,to,cost,hours|s,t,3,0|s,t,1,0.7000000000000001")

    def test_digits_that_mean_something_stay(self):
        self.assert_points("3", f"{ROUTE} --amount 3 --objectives cost --at-most hours=2",
                           arcs="from,to,cost,hours|s,t,3,0.1|s,t,1,0.6666666666666666")
        self.assert_points("100000000000000.01", f"{ROUTE} --budget cost=100000000000000.01",
                           arcs="from,to,cost|s,t,100000000000000.01")

    def test_numbers_that_do_not_fit_are_rounded_like_costs(self):
        # Each unit by the second row takes 10/21 more, so 210 of them fit.
        self.assert_points("2580", f"{ROUTE} --amount 1000 --objectives cost --at-most hours=243", "rounded",
                           arcs=f"from,to,cost,hours|s,t,3,{1 / 7}|s,t,1,{13 / 21}")


class Names(LimitsTest):
    def test_labels_are_matched_like_nodes(self):
        for label, typed in ("Rail", "rail"), ("1.0", "1"), ("1", "1.0"), ("Co.", "co"), ("Ko\u0308ln", "KÖLN"):
            self.assert_points("7", f"{ROUTE} --amount 3 --objectives cost --at-most by:{typed}=1",
                               arcs=f"from,to,by,cost|s,t,{label},1|s,t,road,3")
        self.assert_points("7", f"{ROUTE} --amount 3 --at-most by:Köln=1",
                           arcs="from,to,by,cost|s,t,Köln,1|s,t,Ko\u0308ln,2|s,t,road,3")
        for one, other in ("rail", "RAIL"), ("7", "7.0"), ("rail", "rail."), ("rail", "ｒail"):
            self.assert_refused(f'line 3: "{one}" and "{other}" may be one label or two',
                                f"{ROUTE} --at-most by:{one}=1", arcs=f"from,to,by,cost|s,t,{one},1|s,t,{other},1")

    def test_columns_are_matched_like_headers(self):
        arcs = "from,to,Mode of travel,Cost (EUR),CO2 [kg]|s,t,rail,1,5|s,t,road,3,1"
        for limit in "co2=7", "'co2 (kg)=7'", "mode_of_travel:rail=1":
            self.assert_points("7", f"{ROUTE} --amount 3 --objectives cost --at-most {limit}", arcs=arcs)
        self.assert_points("7:7", f"{ROUTE} --amount 3 --budget co2=7 --best cost", arcs=arcs)
        self.assert_refused("no column", f"{ROUTE} --at-most 'co2 [t]=7'", arcs=arcs)
        self.assert_refused("may be the column", f"{ROUTE} --at-most co2=7", arcs="from,to,CO2 [kg],CO2 [t]|s,t,1,2")
        self.assert_points("3", f"{ROUTE} --objectives cost --at-most By:Rail=0",
                           arcs="from,to,by (mode),by_rail,cost|s,t,rail,0,1|s,t,road,1,3")


class Warnings(LimitsTest):
    def test_a_cycle_that_may_meet_a_limit(self):
        arcs = "from,to,capacity,by,cost,credit|s,t,9,road,5,0|t,a,9,road,9,0|a,b,9,rail,1,-1|"
        for limit in "--at-least by:rail=2", "--at-most credit=-2":
            self.assert_points("19", f"{ROUTE} --amount 3 --objectives cost {limit}", "a cycle through .* may meet",
                               arcs=arcs + "b,a,9,road,1,0")
        self.assert_points("15", f"{ROUTE} --amount 3 --objectives cost --at-most by:rail=2")
        self.assert_points("4", f"{ROUTE} --at-least by:rail=1", arcs="from,to,by,cost|s,t,road,1|s,t,rail,4")

    def test_costs_of_nodes_that_escape_a_limit(self):
        files = {"arcs": "from,to,cost,co2|s,t,1,1", "nodes": "node,supply,CO2 (kg)|s,1,9|t,-1,"}
        self.assert_points("1:10", "arcs --supplies nodes --at-most co2=5", "only the arcs", **files)
        self.assert_points("1", "arcs --supplies nodes --at-most co2=5 --objectives cost", "only the arcs", **files)
        self.assert_points("1:10", "arcs --supplies nodes --at-most cost=5", **files)

    def test_numbers_that_become_labels(self):
        arcs = "from,to,rank,cost|s,t,1,4|s,t,2,1"
        self.assert_points("4", f"{ROUTE} --at-most rank:2=0", "no objective; --objectives", arcs=arcs)
        self.assert_points("1:4", f"{ROUTE} --at-most rank:2=0 --objectives rank,cost", arcs=arcs)
        self.assert_points("4", f"{ROUTE} --at-most rank:R2=0", arcs="from,to,rank,cost|s,t,R1,4|s,t,R2,1")


class Amounts(LimitsTest):
    def test_backward_flow_counts_for_a_label(self):
        arcs = "from,to,lower,capacity,by,cost|t,s,-5,{},rail,-1|s,t,0,5,road,4"
        for capacity in 5, 0:
            self.assert_points("14", f"{ROUTE} --amount 5 --at-most by:rail=2", arcs=arcs.format(capacity))
            self.write("wrong.csv", "cost,kind,flow\n5,nondominated,1:-5\n"
                                    "# partial by request,version 3,set nondominated,limit by:rail <= 2\n")
            self.assertIn('has 5 in "by:rail"', self.run_on(f"{ROUTE} --amount 5 wrong.csv", {}, 1, "verify").stdout)
        self.assert_refused("both ways", f"{ROUTE} --at-least by:rail=2", arcs=arcs.format(5))
        self.assert_points("5", f"{ROUTE} --amount 5 --at-most cost=9", "can run backwards", arcs=arcs.format(5))

    def test_limits_alone_may_bound_the_amount(self):
        arcs = "from,to,by,cost,co2|s,t,rail,1,2|s,t,road,3,5"
        log = self.assert_points("5:10", f"{ROUTE} --amount max --at-most co2=11", arcs=arcs)
        self.assertIn("within the limits is 5", log)
        self.assert_points("5.5:11.0", f"{ROUTE} --amount max --at-most co2=11 --lot 0.5")
        self.assert_refused("no greatest amount", f"{ROUTE} --amount max --at-most by:rail=1", 3)
        self.assert_refused("no flow meets the limits", f"{ROUTE} --amount max --at-most co2=1 --at-least co2=1", 3)

    def random_links(self, chance):
        ends = [chance.sample(range(4), 2) for _ in range(3)] + [[0, 2], [1, 3]]
        return [(*pair, chance.choice([0, 0, 0, -2]), chance.randint(0, 3), by, chance.randint(-1, 5),
                 chance.randint(0, 4)) for pair, by in zip(ends, ["rail", "road"] * 3)]

    def check(self, seed):
        chance = random.Random(seed)
        links, supplies = self.random_links(chance), [chance.randint(1, 4) * sign for sign in (1, 1, -1, -1)]
        most_rail, most_co2, least_co2 = chance.randint(0, 4), chance.randint(2, 14), chance.choice([-99, -99, 2])
        points, unlimited = collections.defaultdict(set), 0
        for flow in itertools.product(*(range(link[2], link[3] + 1) for link in links)):
            sent = [sum(amount * ((link[0] == node) - (link[1] == node)) for link, amount in zip(links, flow))
                    for node in range(4)]
            if not all(min(supply, 0) <= amount <= max(supply, 0) for supply, amount in zip(supplies, sent)):
                continue
            unlimited = max(unlimited, sent[0] + sent[1])
            point = tuple(sum(link[k] * amount for link, amount in zip(links, flow)) for k in (5, 6))
            if sum(map(abs, flow[::2])) <= most_rail and least_co2 <= point[1] <= most_co2:
                points[sent[0] + sent[1]].add(point)
        most = max(points, default=-1)
        front = sorted(point for point in points[most]
                       if not any(other != point and other[0] <= point[0] and other[1] <= point[1]
                                  for other in points[most]))
        files = {"arcs": "|".join(["from,to,lower,capacity,by,cost,co2", *(",".join(map(str, row)) for row in links)]),
                 "nodes": "|".join(["node,supply", *(f"{node},{supply}" for node, supply in enumerate(supplies))])}
        problem = "arcs --supplies nodes --allow-surplus --allow-shortage"
        self.run_on(f"{problem} --at-most by:rail={most_rail} --at-most co2={most_co2} --at-least co2={least_co2} "
                    "--with-flows -o front.json", files, 0)
        self.assertEqual([tuple(point["cost"]) for point in json.loads(self.read("front.json"))["points"]], front)
        report = self.run_on(f"{problem} front.json --threads 1", {}, 0, "verify").stdout
        self.assertNotIn("not certified", report)
        self.assertIn(f"ships more than {most}" if front else "whatever amount", report)
        return "none" if not front else "less" if most < unlimited else "all"

    def test_the_most_is_shipped_that_the_limits_let_through(self):
        seen = collections.Counter()
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                seen[self.check(seed)] += 1
        print(dict(seen))
        self.assertEqual(len(seen), 3)
