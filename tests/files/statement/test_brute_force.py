"""Random combinations of the ways to state a problem, against brute force on the user's own terms."""
import collections
import json
import math
import os
import random
from fractions import Fraction

from harness import ScratchTest
from stated_problem import Problem, answers

SEEDS = math.ceil(100 * float(os.environ.get("FLOWFRONT_TEST_SCALE", 1)))
MOST_FLOWS = 6000


class BruteForce(ScratchTest):
    def ask(self, command, *more, **options):
        done = self.flowfront(command, "arcs.csv", "--supplies", "nodes.csv", *self.problem.options(), *more, **options)
        if "infinitely many" not in done.stderr or not self.problem.ships_any:  # That cycle leads through the pool.
            self.assertNotRegex(done.stdout + done.stderr, r"\((exit|surplus|shortage|any amount)\)")
        return done

    def json(self, command, *more, **options):
        text = self.ask(command, "--format", "json", "--threads", 1, *more, **options).stdout
        return text, json.loads(text, parse_float=Fraction)

    def flow_of(self, entry):
        amounts = dict(entry["flow"])
        self.assertLessEqual(set(amounts), set(range(1, len(self.problem.links) + 1)))
        return tuple(Fraction(amounts.get(row + 1, 0)) / self.problem.lot for row in range(len(self.problem.links)))

    def check_points(self, front):
        text, result = self.json("solve", "--set", "nondominated", "--with-flows")
        self.assertEqual([tuple(point["cost"]) for point in result["points"]], front)
        for point in result["points"]:
            self.assertEqual(self.problem.judge(self.flow_of(point)), (self.shipped, tuple(point["cost"])))
        self.assertIn("every flow is feasible", self.ask("verify", self.write("front.json", text)).stdout)

        self.ask("convert", "-o", "plain.csv")
        rows = self.flowfront("solve", "plain.csv", "--supplies", "plain.supplies.csv", "--set", "nondominated").stdout
        self.assertEqual([tuple(map(Fraction, row.split(",")[:2])) for row in rows.splitlines()[1:]], front)
        return result

    def check_verify_finds_a_changed_flow(self, result):
        point = result["points"][0]
        changed = list(self.flow_of(point))
        row = self.problem.chance.randrange(len(changed))
        changed[row] += self.problem.chance.choice([-1, 1])
        allowed = changed[row] in self.problem.amounts_of(self.problem.links[row], 99)
        is_right = allowed and self.problem.judge(changed) == (self.shipped, tuple(point["cost"]))
        point["flow"] = [[row + 1, amount * self.problem.lot] for row, amount in enumerate(changed) if amount]
        report = self.ask("verify", self.write("changed.json", json.dumps(result, default=float)), status=1 - is_right)
        self.assertEqual("fault: the flow of point 1" in report.stdout, not is_right)

    def check_flows(self, flows, efficient, ranks):
        listed = self.json("flows", ranks=ranks)[1]["flows"]
        self.assertEqual(sorted((self.flow_of(entry), tuple(entry["cost"])) for entry in listed),
                         sorted((flow, flows[flow]) for flow in efficient))
        counted = self.ask("flows", "--count", ranks=ranks)
        self.assertEqual(int(counted.stdout), len(efficient))
        return "both ways at once" in counted.stderr

    def check(self, seed):
        problem = self.problem = Problem(random.Random(seed))
        # No efficient flow puts more on a link than all the limits together, unless infinitely many do.
        enough = sum(supply for supply in problem.supplies if 0 < supply < 99) + sum(
            max(link.capacity or 0, link.back and link.back[0] or 0) for link in problem.links) + sum(
            limit or 0 for limit in problem.limits) + sum(problem.minimums)
        if math.prod(len(problem.amounts_of(link, enough + 1)) for link in problem.links) > MOST_FLOWS:
            return "too large"
        self.write("arcs.csv", problem.arc_table())
        self.write("nodes.csv", problem.node_table())
        self.shipped, flows = problem.flows(enough)
        more_shipped, more_flows = problem.flows(enough + 1)
        if not flows or more_shipped > self.shipped:
            self.assertRegex(self.ask("solve", status=3).stderr, "unbounded" if flows else "infeasible|do not balance")
            return "no answer"
        front, efficient = answers(flows)
        self.check_verify_finds_a_changed_flow(self.check_points(front))
        if answers(more_flows)[1] != efficient:
            self.assertIn("infinitely many", self.ask("flows", status=3).stderr)
            return "endless"
        has_repeats = self.check_flows(flows, efficient, ranks=0)
        if has_repeats and not self.outcomes["repeats"]:
            self.check_flows(flows, efficient, ranks=2)
        return "repeats" if has_repeats else "listed"

    def test_solve_flows_verify_and_convert(self):
        self.outcomes = collections.Counter()
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                self.outcomes[self.check(seed)] += 1
        print(dict(self.outcomes))
        self.assertGreater(self.outcomes["listed"], SEEDS / 4)
