"""Plans through the command: at real volumes, after stops, in conflicts, on bad input, and in the manual."""
import json
import random
import re
from fractions import Fraction

from harness import ROOT, ScratchTest

MODES = ROOT / "docs/samples/modes.csv", "--supplies", ROOT / "docs/samples/modes.nodes.csv"
SAVED = "--with-flows", "--checkpoint=saved"


class PlansTest(ScratchTest):
    def result(self, *arguments, **options):
        done = self.flowfront("solve", *arguments, "--format", "json", **options)
        self.log = done.stderr
        self.write("result.json", done.stdout)
        return json.loads(done.stdout, parse_float=Fraction)

    def costs(self, *arguments):
        return [point["cost"] for point in self.result(*arguments)["points"]]

    def route(self, rows, amount):
        return self.write("arcs.csv", "\n".join(rows.split()) + "\n"), "--source=s", "--target=t", f"--amount={amount}"

    def certify(self, *problem, result="result.json"):
        report = self.flowfront("verify", *problem, result).stdout
        self.assertNotRegex(report, "not certified: (?!that the stated ranges|that no point is missing: the result)")
        return report


class RealVolumes(PlansTest):
    def setUp(self):
        super().setUp()
        chance = random.Random(1)
        rows = [f"p{plant},c{shop},{chance.choice(['road', 'rail'])},line{plant},{chance.randint(100, 9999) / 100},"
                f"{chance.randint(1, 999)},{chance.randint(1, 50)}" for plant in range(12) for shop in range(60)]
        self.write("lanes.csv", "\n".join(["from,to,mode,line,cost,co2,days", *rows]))
        self.write("nodes.csv", "\n".join(["node,supply", *(f"p{plant},90000" for plant in range(12)),
                                           *(f"c{shop},-{chance.randint(100, 9999)}" for shop in range(60))]))
        self.problem = "lanes.csv", "--supplies", "nodes.csv", "--allow-surplus", "--objectives=cost,co2,days"
        self.limits = ["--at-most=mode:rail=100001", *(f"--at-most=line:line{plant}=30011" for plant in range(12))]

    def test_the_gap_is_met_alike_on_any_workers(self):
        for question in (["--best=cost", "--budget=co2=80000003"], ["--weights=cost=1,days=2.5"],
                         ["--plans=6"], ["--within=20"]):
            with self.subTest(question=question):
                words = *self.problem, *self.limits, *question, "--gap", "0.001", "--with-flows"
                result = self.result(*words, "--threads", 1)
                self.assertLessEqual(result["proven_gap"], Fraction("0.001"))
                self.assertRegex(self.certify(*self.problem), "certified: no flow .* better than")
                self.assertEqual(self.result(*words, "--threads", 2, ranks=2), result)

    def test_many_limits_that_bind(self):
        rail = [f"--at-most=lane:c{shop} rail={40 + shop}" for shop in range(60)]
        lanes = [row.split(",") for row in self.read("lanes.csv").splitlines()]
        self.write("lanes.csv", "".join(",".join([*row, f"{row[1]} {row[2]}".replace("to mode", "lane")]) + "\n"
                                        for row in lanes))
        for question in ["--best=cost", "--budget=co2=80000003"], ["--plans=5"]:
            result = self.result(*self.problem, *self.limits, *rail, *question, "--gap=0.01", "--with-flows")
            self.assertEqual(len(result["points"]), 5 if len(question) == 1 else 1)
            report = self.flowfront("verify", *self.problem, "result.json", "--time-limit=1", status=None).stdout
            self.assertNotIn("fault:", report)

    def test_a_short_list_of_exact_points(self):
        result = self.result(*self.problem, "--plans", 8, "--with-flows")
        self.assertEqual((len(result["points"]), result["set"]), (8, "supported"))
        self.assertLess(result["proven_within"], 40)
        for name in "cost", "co2", "days":
            self.assertIn(self.costs(*self.problem, "--best", name)[0], [point["cost"] for point in result["points"]])


