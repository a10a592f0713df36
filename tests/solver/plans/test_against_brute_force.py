"""Limits, weights, plans and gaps on random small problems, against every flow."""
import collections
import json
import math
import os
import random
from fractions import Fraction

from harness import ScratchTest
from limited_problem import Problem, front_of, is_no_worse, least_percent, optima_of

SEEDS = math.ceil(30 * float(os.environ.get("FLOWFRONT_TEST_SCALE", 1)))
FIRST_SEED = int(os.environ.get("FLOWFRONT_TEST_SEED", 0))


class BruteForce(ScratchTest):
    def run_on_problem(self, command, *more):
        return self.flowfront(command, "arcs.csv", "--supplies", "nodes.csv", "--threads", 1, *self.problem.stating(),
                              *more)

    def solve(self, *question, verified_share=0.5):
        """The listed points, once their flows have been checked here and the whole result by verify."""
        problem = self.problem
        # Slices of no length store and split every task at every chance.
        restless = ["--slice", 0] * (problem.chance.random() < 0.3)
        done = self.run_on_problem("solve", "--format", "json", "--with-flows", *problem.bounds(), *restless, *question)
        self.log, self.result = done.stderr, json.loads(done.stdout, parse_float=Fraction)
        self.kinds = {entry["kind"] for entry in self.result["points"]}
        listed = [tuple(sign * cost for sign, cost in zip(problem.signs, entry["cost"]))
                  for entry in self.result["points"]]
        for point, entry in zip(listed, self.result["points"]):
            flow = tuple(Fraction(dict(entry["flow"]).get(row + 1, 0)) / problem.lot
                         for row in range(len(problem.links)))
            self.assertIn(flow, problem.flows)
            self.assertEqual(problem.point(flow), point)
            self.assertIn(point, self.points)
        if self.result["set"] == "nondominated":
            self.assertEqual(bool(listed), bool(self.points))
        if problem.chance.random() < verified_share:
            report = self.run_on_problem("verify", self.write("result.json", done.stdout)).stdout
            self.assertNotRegex(report, "not certified: (?!that the stated ranges)")
        return listed

    def check_one_plan(self, question, value_of, sign, has_exact_answer):
        best = sorted(self.points, key=lambda point: (value_of(point), point))[:1]
        if has_exact_answer:
            self.assertEqual(self.solve(*question), best)
        self.assertEqual(self.solve(*question, "--gap", 0), best)
        gap = self.problem.chance.choice([1, 10, 40])
        for point in self.solve(*question, "--gap", gap):
            value, bound = value_of(point), sign * self.result["bound"]
            self.assertLessEqual(bound, value_of(best[0]))
            self.assertLessEqual(value - bound, abs(value) * gap / 100)
            self.assertEqual(self.kinds, {"near"})

    def check_spread(self, question, gap):
        problem = self.problem
        listed = self.solve("--set", "nondominated", *question, *(["--gap", gap] if gap is not None else []))
        if not listed:
            return
        for point in listed:
            beaten = [cost - abs(cost) * (gap or 0) / 100 for cost in point]
            self.assertFalse([other for other in self.points if all(a < b for a, b in zip(other, beaten))])
        if not gap:
            self.assertLessEqual(set(listed), set(front_of(self.points)))
        ranges = [max(costs) - min(costs) for costs in zip(*optima_of(set(map(problem.point, problem.flows))))]
        if problem.limits and gap:
            ranges = self.result["ranges"]
        elif problem.limits:
            self.assertEqual(self.result["ranges"], ranges)
        needed = least_percent(listed, front_of(self.points), ranges)
        if question[0] == "--within":
            self.assertLessEqual(needed, question[1])
            return
        self.assertLessEqual(len(listed), question[1])
        for k, optimum in enumerate(optima_of(self.points)):
            least = min(point[k] for point in listed)
            self.assertTrue(least - optimum[k] <= abs(least) * gap / 100 if gap else optimum in listed)
        self.assertTrue(needed <= self.result.get("proven_within", math.inf) <= needed * Fraction(3, 2), needed)
        if len(listed) < question[1]:
            self.assertTrue(all(any(is_no_worse(one, point) for one in listed) for point in self.points))

    def check(self, seed):
        chance = random.Random(seed)
        problem = self.problem = Problem(chance, chance.choice([0, 1, 1, 2, 3, 10]))
        if not problem.all_flows:
            return "no flow"
        for name, table in zip(["arcs.csv", "nodes.csv"], problem.tables()):
            self.write(name, table)
        self.points = set(filter(problem.is_affordable, map(problem.point, problem.flows)))
        count = len(problem.names)
        is_exact = count + len(problem.limits) <= 8
        if is_exact and problem.limits:
            self.assertEqual(sorted(self.solve()), front_of(self.points))
            self.assertEqual((self.result["set"], self.result["version"]), ("nondominated", 3))
            self.assertLessEqual(self.kinds, {"nondominated"})
        k = chance.randrange(count)
        self.check_one_plan(["--best", problem.names[k]], lambda point: point[k], problem.signs[k], is_exact)
        weights = [chance.choice(["1", "0.5", "2.25"] + ["0"] * (index != k)) for index in range(count)]
        self.check_one_plan(["--weights", ",".join(map("=".join, zip(problem.names, weights)))],
                            lambda point: sum(Fraction(weight) * cost for weight, cost in zip(weights, point)), 1,
                            is_exact)
        for gap in [None] * is_exact + [chance.choice([0, 2, 20])]:
            self.check_spread(["--plans", count + chance.choice([0, 1, 3, 40])], gap)
            self.check_spread(["--within", chance.choice([0, 10, 30])], gap)
        for smaller_set in ["extreme", "supported"] * (not problem.limits):
            self.solve("--set", smaller_set, "--plans", count + 1, verified_share=1)
        if self.points:
            return "solved"
        self.solve("--best", problem.names[0], "--gap", 1)
        self.assertIn("warning: no flow", self.log)
        return "conflict"

    def test_every_question(self):
        outcomes = collections.Counter()
        for seed in range(FIRST_SEED, FIRST_SEED + SEEDS):
            with self.subTest(seed=seed):
                outcomes[self.check(seed)] += 1
        print(dict(outcomes))
        self.assertGreater(outcomes["solved"], SEEDS / 3)
