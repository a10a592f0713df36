"""What the command adds to the verifier: the user's own terms, the recorded question, and the time limit."""
import json

from harness import ScratchTest

# Two half lots go from A to C, directly or through B. The second row is used backwards.
LINKS = "from,to,capacity,cost,hours\nA,B,1,1,4\nC,B,1,1,4\nA,C,1,8,2\n"
STATED = "links.csv", "--undirected", "--lot", 0.5, "--source", "A", "--target", "C", "--amount", 1
ROWS = "2.0,8.0,extreme", "5.0,5.0,supported", "8.0,2.0,extreme"


class VerifyCommand(ScratchTest):
    def report(self, rows, *options, status=0):
        self.write("links.csv", LINKS)
        result = self.write("result.csv", "\n".join(["cost,hours,kind", *rows, ""]))
        return self.flowfront("verify", *STATED, result, *options, status=status).stdout

    def test_a_missing_point_has_a_flow_in_the_users_terms(self):
        self.assertNotIn("not certified", self.report(ROWS))
        self.assertIn("certified: no point of the extreme set is missing", self.report(ROWS[::2]))
        self.assertIn("fault: the point (5.0, 5.0) is missing; it has the flow 1:0.5 2:-0.5 3:0.5\n",
                      self.report(ROWS[::2], "--set", "nondominated", status=1))

    def test_flows_are_read_in_the_users_terms(self):
        self.write("links.csv", LINKS)
        result = self.flowfront("solve", *STATED, "--with-flows").stdout
        self.assertIn("certified: every flow is feasible",
                      self.flowfront("verify", *STATED, self.write("right.csv", result)).stdout)
        wrong = self.write("wrong.csv", result.replace("2:-0.5", "2:0.5"))
        self.assertIn("fault: the flow of point 2", self.flowfront("verify", *STATED, wrong, status=1).stdout)

    def test_a_result_is_held_to_its_own_question(self):
        for question, right, claim, wrong, fault in (
                ("budget cost <= 5.2", ROWS[:2], "no point of the nondominated set within the budgets is missing",
                 ROWS[:1], "(5.0, 5.0) is missing"),
                ("budget cost <= 5.2,best hours", ROWS[1:2], 'the point is the best in "hours" within the budgets',
                 ROWS[:1], "(5.0, 5.0) is better"),
                ("budget cost <= 1,best hours", [], "there is no flow within the budgets",
                 ROWS[:1], "(2.0, 8.0) is not within the budgets"),
                ("within 50%", ROWS[1:2], "each point of the nondominated set is within 50% of a listed point",
                 ROWS[:1], "(8.0, 2.0) is not within a step")):
            with self.subTest(question):
                record = f"# partial by request,version 2,set nondominated,{question}"
                report = self.report([*right, record])
                self.assertIn(f"\ncertified: {claim}\n", report)
                self.assertNotIn("not certified", report)
                self.assertIn(fault, self.report([*wrong, record], status=1))

    def test_a_time_limit_leaves_corners_open_and_says_so(self):
        # No sum of these is 500 modulo 1000, which only trying them all can show.
        weights = [1000 * (1 + item * 37 % 101) + item % 2 for item in range(60)]
        network = self.write("hard.min", f"p min 1 {len(weights)}\n" + "".join(
            f"a 1 1 0 1 {weight} {-weight}\n" for weight in weights))
        absent = sum(weights) // 2000 * 1000 + 500
        result = self.write("claim.csv", f"c1,c2,kind\n{absent},{-absent},supported\n# partial\n")
        report = self.flowfront("verify", network, result, "--time-limit", 1, "--threads", 2, status=4).stdout
        self.assertIn("not certified: that some flow has each point: 1 of 1 corners are open, because the check was "
                      "stopped", report)
        self.assertTrue(report.endswith("partial: no fault found before the stop\n"), report)


class Weights(ScratchTest):
    def test_those_of_solve_are_certified(self):
        self.write("links.csv", "from,to,capacity,cost,joy\nA,C,2,1.25,1\nA,C,2,2,8\nA,C,2,7.5,9\n")
        problems = [["links.csv", "--source=A", "--target=C", "--amount=3", "--maximize=joy"],
                    *([self.generate(f"assignment --size 4 --objectives {k}", f"{k}.min")] for k in (2, 3, 5))]
        for problem in problems:
            for name in "front.json", "front.csv":
                self.flowfront("solve", *problem, "--set=nondominated", "--with-weights", "-o", name)
                report = self.flowfront("verify", *problem, name).stdout
                self.assertRegex(report, "(?m)^certified: each point is optimal")

    def test_wrong_ones_are_faults(self):
        self.write("links.csv", LINKS)
        result = json.loads(self.flowfront("solve", *STATED, "--with-weights", "--format=json").stdout)
        for point, weights, fault in ((0, [1, 2], r"\(8.0, 2.0\) has a lower"), (0, [1, 1], "is optimal too"),
                                      (1, [10**30, 10**30 + 1], "has a lower"), (0, [1, 0], "positive"),
                                      (0, [-2, -1], "positive"), (0, [2], "positive")):
            points = [{**each, "weights": weights} if index == point else each
                      for index, each in enumerate(result["points"])]
            self.write("wrong.json", json.dumps({**result, "points": points}))
            self.assertRegex(self.flowfront("verify", *STATED, "wrong.json", status=1).stdout, f"fault: .*{fault}")
        for price, status in ("1", 0), ("0.999999999999999", 0), ("0.9999", 1), ("2", 1), ("dear", 1):
            self.write("prices.csv", f"cost,hours,kind,hours price\n{ROWS[0]},0.5\n{ROWS[1]},{price}\n{ROWS[2]},2\n")
            self.flowfront("verify", *STATED, "prices.csv", status=status)
