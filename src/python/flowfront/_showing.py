"""Plans beside the user's own rows, and a page to hand over."""
from typing import Any, Callable, Iterable, Optional, Sequence, Union

import numpy as np

from . import _calls, _keywords, _native
from ._front import Front
from ._keywords import Options, Path
from ._network import Network
from ._questions import _asking_about
from ._scales import integers_in
from ._tables import Array

_Show = Callable[[_native.Call, _native.Problem, Union[_native.Front, bytes], Options], _calls.Answer]


def _shown(command: str, show: _Show[_calls.Answer], problem: Any, result: Union[Front, Path], /,
           **keywords: Any) -> tuple[Network, _calls.Answer]:
    network, options, given = _asking_about(command, problem, result, **keywords)
    stating = network._source.checked(network._stating)

    def work(call: _native.Call) -> _calls.Answer:
        # A network does not keep the text of its rows, so it is stated again.
        call.keep_table()
        return show(call, network._source.state_for_readers(call, stating), given, options)
    return network, _calls.run(work)


def _numbers(cells: list[str]) -> Array:
    try:
        return np.array([int(cell) for cell in cells])
    except ValueError:
        return np.array([float(cell) for cell in cells])


def _index(network: Network, arcs: bytes) -> Any:
    """pandas assigns by these labels, and never by position."""
    index = network._source.index
    if index is None:
        return integers_in(arcs)
    if not index.is_unique:
        _calls.logger.warning("the index of the arcs repeats a label, so the table's columns cannot be assigned to "
                              "them; call reset_index() on the arcs first")
    # Named levels are columns of the table too, and pandas refuses a name that could mean either.
    return index.take(integers_in(arcs)).set_names([None] * index.nlevels)


def table(problem: Any, result: Union[Front, Path], *, points: Optional[Iterable[int]] = None,
          by: Union[str, Sequence[str], None] = None, nodes: bool = False, threads: int = 0, by_limit: bool = False,
          **stating: Any) -> Any:
    """A data frame of the problem's rows that the plans use, with a column "plan N" for each, after "today" if
    there is a baseline.

    Its index is that of the problem's data frame, or else the arc's.

    result: a front or the file of one. It need not hold flows. State the problem as it was solved.
    points: the plans' numbers. As in the command and in a report they count from 1, so plan 1 is `front.points[0]`.
        By default all, or 50 well-spread ones.
    by: one column or several. The frame then has a row for each plan and label, with its amount and its part of
        each objective.
    nodes: a row for each node, with what passes through it and what that costs.
    by_limit: a row for each plan and limit, with its total, its bound, what is spare, and its price.
    """
    import pandas

    network, sheet = _shown("table", _native.table, problem, result, points=points, by=by, nodes=nodes,
                            by_limit=by_limit, threads=threads, **stating)
    columns = [_numbers(cells) if numeric else cells for cells, numeric in zip(sheet["columns"], sheet["numeric"])]
    frame = pandas.DataFrame(dict(enumerate(columns)), index=_index(network, sheet["arcs"]) if sheet["arcs"] else None)
    frame.columns = sheet["header"]
    return frame


def report(problem: Any, result: Union[Front, Path], output: Path, *, title: Optional[str] = None, threads: int = 0,
           **stating: Any) -> None:
    """Writes one HTML page that needs no server and no network. The problem and the result are as for `table`."""
    path = _keywords.path("output", output)
    _shown("report", lambda call, stated, given, options: _native.report(call, stated, given, options, path),
           problem, result, title=title, threads=threads, **stating)
