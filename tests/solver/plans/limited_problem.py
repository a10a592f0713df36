"""Random problems with budgets and limits, and every flow of each, in the user's own terms."""
import itertools
import math
from dataclasses import dataclass
from fractions import Fraction

NAMES = "cost", "hours", "risk"


def text(value):
    return str(int(value)) if value == int(value) else str(float(value))


@dataclass
class Link:
    tail: int
    head: int
    lower: int
    capacity: int
    is_two_way: bool
    numbers: dict
    mode: str

    def number(self, name):
        return int(self.mode == name[5:]) if name.startswith("mode:") else self.numbers[name]


class Problem:
    """Amounts count lots. Points are minimised: `signs` turns them into the user's, and back."""

    def __init__(self, chance, limit_count):
        self.chance = chance
        self.lot = chance.choice([1, 1, Fraction(1, 4), 10])
        self.names = NAMES[:chance.choice([1, 2, 2, 3, 3])]
        self.has_two_way = chance.random() < 0.3
        self.signs = [-1 if not self.has_two_way and chance.random() < 0.25 else 1 for _ in self.names]
        nodes = chance.randint(2, 4)
        ends = [(node, node + 1) for node in range(nodes - 1)]
        ends += [sorted(chance.sample(range(nodes), 2), reverse=chance.random() < 0.15) for _ in range(4)]
        self.links = [self.link(*pair, mode=("rail", "road")[index % 2]) for index, pair in enumerate(ends)]
        self.supplies = [chance.randint(2, 5)] + [0] * (nodes - 1)
        self.supplies[-1] = -self.supplies[0]
        self.all_flows = list(self.balanced_flows(nodes - 1))
        self.limits = [self.limit() for _ in range(limit_count if self.all_flows else 0)]
        self.flows = [flow for flow in self.all_flows if self.meets_limits(flow)]
        self.budgets = {k: self.point(chance.choice(self.all_flows))[k] for k in range(len(self.names))
                        if self.all_flows and chance.random() < 0.25}

    def link(self, tail, head, mode):
        chance = self.chance
        is_two_way = self.has_two_way and chance.random() < 0.5
        least = 0 if is_two_way else -1
        numbers = {"cost": Fraction(chance.randint(least, 30), 4), "hours": chance.randint(least, 6),
                   "risk": chance.randint(0, 3), "water": Fraction(chance.randint(0, 40), 10),
                   "credit": chance.randint(-3, 3)}
        return Link(tail, head, int(not is_two_way and chance.random() < 0.1), chance.randint(2, 4), is_two_way,
                    numbers, mode)

    def balanced_flows(self, path_length):
        """The first links are a path, whose amounts follow from the others."""
        def amounts(link):
            return range(-link.capacity if link.is_two_way else link.lower, link.capacity + 1)

        path, others = self.links[:path_length], self.links[path_length:]
        for rest in itertools.product(*map(amounts, others)):
            left = list(self.supplies)
            for link, amount in zip(others, rest):
                left[link.tail] -= amount
                left[link.head] += amount
            along = tuple(itertools.accumulate(left[:-1]))
            if all(amount in amounts(link) for link, amount in zip(path, along)):
                yield along + rest

    def limit(self):
        """Near the total of some flow. Going both ways at once must not help to meet it."""
        chance = self.chance
        name = chance.choice(["water", "mode:rail", "mode:road", "hours"] + ["credit"] * (not self.has_two_way))
        at_least = not self.has_two_way and chance.random() < 0.4
        totals = [self.total(flow, name) for flow in chance.choices(self.all_flows, k=2)]
        return name, at_least, (min if at_least else max)(totals) + chance.choice([0, 0, Fraction(1, 8), -1])

    def total(self, flow, name):
        return sum(link.number(name) * abs(amount) for link, amount in zip(self.links, flow)) * self.lot

    def meets_limits(self, flow):
        return all(self.total(flow, name) >= value if at_least else self.total(flow, name) <= value
                   for name, at_least, value in self.limits)

    def point(self, flow):
        return tuple(sign * self.total(flow, name) for sign, name in zip(self.signs, self.names))

    def is_affordable(self, point):
        return all(point[k] <= budget for k, budget in self.budgets.items())

    def tables(self):
        columns = list(self.links[0].numbers)
        arcs = [["from", "to", "lower", "capacity", "directed", "mode", *columns]]
        arcs += [[f"n{link.tail}", f"n{link.head}", text(link.lower * self.lot), text(link.capacity * self.lot),
                  str(not link.is_two_way), link.mode, *(text(link.numbers[name]) for name in columns)]
                 for link in self.links]
        nodes = [["node", "supply"], *([f"n{node}", text(lots * self.lot)] for node, lots in enumerate(self.supplies))]
        return ["".join(",".join(row) + "\n" for row in rows) for rows in (arcs, nodes)]

    def stating(self):
        maximised = [name for name, sign in zip(self.names, self.signs) if sign < 0]
        return ["--lot", text(self.lot), "--objectives", ",".join(self.names),
                *(["--maximize", ",".join(maximised)] if maximised else [])]

    def bounds(self):
        return [*(f"--at-{'least' if at_least else 'most'}={name}={text(value)}"
                  for name, at_least, value in self.limits),
                *(f"--budget={self.names[k]}={text(self.signs[k] * budget)}" for k, budget in self.budgets.items())]


def is_no_worse(point, other):
    return all(a <= b for a, b in zip(point, other))


def front_of(points):
    front = []
    for point in sorted(points):
        if not any(is_no_worse(other, point) for other in front):
            front.append(point)
    return front


def optima_of(points):
    return [min(points, key=lambda point: (point[k], point)) for k in range(len(min(points)))]


def least_percent(listed, points, ranges):
    """At which each point is at most one step better than a listed one."""
    def needed(one, point):
        return max(0 if a <= b else (a - b) * 100 / Fraction(size) if size else math.inf
                   for a, b, size in zip(one, point, ranges))

    return max(min(needed(one, point) for one in listed) for point in points)
