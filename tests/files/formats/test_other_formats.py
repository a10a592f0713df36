"""TNTP and DIMACS as they are published, and the formats that are refused by name."""
from reading import ReadingTest

ROUTE = "net --source 1 --target 3"
METADATA = "<NUMBER OF LINKS> 3|<END OF METADATA>|"


class Formats(ReadingTest):
    def test_tntp_with_a_column_that_has_no_name(self):
        links = "|\t1\t2\t9\t1\t5\t7;|\t2\t3\t9\t2\t6\t7;|\t3\t1\t9\t1\t1\t7;"
        for names in "length\tfree_flow_time\t\t;", "length\tfree_flow_time", "length\t\tfree_flow_time\t;":
            points = "3:14" if "length\t\t" in names else "3:11"
            self.assert_points(points, ROUTE, net=f"{METADATA}~\tinit_node\tterm_node\tcapacity\t{names}{links}")

    def test_tntp_with_an_empty_cell(self):
        net = METADATA + "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\t;|\t1\t3\t{}\t1\t\t4\t;|" + (
            "\t1\t2\t9\t1\t5\t4\t;|\t2\t3\t9\t2\t6\t\t;")
        self.assert_points("3:11", ROUTE, net=net.format(0))
        self.assert_refused('"free_flow_time", the cell is empty', ROUTE, net=net.format(5))

    def test_many_dimacs_comments_with_tabs(self):
        self.assert_points("4", ROUTE, net="c\tnote|" * 25 + "c----|" * 25 + "p sp 3 1|a 1 3 4")

    def test_other_formats_are_named(self):
        formats = {"MPS": "* note|" * 30 + "NAME plan|ROWS| N cost|COLUMNS| x cost 1|ENDATA",
                   "LP format": "\\ note|Minimize| cost: 2 x + 3 y|Subject To| one: x + y = 1|End",
                   "the LP": "min: 2x + 3y;|x + y = 1;",
                   "read_graphml": '<?xml version="1.0"?><graphml><graph/></graphml>',
                   "read_gml": "graph [|node [|id 1|]|]"}
        for name, text in formats.items():
            for words in "net", ROUTE, "net --matrix":
                self.assert_refused(name, words, net=text)
        for words in "net", ROUTE:
            self.assert_refused("p max.*--amount max", words, net="p max 3 1|n 1 s|n 3 t|a 1 3 4")
        self.assert_points("4", ROUTE, net="Minimize|from,to,km|1,3,4")

    def test_written_dimacs_has_only_numbers_and_is_read_back_as_it_was(self):
        files = {"arcs": "from,to,capacity,cost|a,b,,1|b,a,999,-2"}
        text = self.run_on("arcs --source a --target b --amount 5", files, 0, "convert").stdout
        self.assertIn("\na 1 2 0 9999 1\na 2 1 0 999 -2\n", text)
        self.assertIn("x1 >= 0\n", self.run_on("net --format lp", {"net": text}, 0, "convert").stdout)