class Stops(PlansTest):
    """Each item is taken or not, and the best choice would fill an odd budget with even weights."""

    def setUp(self):
        super().setUp()
        chance = random.Random(2)
        weights = [2 * chance.randint(10**5, 10**6) for _ in range(40)]
        self.budget = sum(weights) // 2 | 1
        sums = 1
        for weight in weights:
            sums |= sums << weight
        self.best = (sums & ((2 << self.budget) - 1)).bit_length() - 1
        rows = [f"n{item},n{item + 1},1,{each},{each}" for item, weight in enumerate(weights) for each in (weight, 0)]
        # The last link keeps the weights from having a common divisor.
        rows += ["n40,t,1,0,100000001", "n40,t,1,0,0"]
        self.problem = (self.write("items.csv", "\n".join(["from,to,capacity,gain,load", *rows])),
                        "--source", "n0", "--target", "t", "--maximize", "gain")

    def test_a_stopped_run_states_a_true_bound_and_goes_on(self):
        # So many limits leave no exact form, which would soon end.
        loose = [f"--at-most=gain={10**8 + each}" for each in range(7)]
        words = *self.problem, f"--budget=load={self.budget}", "--best=gain", "--gap=0", *loose, *SAVED
        gains = []
        for _ in range(50):
            result = self.result(*words, "--time-limit", 0.1, status=4)
            if "bound" in result:
                self.assertGreaterEqual(result["bound"], self.best)
            for point in result["points"]:
                gains.append(point["cost"][0])
                self.assertEqual(point["kind"], "near")
                self.assertLessEqual(result["bound"] - gains[-1], gains[-1] * result["proven_gap"] / 100)
            if len(gains) == 3:
                break
        self.assertTrue(gains[0] <= gains[1] <= gains[2] <= self.best)
        self.assertIn("certified: no flow within the budgets and limits is better than the bound",
                      self.certify(*self.problem))
        self.assertIn("another", self.flowfront("solve", *words, "--at-most=gain=9", status=2).stderr)

    def test_a_stopped_exact_run_writes_no_plan_but_logs_one(self):
        problem = self.generate("transport --plants 10 --shops 100 --demand 5000 --objectives 4 --max-cost 100000")
        optima = [self.costs(problem, "--best", k)[0] for k in range(1, 5)]
        words = problem, "--best=1", *(f"--budget={k + 1}={sum(each[k] for each in optima) // 4}" for k in (1, 2, 3))
        near = self.result(*words, "--gap=0.001")
        for _ in range(50):
            self.assertEqual(self.result(*words, *SAVED, "--time-limit=0.2", status=4)["points"], [])
            if told := re.search(r'has (\d+) in "c1", and the bound is (\d+).*--gap', self.log):
                break
        self.assertGreaterEqual(int(told[1]), near["bound"])
        self.assertLessEqual(int(told[2]), near["points"][0]["cost"][0])

    def test_stopped_plans_state_their_gap(self):
        words = *self.problem, f"--at-most=load={self.budget}", "--plans=3", "--gap=0", *SAVED
        while not (result := self.result(*words, "--time-limit", 0.1, status=4))["points"]:
            pass
        gain = max(point["cost"][0] for point in result["points"])
        self.assertLessEqual(self.best - gain, gain * result["proven_gap"] / 100)
        self.certify(*self.problem)


class Limits(PlansTest):
    def test_limits_that_only_fractions_meet(self):
        problem = self.route("from,to,cost,left,right s,t,1,2,1 s,t,2,1,2", 1)
        limits = "--objectives=cost", "--at-most=left=1.5", "--at-most=right=1.5"
        for question in [], ["--best=cost"], ["--best=cost", "--gap=5"], ["--plans=2", "--gap=0"], ["--within=5"]:
            self.assertEqual(self.costs(*problem, *limits, *question), [])
            self.certify(*problem, limits[0])
            self.assertEqual(self.costs(*problem, *limits, *question, "--lot=0.5"), [[Fraction(3, 2)]])
        problem = self.route("from,to,cost,load s,t,1,0 s,t,2,2 s,t,3,5", 1)
        self.assertEqual(self.costs(*problem, limits[0], "--at-most=load=4", "--at-least=load=3"), [])
        self.assertIn("fractions", self.log)

    def test_a_conflict_names_only_its_own(self):
        self.assertEqual(self.costs(*MODES, "--at-least=mode:rail=30001", "--at-most=mode:road=99999"), [])
        self.assertIn('the limit of 30001 on "mode:rail": the best that it can reach is 30000', self.log)
        self.assertEqual(self.costs(*MODES, "--at-most=mode:rail=20000", "--at-most=mode:road=12000",
                                    "--budget=cost=9999999"), [])
        self.assertIn('"mode:road": alone it can reach 8000, and with the others at best 13000', self.log)
        self.assertNotIn("the budget of", self.log)

    def test_cycles_without_a_capacity(self):
        problem = *self.route("from,to,cost,miles s,t,1,1 t,u,2,3 u,t,1,0", 1), "--objectives=cost"
        for gap in [], ["--gap=0"]:
            self.assertEqual(self.costs(*problem, "--at-least=miles=30", "--best=cost", *gap), [[31]])
            self.assertEqual(self.costs(*problem, "--maximize=cost", "--at-most=miles=30", "--best=cost", *gap), [[28]])
        self.assertIn("unbounded", self.flowfront("solve", *problem, "--maximize=cost", "--at-least=miles=3",
                                                  status=3).stderr)

    def test_costs_of_other_formats_and_of_ways_back(self):
        network = self.write("two.min", "p min 2 2\nn 1 4\nn 2 -4\na 1 2 0 4 1 5\na 1 2 0 4 3 1\n")
        self.assertEqual(self.costs(network, "--objectives=1", "--at-most=c2=12"), [[8]])
        problem = self.route("from,to,cost,reverse_cost,toll,reverse_toll t,s,9,1,0,4 s,t,3,-1,1,-1", 2)
        self.assertEqual(self.costs(*problem, "--objectives=cost", "--at-most=toll=5"), [[4]])

    def test_large_numbers_stay_exact(self):
        big = 10**15
        problem = self.route(f"from,to,capacity,cost,load s,t,2,{big},{big + 2} s,t,2,{big + 1},{big + 1} "
                             f"s,t,2,{big + 3},{big}", 3)
        for question in ["--best=cost"], ["--best=cost", "--gap=0"], ["--weights=cost=0.3333333333333333"]:
            self.assertEqual(self.costs(*problem, f"--budget=load={3 * big + 3}", *question),
                             [[3 * big + 4, 3 * big + 3]])

    def test_bad_options_are_refused(self):
        many = [f"--at-most=co2={10**6 + each}" for each in range(10_001)]
        for words, cause in [
                (["--at-most=speed=1"], 'no column "speed"'), (["--at-most=mode:air=1"], 'label "air"'),
                (["--at-least=mode=1"], "COLUMN:LABEL"), (["--at-most=co2=much"], "not a number"),
                (many[:7], "at most 8 together"), ([*many, "--best=cost", "--gap=1"], "at most 10000"),
                ([many[0], "--set=supported"], "only the nondominated set"), (["--gap=1"], "needs --best"),
                ([many[0], "--method=epsilon"], "method auto"), (["--plans=1"], "at least 2"),
                (["--weights=cost=-1"], "negative"), (["--weights=cost=0"], "positive"),
                (["--weights=cost=1,cost=2"], "twice"),
                (["--undirected", "--at-least=mode:rail=1"], "both ways")]:
            with self.subTest(words=words[-3:]):
                self.assertIn(cause, self.flowfront("solve", *MODES, *words, status=2).stderr)
        for command in "flows", "costs", "convert":
            self.assertIn("limits", self.flowfront(command, *MODES, many[0], status=2).stderr)
        self.assertEqual(len(self.costs(*MODES, *many[:-1], "--best=cost", "--gap=1")), 1)

    def test_weights_too_far_apart_are_rounded_and_the_log_says_so(self):
        self.assertEqual(self.costs(*MODES, "--weights=cost=1e-18,co2=1e9"), self.costs(*MODES, "--best=co2"))
        self.assertIn("digits", self.flowfront("solve", *MODES, "--weights=cost=1e-18,co2=1e9").stderr)


