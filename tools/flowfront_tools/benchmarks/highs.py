"""The best flow within budgets by HiGHS, as a user of a MIP solver would ask for it."""
import importlib.util
import time
from pathlib import Path
from typing import Any, Optional, Sequence

from ..command_line import ToolError
from ..tables import Figure


def is_installed() -> bool:
    return importlib.util.find_spec("highspy") is not None


def _model(dimacs: Path, budgets: Sequence[int]) -> tuple[Any, list[int]]:
    """One row for each node, and then one for each budget. Also returns the first cost of each arc."""
    import highspy

    records = [line.split() for line in dimacs.read_text().splitlines() if line.strip()]
    nodes = next(int(words[2]) for words in records if words[0] == "p")
    supplies = [0] * nodes
    for _, node, supply in (words for words in records if words[0] == "n"):
        supplies[int(node) - 1] = int(supply)
    arcs = [words[1:] for words in records if words[0] == "a"]
    starts, rows, values = [0], [], []
    for tail, head, _, _, _, *others in arcs:
        entries = {} if tail == head else {int(tail) - 1: 1, int(head) - 1: -1}
        rows += [*entries, *range(nodes, nodes + len(budgets))]
        values += [*entries.values(), *map(int, others[:len(budgets)])]
        starts.append(len(rows))

    costs = [int(arc[4]) for arc in arcs]
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(arcs), nodes + len(budgets)
    model.col_cost_ = costs
    model.col_lower_, model.col_upper_ = [float(arc[2]) for arc in arcs], [float(arc[3]) for arc in arcs]
    model.row_lower_, model.row_upper_ = supplies + [-highspy.kHighsInf] * len(budgets), [*supplies, *budgets]
    model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_ = starts, rows, values
    model.integrality_ = [highspy.HighsVarType.kInteger] * len(arcs)
    return model, costs


def least_first_cost(dimacs: Path, budgets: Sequence[int], cap: float,
                     gap_percent: float = 0) -> tuple[Optional[int], Figure]:
    """Among flows whose further costs are within the budgets, and the seconds of that. None if it was capped."""
    import highspy

    model, costs = _model(dimacs, budgets)
    solver = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": gap_percent / 100, "time_limit": float(cap)}
    for option, value in options.items():
        solver.setOptionValue(option, value)
    solver.passModel(model)
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    status = solver.getModelStatus()
    if status == highspy.HighsModelStatus.kTimeLimit:
        return None, Figure(seconds, at_least=True)
    if status != highspy.HighsModelStatus.kOptimal:
        raise ToolError(f"HiGHS ended with the status {solver.modelStatusToString(status)}")
    return sum(cost * round(amount) for cost, amount in zip(costs, solver.getSolution().col_value)), Figure(seconds)
