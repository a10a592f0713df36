"""What a plot shows, read back from its SVG."""
import collections
import re
from xml.etree import ElementTree

from harness import ScratchTest

SVG = "{http://www.w3.org/2000/svg}"


class Plots(ScratchTest):
    def plot(self, *files):
        return ElementTree.fromstring(self.flowfront("plot", *files).stdout)

    def markers(self, picture):
        """The places of each style's markers, without the one in the legend."""
        places = collections.defaultdict(list)
        for use in picture.iter(f"{SVG}use"):
            places[use.get("{http://www.w3.org/1999/xlink}href")].append((float(use.get("x")), float(use.get("y"))))
        return [spots[1:] for spots in places.values()]

    def parabola(self, size):
        rows = "".join(f"{48000000 + 10000 * x},{(size - x)**2},extreme\n" for x in range(size))
        return self.write("front.csv", "cost,co2,kind\n" + rows)

    def test_every_point_and_every_corner_of_the_hull_is_drawn(self):
        picture = self.plot(self.parabola(252))
        spots, = self.markers(picture)
        self.assertEqual(len(set(spots)), 252)
        hull = max((path.get("d") for path in picture.iter(f"{SVG}path")), key=len)
        self.assertEqual([tuple(map(float, pair.split())) for pair in re.split("[ML]", hull)[1:]], spots)
        self.assertLessEqual({"48.0M", "50.5M", "60,000"}, set(picture.itertext()))

    def test_a_lone_point_beside_a_crowd_is_shaded_too(self):
        rows = "".join(f"{x},{3000 - x},unsupported\n" for x in range(3000))
        picture = self.plot(self.write("front.csv", f"a,b,kind\n{rows}9000000,-9000000,unsupported\n"))
        shades = [path.get("d") for path in picture.find(f"{SVG}g")]
        self.assertEqual([shade.count("M") for shade in shades], [1, 1])

    def test_other_points_lie_on_the_same_axes(self):
        self.write("front.csv", "cost,co2,kind\n1,30,extreme\n2.5,10,extreme\n")
        for name, text in {
            "result.csv": "co2,cost,kind\n30,1,extreme\n10,2.5,extreme\n",
            "named.csv": "run,CO2,cost\nx,30,1.0000000000000002\ny,10,2.5\n",
            "titled.csv": "Run 3, second try\n\ncost,co2\n1,30\n2.5,10\n",
            "indexed.csv": ",cost,co2\n0,1,30\n1,2.5,10\n",
            "renamed.csv": "f1;f2\n1;30\n2,5;10\n",
            "bare.csv": "1,30\n2.5,10\n",
            "spaced <b>.txt": "# points\n1 30\n2.5e0 10\n",
        }.items():
            with self.subTest(name):
                picture = self.plot("front.csv", self.write(name, text))
                own, other = self.markers(picture)
                self.assertEqual(own, other)
                self.assertIn(f"{name} (2)", picture.itertext())
        self.assertEqual(len(self.markers(self.plot("bare.csv", "indexed.csv"))), 2)

    def test_other_objectives_are_refused(self):
        self.parabola(3)
        for text, cause in ("cost,hours\n1,2\n", "has the columns"), ("1,2,3\n", "has the columns"), \
                           ("cost,co2\n1,much\n", 'line 2: in column "co2"'):
            self.assertIn(cause, self.flowfront("plot", "front.csv", self.write("other.csv", text), status=2).stderr)
