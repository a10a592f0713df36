"""table, report, verify and plot on results as people keep them, and beside networks that have changed."""
import json

from harness import FLOWFRONT, ScratchTest

LINES = "from,to,line,cost,hours\ns,t,L1,2,3\ns,t,L2,2,3\ns,t,L3,5,1\n"
ROUTE = "arcs.csv", "--source=s", "--target=t", "--amount=6"
LIMIT = "--at-most=line:L1=0"
OBJECTIVES = "--objectives=cost,hours"


class Limits(ScratchTest):
    def setUp(self):
        super().setUp()
        self.write("arcs.csv", LINES)

    def test_the_result_says_which_column_has_labels(self):
        for name in "plan.csv", "plan.json":
            for flows in [], ["--with-flows"]:
                self.flowfront("solve", *ROUTE, LIMIT, "--at-most=line:L1=3", "--best=cost", *flows, "-o", name)
                for stated in [], ["--at-most=Line (id):l1=0.0"]:
                    self.assertTrue(self.flowfront("table", *ROUTE, name, *stated).stdout.endswith("1\ns,t,L2,2,3,6\n"))
                    self.assertNotIn("not certified", self.flowfront("verify", *ROUTE, name, *stated).stdout)
                self.assertIn("line:L1 is at most 0", self.flowfront("report", *ROUTE, name).stdout)
        result = json.loads(self.read("plan.json"))
        self.write("sorted.json", json.dumps(result, sort_keys=True))
        self.assertIn("L2,2,3,6", self.flowfront("table", *ROUTE, "sorted.json").stdout)

    def test_a_stored_flow_that_breaks_a_limit_is_refused(self):
        for limit, fault in (LIMIT, '6 in "line:L1", and the limit is 0'), ("--at-least=line:L2=6", '0 in "line:L2"'):
            self.write("arcs.csv", LINES)
            self.flowfront("solve", *ROUTE, limit, "--best=cost", "--with-flows", "-o", "plan.csv")
            self.write("arcs.csv", LINES.replace("L1", "L0").replace("L2", "L1").replace("L0", "L2"))
            for command in "table", "report":
                done = self.flowfront(command, *ROUTE, OBJECTIVES, "plan.csv", status=2)
                self.assertIn(fault, done.stderr)
        piped = 'cat plan.csv | "$0" table "$@" -'
        self.assertIn("the limit is 6", self.call("bash", "-c", piped, FLOWFRONT, *ROUTE, OBJECTIVES, status=2).stderr)
        piped = 'cat plan.csv | "$0" table <(cat arcs.csv) "$@" -'
        self.assertIn("not checked", self.call("bash", "-c", piped, FLOWFRONT, *ROUTE[1:], OBJECTIVES).stderr)

    def test_a_result_without_its_last_row_is_partial_and_limited(self):
        for question in ["--best=cost"], ["--best=cost", "--gap=1", "--with-flows"]:
            rows = self.flowfront("solve", *ROUTE, LIMIT, *question).stdout
            self.write("plan.csv", rows[:rows.index("#")])
            self.assertIn("L2,2,3,6", self.flowfront("table", *ROUTE, LIMIT, "plan.csv").stdout)
            report = self.flowfront("verify", *ROUTE, LIMIT, "plan.csv").stdout
            self.assertIn("not certified: that no point is missing: the result does not say", report)
            page = self.flowfront("report", *ROUTE, LIMIT, "plan.csv").stdout
            self.assertIn("line:L1 is at most 0", page)
            self.assertIn("Nothing is proven of the plans that are not here", page)
            self.assertNotIn("stopped early", page)
        self.assertIn("Nothing is proven of the plans", self.flowfront("report", *ROUTE, OBJECTIVES, "plan.csv").stdout)
        self.assertIn("the limit is 5", self.flowfront("verify", *ROUTE, "--at-most=line:L2=5", "plan.csv",
                                                       status=1).stdout)
        self.flowfront("solve", *ROUTE, OBJECTIVES, "-o", "free.csv")
        self.assertIn("not solved under", self.flowfront("table", *ROUTE, LIMIT, "free.csv", status=2).stderr)


