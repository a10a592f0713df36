"""Programmes solved by HiGHS on one thread, as a user of a MIP solver would ask for them."""
import importlib.util
import itertools
import math
import time
from pathlib import Path
from typing import Any, Optional, Sequence

from ..command_line import ToolError
from ..tables import Figure

Column = dict[int, int]  # its entries by row
Range = tuple[float, float]


def is_installed() -> bool:
    return importlib.util.find_spec("highspy") is not None


def _model(costs: Sequence[int], columns: Sequence[Column], bounds: Sequence[Range], ranges: Sequence[Range]) -> Any:
    """`bounds` are those of the columns, and `ranges` those of the rows."""
    import highspy

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(columns), len(ranges)
    model.col_cost_ = costs
    model.col_lower_, model.col_upper_ = zip(*bounds)
    model.row_lower_, model.row_upper_ = zip(*ranges)
    model.a_matrix_.start_ = [0, *itertools.accumulate(map(len, columns))]
    model.a_matrix_.index_ = [row for column in columns for row in column]
    model.a_matrix_.value_ = [value for column in columns for value in column.values()]
    return model


def _solve(model: Any, **options: float) -> tuple[list[float], Figure]:
    """The optimal amounts, and the seconds. They are a lower bound if the time limit came first."""
    import highspy

    solver = highspy.Highs()
    for option, value in ("output_flag", False), ("threads", 1), *options.items():
        solver.setOptionValue(option, value)
    solver.passModel(model)
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    status = solver.getModelStatus()
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
        raise ToolError(f"HiGHS ended with the status {solver.modelStatusToString(status)}")
    return solver.getSolution().col_value, Figure(seconds, at_least=status == highspy.HighsModelStatus.kTimeLimit)


def linear_optimum(costs: Sequence[int], columns: Sequence[Column], ranges: Sequence[Range]) -> tuple[float, Figure]:
    """The least cost of amounts that are not negative, and the seconds of that."""
    amounts, seconds = _solve(_model(costs, columns, [(0, math.inf)] * len(costs), ranges))
    return sum(cost * amount for cost, amount in zip(costs, amounts)), seconds


def least_first_cost(dimacs: Path, budgets: Sequence[int], cap: float,
                     gap_percent: float = 0) -> tuple[Optional[int], Figure]:
    """Among flows whose further costs are within the budgets, and the seconds of that. None if it was capped."""
    import highspy

    records = [line.split() for line in dimacs.read_text().splitlines() if line.strip()]
    nodes = next(int(words[2]) for words in records if words[0] == "p")
    ranges: list[Range] = [(0, 0)] * nodes
    for _, node, supply in (words for words in records if words[0] == "n"):
        ranges[int(node) - 1] = int(supply), int(supply)
    ranges += [(-math.inf, budget) for budget in budgets]
    arcs = [words[1:] for words in records if words[0] == "a"]
    columns = [{**({} if tail == head else {int(tail) - 1: 1, int(head) - 1: -1}),
                **dict(enumerate(map(int, others[:len(budgets)]), nodes))} for tail, head, _, _, _, *others in arcs]
    costs = [int(arc[4]) for arc in arcs]
    model = _model(costs, columns, [(float(arc[2]), float(arc[3])) for arc in arcs], ranges)
    model.integrality_ = [highspy.HighsVarType.kInteger] * len(arcs)
    amounts, seconds = _solve(model, mip_rel_gap=gap_percent / 100, time_limit=float(cap))
    return None if seconds.at_least else sum(cost * round(amount) for cost, amount in zip(costs, amounts)), seconds
