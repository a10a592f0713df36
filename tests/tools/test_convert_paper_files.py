from harness import ROOT, ScratchTest

TOOL = ROOT / "tools/convert-paper-files"
PUBLISHED = """c   Random seed:          42
p min 3 4
n 1 2
n 3 -2
a 2 3 0 2 5
a 1 3 0 2 6
a 2 1 0 2 7
a 1 2 0 2 8
"""


class ConvertPaperFiles(ScratchTest):
    def test_costs_are_drawn_in_a_stable_order_of_tails_and_arcs_keep_their_places(self):
        self.call(TOOL, self.write("instance_7", PUBLISHED), "-o", "out")
        # With the seed 42, Python draws 2, 1, 5, 4.
        self.assertEqual(self.read("out/instance_7.min").splitlines()[-4:],
                         ["a 2 3 0 2 5 5", "a 1 3 0 2 6 2", "a 2 1 0 2 7 4", "a 1 2 0 2 8 1"])
        self.assertEqual(self.flowfront("solve", "out/instance_7.min").stdout, "c1,c2,kind\n12,4,extreme\n")

    def test_a_bad_file_is_named_and_nothing_is_written(self):
        for text, message in [(PUBLISHED.partition("\n")[2], "bad: no .Random seed"),
                              (PUBLISHED.replace("0 2 6", "0 2 6 1"), "bad:6: expected a TAIL"),
                              (PUBLISHED.replace("a 2 3 0 2 5\n", ""), "bad: .* 3 arcs")]:
            done = self.call(TOOL, self.write("good", PUBLISHED), self.write("bad", text), "-o", "out", status=1)
            self.assertRegex(done.stderr, message)
            self.assertFalse(self.exists("out"))