class AddedColumns(ScratchTest):
    def test_an_index_and_notes_change_nothing(self):
        self.write("arcs.csv", LINES)
        solve = "solve", *ROUTE, LIMIT, "--budget=cost=15", "--with-flows"
        header, *rows, last = (row.split(",") for row in self.flowfront(*solve, "--format=csv").stdout.splitlines())

        def outputs(place, name, cells, on_last):
            lines = [[*row[:place], cell, *row[place:]] for row, cell in zip([header, *rows, last],
                                                                             [name, *cells, on_last])]
            self.write("plans.csv", "".join(",".join(line) + "\n" for line in lines))
            return [self.flowfront(command, *ROUTE, "plans.csv").stdout for command in ("table", "verify", "report")]

        self.flowfront(*solve, "-o", "plans.csv")
        picture = self.flowfront("plot", "plans.csv").stdout
        expected = outputs(99, "", ["", ""], "")
        self.assertIn("L3,5,1,0,1", expected[0])
        for added in ((0, "", "01", "2"), (0, "Unnamed: 0", "01", ""), (0, "note", ["#1", ""], ""),
                      (2, "comment", ["", "3"], ""), (3, "note", ["#1", "dear"], ""), (99, "score", "12", ""),
                      (99, "", ["take this", ""], ""), (0, "plan", "12", ""), (0, "Bemerkung", ["#1", "gut"], "")):
            with self.subTest(added=added):
                self.assertEqual(outputs(*added), expected)
                if added[1] not in ("plan", "Bemerkung"):
                    self.assertEqual(self.flowfront("plot", "plans.csv").stdout, picture)

    def test_a_spreadsheets_error_is_no_comment(self):
        self.write("arcs.csv", LINES)
        self.write("plans.csv", "cost,hours,kind\n#DIV/0!,18,extreme\n30,6,extreme\n")
        self.assertIn("not a number", self.flowfront("table", *ROUTE, OBJECTIVES, "plans.csv", status=2).stderr)
        self.write("plans.csv", "cost,kind,hours\n# 12,extreme,18\n30,extreme,6\n")
        self.assertIn("plan 1\ns,t,L3,5,1,6\n", self.flowfront("table", *ROUTE, OBJECTIVES, "plans.csv").stdout)

    def test_a_further_objective_is_no_note(self):
        self.write("arcs.csv", LINES)
        self.flowfront("solve", *ROUTE, OBJECTIVES, "-o", "plans.csv")
        done = self.flowfront("table", *ROUTE, "--objectives=cost", "plans.csv", status=2)
        self.assertIn('the result has the objectives "cost", "hours"', done.stderr)


class ForSpreadsheets(ScratchTest):
    def table(self, content, *more):
        (self.folder / "cost.csv").write_bytes(content)
        problem = "cost.csv", "--source=s", "--target=Köln", "--amount=2.5", "--lot=0.125", *more
        self.flowfront("solve", *problem, "-o", "front.csv")
        return self.flowfront("table", *problem, "front.csv").stdout

    def test_a_table_has_the_mark_and_the_comma_that_excel_needs(self):
        text, table = "from;to;cost\ns;Köln;3\n", "from;to;cost;plan 1\ns;Köln;3;2,500\n"
        self.assertEqual(self.table(text.encode()), table)
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            self.assertEqual(self.table(text.encode(encoding)), "\ufeff" + table)
        self.assertIn(";3.5;2.500", self.table(text.replace("3", "3.5").encode()))
        self.assertIn(";3;2.500", self.table(text.encode(), "--decimal-mark=point"))
        self.assertEqual(self.table(";s;Köln\ns;;3,5\nKöln;;\n".encode("utf-8-sig"), "--adjacency"),
                         "\ufefffrom;to;capacity;cost;plan 1\ns;Köln;;3,5;2,500\n")

    def test_no_text_goes_under_the_name_of_a_workbook(self):
        network = self.generate("grid")
        for words in (["solve", network, "-o"], ["solve", network, "--format=csv", "-o"], ["flows", network, "-o"],
                      ["costs", network, "-o"], ["solve", network, "--facets"], ["generate", "grid", "-o"]):
            for name in "plans.xlsx", "PLANS.XLS", "plans.ods":
                self.assertIn("writes no", self.flowfront(*words, name, status=2).stderr)
                self.assertFalse(self.exists(name))
