"""--with-weights and --facets, against every flow of small networks."""
import collections
import csv
import itertools
import json
import math
import os
import random
from fractions import Fraction

from harness import ScratchTest

SEEDS = math.ceil(50 * float(os.environ.get("FLOWFRONT_TEST_SCALE", 1)))


def weighed(weights, point):
    return sum(weight * cost for weight, cost in zip(weights, point))


def determinant(rows):
    if not rows:
        return 1
    return sum((-1)**k * entry * determinant([row[:k] + row[k + 1:] for row in rows[1:]])
               for k, entry in enumerate(rows[0]) if entry)


def facets_of(extreme, points):
    """Every plane through some points and along some axes that has no point under it."""
    size = len(extreme[0])
    axes = [tuple(int(k == axis) for k in range(size)) for axis in range(size)]
    facets = set()
    for place, origin in enumerate(extreme):
        steps = [tuple(int((a - b) * 10**4) for a, b in zip(other, origin)) for other in extreme[place + 1:]]
        for rows in itertools.combinations(steps + axes, size - 1):
            normal = [determinant([axis, *rows]) for axis in axes]
            if not any(normal) or min(normal) < 0 < max(normal):
                continue
            weights = tuple(abs(entry) // math.gcd(*normal) for entry in normal)
            if all(weighed(weights, point) >= weighed(weights, origin) for point in points):
                facets.add((weights, weighed(weights, origin)))
    return facets


class Ladder:
    """Some lots go from a to c, through b or not. Some links are written backwards, and go both ways."""

    def __init__(self, chance):
        self.names = [f"c{k}" for k in range(chance.choice([1, 2, 2, 3, 3, 3, 4, 5, 6]))]
        self.signs = [chance.choice([1, 1, -1]) for _ in self.names]
        self.lot, self.lots = chance.choice([1, Fraction(1, 4), 10]), chance.randint(1, 3)
        steps = [chance.choice([1, Fraction(1, 10), Fraction(1, 4)]) for _ in self.names]
        most = chance.choice([2, 5, 50])
        self.links = [(ends, chance.randint(1, 3), chance.random() < 0.3,
                       [chance.randint(0, most) * step for step in steps])
                      for ends in ["ab", "ab", "ab", "bc", "bc", "bc", "ac"]]

    def table(self):
        rows = [[*(ends[::-1] if two_way else ends), float(capacity * self.lot), not two_way,
                 *(float(sign * cost) for sign, cost in zip(self.signs, costs))]
                for ends, capacity, two_way, costs in self.links]
        return "".join(",".join(map(str, row)) + "\n"
                       for row in [["from", "to", "capacity", "directed", *self.names], *rows])

    def options(self):
        maximised = [f"--maximize={name}" for name, sign in zip(self.names, self.signs) if sign < 0]
        return ["--source", "a", "--target", "c", "--amount", float(self.lots * self.lot), "--lot", float(self.lot),
                "--objectives", ",".join(self.names), *maximised]

    def points(self):
        """Of all flows, with every objective minimised."""
        flows = itertools.product(*(range(-capacity * two_way, capacity + 1) for _, capacity, two_way, _ in self.links))
        columns = list(zip(*(costs for *_, costs in self.links)))
        sizes = {tuple(map(abs, flow)) for flow in flows if sum(flow[:3]) == sum(flow[3:6]) == self.lots - flow[6]}
        return {tuple(weighed(size, column) * self.lot for column in columns) for size in sizes}


class Weights(ScratchTest):
    def solve(self, *more):
        return self.flowfront("solve", "links.csv", *self.ladder.options(), "--with-weights", *more).stdout

    def entries(self, *more):
        entries = json.loads(self.solve("--format", "json", *more), parse_float=Fraction)["points"]
        return [(tuple(sign * cost for sign, cost in zip(self.ladder.signs, entry["cost"])), entry["kind"],
                 entry.get("weights")) for entry in entries]

    def check_weights(self, point, kind, weights, points):
        self.seen[kind, len(point) > 4] += 1
        if kind not in ("extreme", "supported"):
            return self.assertIsNone(weights)
        self.assertTrue(all(isinstance(weight, int) and weight > 0 for weight in weights), weights)
        least = min(weighed(weights, other) for other in points)
        optima = [other for other in points if weighed(weights, other) == least]
        self.assertIn(point, optima)
        self.assertEqual(len(optima) == 1, kind == "extreme")

    def check_facets(self, entries, points):
        extreme = {number: point for number, (point, kind, _) in enumerate(entries, 1) if kind == "extreme"}
        header, *rows = csv.reader(self.read("facets.csv").splitlines())
        self.assertEqual(header, [f"{name} weight" for name in self.ladder.names] + ["least weighted cost", "points"])
        facets = [(tuple(map(int, row[:-2])), Fraction(row[-2])) for row in rows]
        for (weights, least), row in zip(facets, rows):
            self.assertEqual(min(weighed(weights, point) for point in points), least)
            self.assertEqual(row[-1].split(), [str(number) for number, point in extreme.items()
                                               if weighed(weights, point) == least])
        if len(self.ladder.names) <= 4:
            self.assertEqual(sorted(facets), sorted(facets_of(list(extreme.values()), points)))

    def check(self, seed):
        self.ladder = Ladder(random.Random(seed))
        self.write("links.csv", self.ladder.table())
        points = self.ladder.points()
        entries = self.entries("--set", "nondominated", "--facets", "facets.csv")
        # A selection holds only a part of the hull, so its weights come another way.
        for entry in entries + self.entries("--set", "nondominated", "--within", 20):
            self.check_weights(*entry, points)
        self.check_facets(entries, points)
        untold = self.entries("--set", "nondominated", "--no-kinds")
        self.assertEqual([weights is None for *_, weights in untold], [weights is None for *_, weights in entries])

        text = self.solve("--set", "nondominated", "--with-flows")
        for row, (*_, weights) in zip(csv.DictReader(text.splitlines()), entries):
            for k, name in enumerate(self.ladder.names[1:], 1):
                if weights:
                    self.assertAlmostEqual(float(row[f"{name} price"]) * weights[0] / weights[k], 1, places=13)
                else:
                    self.assertEqual(row[f"{name} price"], "")
        self.flowfront("verify", "links.csv", self.write("front.csv", text), *self.ladder.options())

    def test_against_every_flow(self):
        self.seen = collections.Counter()
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                self.check(seed)
        print(dict(self.seen))
        self.assertLessEqual(set(itertools.product(["extreme", "supported", "unsupported"], [False, True])),
                             set(self.seen))

    def test_a_front_in_pieces(self):
        self.write("long.min", "p min 2 3\nn 1 70000\nn 2 -70000\n"
                               "a 1 2 0 inf 0 4\na 1 2 0 66000 1 1\na 1 2 0 inf 4 0\n")
        rows = self.flowfront("solve", "long.min", "--with-weights", "--facets", "facets.csv").stdout.splitlines()
        self.assertEqual(collections.Counter(row.split(",")[3] for row in rows if ",supported" in row),
                         {"0.333333333333333": 65999, "1": 3999, "3": 65999})
        self.assertEqual(self.read("facets.csv").splitlines()[1:],
                         ["1,0,0,1", "3,1,280000,1 66001", "1,1,148000,66001 70001", "1,3,280000,70001 136001",
                          "0,1,0,136001"])

    def test_facets_need_the_whole_hull(self):
        network = self.generate("netgen --class 1")
        for words in "--within 5", "--set nondominated --no-kinds":
            self.assertIn("every extreme point",
                          self.flowfront("solve", network, "--facets", "facets.csv", *words.split(), status=2).stderr)
        self.assertFalse(self.exists("facets.csv"))
        self.flowfront("solve", network, "--facets", "facets.csv", "--with-weights", "--time-limit", 0, status=4)
        self.assertTrue(self.read("facets.csv").splitlines()[1].startswith("# partial"))
