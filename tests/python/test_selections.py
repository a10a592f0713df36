"""Budgets, the best point and coverage, through the package and the command, against the whole front."""
import json

import numpy as np
from matplotlib.figure import Figure

import flowfront
from harness import ROOT, ScratchTest

SAMPLES = ROOT / "docs/samples"


class Selections(ScratchTest):
    def setUp(self):
        super().setUp()
        self.words = SAMPLES / "routes.csv", "--supplies", SAMPLES / "supplies.csv", "--objectives", "cost,hours"
        self.network = flowfront.read(self.words[0], supplies=self.words[2], objectives=["cost", "hours"])
        self.whole = flowfront.solve(self.network, set="nondominated").points

    def test_the_manual_shows_the_best_point_within_a_budget(self):
        shown = self.flowfront("solve", *self.words, "--budget", "cost=70", "--best", "hours").stdout
        self.assertIn(f"```text\n{shown}```", (ROOT / "docs/getting-started.md").read_text())
        front = flowfront.solve(self.network, budget={"cost": 70}, best="hours")
        self.assertEqual(front.points.tolist(), [[70, 104]])
        self.assertEqual(front.selection, ("budget cost <= 70.00", "best hours"))

    def test_budgets_keep_their_part_of_the_front(self):
        front = flowfront.solve(self.network, set="nondominated", budget={"cost": 80.749, "hours": np.int64(110)})
        self.assertEqual(front.points.tolist(), self.whole[(self.whole <= [80.749, 110]).all(axis=1)].tolist())
        self.assertTrue(front.complete and flowfront.verify(self.network, front))

    def test_a_budget_that_nothing_meets(self):
        front = flowfront.solve(self.network, budget={"cost": 1}, best="hours")
        self.assertEqual((front.points.shape, len(front.kinds), front.to_pandas().shape), ((0, 2), 0, (0, 3)))
        self.assertIn("0 nondominated points, selected by", front.plot(Figure().subplots()).get_title())

    def test_within_covers_the_front_and_says_so(self):
        front = flowfront.solve(self.network, set="nondominated", within=10)
        steps = np.ptp(self.whole, axis=0) / 10
        self.assertLessEqual(len(front), 12)
        self.assertTrue(all((front.points <= point + steps).all(axis=1).any() for point in self.whole))
        self.assertIn("selected by within 10%", repr(front))
        self.assertNotIn("hull", [line.get_label() for line in front.plot(Figure().subplots()).lines])
        front.write(self.folder / "front.json")
        result = json.loads(self.read("front.json"))
        self.assertEqual((result["version"], result["selection"]), (2, {"within": 10}))
        self.assertIn("selected by within 10%", self.flowfront("plot", "front.json").stdout)
