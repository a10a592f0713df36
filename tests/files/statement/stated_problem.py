"""Random problems as users state them, and their answers by trying every flow. Amounts here count lots."""
import itertools
from dataclasses import dataclass
from fractions import Fraction
from typing import Optional

OBJECTIVES = "cost", "hours"


@dataclass
class Link:
    tail: int
    head: int
    lower: int
    capacity: Optional[int]
    costs: tuple
    back: Optional[tuple] = None  # a capacity and costs
    forbidden: bool = False


def number(value):
    return "" if value is None else str(int(value) if value == int(value) else float(value))


def dominates(first, second):
    return first != second and all(a <= b for a, b in zip(first, second))


def is_supported(point, front):
    return not any(a < point < b and (b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])
                   for a in front for b in front)


class Problem:
    def __init__(self, chance):
        self.chance = chance
        self.lot = chance.choice([1, 1, Fraction(1, 4), 1000])
        self.direction = chance.choice(["none", "option", "directed", "type", "reverse"])
        self.nodes = chance.randint(3, 4)
        ends = [(node, chance.randrange(node)) for node in range(1, self.nodes)]
        ends += [(chance.randrange(self.nodes), chance.randrange(self.nodes)) for _ in range(6 - self.nodes)]
        self.links = [self.link(*(pair if chance.random() < 0.2 else sorted(pair))) for pair in ends]
        self.route = chance.choice([None, None, 1, 2, "max"])
        self.surplus, self.shortage = (self.route == "max" or (not self.route and chance.random() < 0.6) for _ in "12")
        if self.route:
            amount = 99 if self.route == "max" else self.route
            self.supplies = [amount] + [0] * (self.nodes - 2) + [-amount]
        else:
            self.supplies = [chance.randint(1, 2), chance.randint(0, 1)] + [-chance.randint(0, 2) for _ in ends[2:]]
            del self.supplies[self.nodes:]
            if not self.surplus and not self.shortage:
                self.supplies[-1] -= sum(self.supplies)
        self.limits = [chance.randint(1, 3) if chance.random() < 0.2 else None for _ in self.supplies]
        self.tolls = [self.costs() if chance.random() < 0.2 else (0, 0) for _ in self.supplies]
        # A node with a minimum takes no link for both ways.
        on_two_way = {node for link in self.links if link.back for node in (link.tail, link.head)}
        self.minimums = [int(node not in on_two_way and chance.random() < 0.2) for node in range(self.nodes)]
        self.ships_any = self.route != "max" and chance.random() < 0.25
        if self.ships_any:
            self.offer_any_amount()

    def offer_any_amount(self):
        """Nothing would be shipped unless some links pay."""
        self.surplus = self.shortage = True
        if self.route:
            self.supplies[0], self.supplies[-1] = 99, -99
        for link in self.links:
            if not link.back and link.capacity is not None and self.direction != "reverse":
                link.costs = link.costs[0] - 4, link.costs[1]

    def costs(self):
        if self.chance.random() < 0.3:
            return 0, 0
        return Fraction(self.chance.randint(0, 8), 2), self.chance.randint(0, 4)

    def link(self, tail, head):
        chance = self.chance
        link = Link(tail, head, 0, chance.choice([1, 2, 3, None]), self.costs(), forbidden=chance.random() < 0.05)
        if self.direction == "option" or (self.direction != "none" and chance.random() < 0.6):
            own = self.direction == "reverse"
            link.back = (chance.randint(0, 2), self.costs()) if own else (link.capacity, link.costs)
        elif not link.forbidden and chance.random() < 0.1:
            link.lower = 1
        return link

    def amount(self, lots):
        return number(None if lots is None else lots * self.lot)

    def arc_table(self):
        rows = []
        for index, link in enumerate(self.links):
            # A part of a lot is of no use.
            spare = self.chance.choice([0, Fraction(1, 2)])
            row = {"edge_id": index + 7, "u": f"n{link.tail}", "v": f"n{link.head}",
                   "min_flow": self.amount(link.lower),
                   "capacity": self.amount(link.capacity and link.capacity + spare),
                   "cost": "inf" if link.forbidden else number(link.costs[0]), "hours": link.costs[1]}
            if self.direction == "directed":
                row["directed"] = not link.back
            elif self.direction == "type":
                row["Type"] = "Undirected" if link.back else "Directed"
            elif self.direction == "reverse":
                capacity, costs = link.back or (None, (-1, 0))
                row.update(reverse_capacity=self.amount(capacity), reverse_cost=number(costs[0]),
                           reverse_hours=costs[1])
            rows.append(row)
        return "".join(",".join(map(str, cells)) + "\n" for cells in [rows[0], *map(dict.values, rows)])

    def node_table(self):
        return "node_id,demand,capacity,minimum,cost,hours\n" + "".join(
            f"n{node},{self.amount(None if self.route else -supply)},{self.amount(limit)},{self.amount(minimum)},"
            f"{number(toll[0])},{toll[1]}\n"
            for node, (supply, limit, minimum, toll) in enumerate(zip(self.supplies, self.limits, self.minimums,
                                                                      self.tolls)))

    def options(self):
        words = ["--lot", number(self.lot)] + ["--undirected"] * (self.direction == "option")
        if self.route:
            amount = "any" if self.ships_any else "max" if self.route == "max" else self.amount(self.route)
            return words + ["--source", "n0", "--target", f"n{self.nodes - 1}", "--amount", amount]
        if self.ships_any:
            return words + ["--amount", "any"]
        return words + ["--allow-surplus"] * self.surplus + ["--allow-shortage"] * self.shortage

    def amounts_of(self, link, unlimited):
        forth = unlimited if link.capacity is None else link.capacity
        back = 0 if not link.back else unlimited if link.back[0] is None else link.back[0]
        if link.forbidden:
            return range(-back if self.direction == "reverse" else 0, 1)
        return range(link.lower - back, forth + 1)

    def judge(self, flow):
        """What a flow ships, which is 0 if any amount will do, and what it costs. None if it breaks a rule."""
        entering, leaving = [0] * self.nodes, [0] * self.nodes
        for link, amount in zip(self.links, flow):
            leaving[link.tail if amount > 0 else link.head] += abs(amount)
            entering[link.head if amount > 0 else link.tail] += abs(amount)
        passing = list(map(max, entering, leaving))
        if any(amount < minimum for amount, minimum in zip(passing, self.minimums)):
            return None
        for supply, limit, gets, gives in zip(self.supplies, self.limits, entering, leaving):
            least, most = 0 if supply > 0 and self.surplus else supply, 0 if supply < 0 and self.shortage else supply
            if not least <= gives - gets <= most or (limit is not None and max(gets, gives) > limit):
                return None
        paid = [*zip(passing, self.tolls)] + [(abs(amount), link.back[1] if amount < 0 else link.costs)
                                              for link, amount in zip(self.links, flow)]
        return (0 if self.ships_any else sum(passing) - sum(entering),
                tuple(sum(amount * costs[k] for amount, costs in paid) * self.lot for k in range(len(OBJECTIVES))))

    def flows(self, unlimited):
        """The cost of each feasible flow, with this number in place of a missing capacity."""
        choices = [self.amounts_of(link, unlimited) for link in self.links]
        judged = {flow: verdict for flow in itertools.product(*choices) if (verdict := self.judge(flow))}
        most = max((shipped for shipped, _ in judged.values()), default=0)
        return most, {flow: cost for flow, (shipped, cost) in judged.items() if shipped == most}


def answers(flows):
    """The nondominated points, and the supported efficient flows."""
    points = set(flows.values())
    front = sorted(point for point in points if not any(dominates(other, point) for other in points))
    supported = {point for point in front if is_supported(point, front)}
    return front, {flow for flow, point in flows.items() if point in supported}