class Results(PlansTest):
    def expect_fault(self, fault, result):
        report = self.flowfront("verify", *MODES, self.write("wrong.json", json.dumps(result, default=float)), status=1)
        self.assertRegex(report.stdout, f"fault: .*{fault}")

    def test_verify_finds_each_false_claim(self):
        limit = "--at-most=mode:rail=20000"
        best = self.result(*MODES, limit, "--budget=co2=400000", "--best=cost", "--gap=0.001", "--with-flows")
        self.expect_fault("better than the bound", {**best, "bound": best["points"][0]["cost"][0] + 1})
        self.expect_fault("further from the point", {**best, "bound": 1000})
        self.expect_fault("the limit is 19000", {**best, "selection": {
            **best["selection"], "limits": [{"name": "mode:rail", "at_most": 19000}]}})
        plans = self.result(*MODES, limit, "--plans=4", "--gap=0.001", "--with-flows")
        self.expect_fault("within 1%", {**plans, "proven_within": 1})
        self.expect_fault("best value of each", {**plans, "points": plans["points"][1:], "proven_within": 100})
        self.expect_fault("more points", {**plans, "selection": {**plans["selection"], "plans": 3}})
        self.expect_fault("in all objectives", {**plans, "selection": {
            **plans["selection"], "limits": [{"name": "mode:rail", "at_most": 21000}]}})
        weighted = self.result(*MODES, "--weights=cost=1")
        self.expect_fault("is the best", {**weighted, "selection": {"weights": [{"objective": "co2", "value": 1}]}})
        self.assertIn("not solved under", self.flowfront("verify", *MODES, "result.json", limit, status=1).stdout)

    def test_both_formats_record_the_question(self):
        for question in ["--weights=cost=1,co2=0.5", "--gap=0.01"], ["--plans=3", "--gap=0.01"]:
            reports = set()
            for name in "plan.csv", "plan.json":
                self.flowfront("solve", *MODES, *question, "--at-least=mode:barge=10.5", "--with-flows", "-o", name)
                reports.add(self.certify(*MODES, result=name))
                self.assertIn("limit mode:barge &#62;= 10.5", self.flowfront("plot", name).stdout)
            self.assertEqual(len(reports), 1)
            self.assertRegex(self.read("plan.csv"), "\n# partial by request,version 3,")


class Manual(PlansTest):
    def test_each_example_prints_what_the_page_shows(self):
        (self.folder / "docs").symlink_to(ROOT / "docs")
        examples = re.findall(r"```sh\n([^`]*)```\n\n```text\n([^`]*)```", (ROOT / "docs/plans.md").read_text())
        self.assertGreaterEqual(len(examples), 6)
        for code, shown in examples:
            self.assertEqual(self.call("bash", "-c", f'flowfront() {{ "$FLOWFRONT" "$@"; }}\n{code}').stdout, shown)
