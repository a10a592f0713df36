"""The questions that flowfront answers."""
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Generator, Literal, Mapping, Optional, Union

from . import _calls, _keywords, _native
from ._errors import InputError, Stopped
from ._front import Front
from ._keywords import Number, Options, Path
from ._network import Network, Objective, network_of
from ._scales import integers_in, unscaled
from ._tables import Array

Set = Literal["extreme", "supported", "weakly-supported", "nondominated"]
Method = Literal["auto", "all-flows", "distinct-cost", "epsilon", "compact-epsilon"]
FlowsMethod = Literal["auto", "all-flows"]


def _asking(command: str, problem: Any, /, **keywords: Any) -> tuple[Network, Options]:
    """The table of options tells the keywords of the question from those that state the problem."""
    checks = _keywords.asking(command)
    options = _keywords.checked({key: value for key, value in keywords.items() if key in checks}, checks)
    options["threads"] = _calls.usable_threads(options.get("threads", 0))
    return network_of(problem, {key: value for key, value in keywords.items() if key not in checks}), options


def _asking_about(command: str, problem: Any, result: Union[Front, Path], /,
                  **keywords: Any) -> tuple[Network, Options, Union[_native.Front, bytes]]:
    """Like `_asking`, but the problem also gets the limits that the result records."""
    if not isinstance(result, Front) and not _keywords.is_path(result):
        _keywords.refuse("result", result, "a flowfront.Front or the path of a file")
    given: Union[_native.Front, bytes]
    given = result._native if isinstance(result, Front) else _keywords.path("result", result)
    stated = problem._stating if isinstance(problem, Network) else {}
    for keyword, limits in _calls.run(lambda call: _native.limits_of(call, given)).items():
        if missing := {name: value for name, value in limits.items() if name not in (stated.get(keyword) or {})}:
            keywords = _keywords.joined({keyword: missing}, keywords)
    network, options = _asking(command, problem, **keywords)
    if isinstance(result, Front) and not result.network:
        given = result._native.fitted_to(network._problem)
    return network, options, given


def _front(network: Network, answer: tuple[_native.Front, str]) -> Front:
    front = Front(network, *answer)
    if not front.complete:
        _calls.logger.warning("stopped early: the answer is partial")
    return front


def solve(problem: Any, *, set: Optional[Set] = None, with_flows: bool = False,
          budget: Optional[Mapping[str, Number]] = None, best: Optional[str] = None, within: Optional[Number] = None,
          method: Method = "auto", no_presolve: bool = False, threads: int = 0, time_limit: Optional[float] = None,
          checkpoint: Optional[Path] = None, checkpoint_every: Optional[float] = None, no_kinds: bool = False,
          with_weights: bool = False, weights: Optional[Mapping[str, Number]] = None, plans: Optional[int] = None,
          gap: Optional[Number] = None, trace: Optional[Path] = None, **stating: Any) -> Front:
    """Finds the extreme, the supported, the weakly supported or all nondominated points.

    problem: a `Network`, a networkx graph, a data frame of arcs, or the path of a file.
    set: by default "supported", or "nondominated" under the limits of at_most, at_least and limits.
    budget: for some objectives by name, the worst value that a point may have.
    best: only the nondominated point within the budgets that is best in this objective.
    within: only a few points, which miss none by more than this percentage of each objective's range.
    weights: only the nondominated point with the least weighted sum; an objective that is left out has the weight 0.
    plans: at most so many points, with the best in each objective.
    gap: with one of the last four, points that no flow beats by more than this percentage.
    no_kinds: every point of the nondominated set gets the kind "nondominated", which skips the work of telling.
    with_weights: gives the front its `weights`.
    threads: 0 uses every CPU that the process was given.
    time_limit: seconds of solving, after which the front is not `complete`.
    checkpoint: a file that is saved periodically, on a time limit and on Ctrl-C, and resumed if it exists.
    trace: a file that gets what each thread did and when, as JSON for Perfetto.
    stating: the options of `Network` and `read`, such as objectives, maximize, source, target, at_most, limits
        and baseline.
    """
    network, options = _asking(
        "solve", problem, set=set, with_flows=with_flows, budget=budget, best=best, within=within, method=method,
        with_weights=with_weights,
        no_presolve=no_presolve, threads=threads, time_limit=time_limit, checkpoint=checkpoint,
        checkpoint_every=checkpoint_every, no_kinds=no_kinds, weights=weights, plans=plans, gap=gap, trace=trace,
        **stating)
    return _front(network, _calls.run(lambda call: _native.solve(call, network._problem, options)))


def points(problem: Any, *, set: Optional[Set] = None, **keywords: Any) -> Generator[tuple[Array, str], None, None]:
    """Yields each point of `solve` once, as soon as it is proven, with its kind.

    It takes the keywords of `solve`, but for with_flows, with_weights and checkpoint. The search waits for a slow
    loop, and ends with it. On the time limit, the loop raises `Stopped`.
    """
    network, options = _asking("solve", problem, set=set, **keywords)
    for keyword in options.keys() & {"with_flows", "with_weights", "checkpoint"}:
        raise InputError(f"points takes no {keyword}; solve does")
    return _streamed_points(network, options)


def _streamed_points(network: Network, options: Options) -> Generator[tuple[Array, str], None, None]:
    decimals = [Objective(*fields).decimals for fields in network._facts["objectives"]]
    batches = _calls.Batches(lambda call, take: _native.points(call, network._problem, options, take))
    count = 0
    for batch in batches:
        records = integers_in(batch).reshape(-1, len(decimals) + 1)
        yield from zip(unscaled(records[:, :-1].copy(), decimals), [_native.kinds[kind] for kind in records[:, -1]])
        count += len(records)
    if not batches.complete:
        raise Stopped("the time ran out before all points were found", count)


def distinct_costs(problem: Any, *, objective: Optional[str] = None, best: Optional[int] = None,
                   exact: Optional[Number] = None, with_flows: bool = False, threads: int = 0,
                   time_limit: Optional[float] = None, checkpoint: Optional[Path] = None,
                   checkpoint_every: Optional[float] = None, trace: Optional[Path] = None, **stating: Any) -> Front:
    """Every value that one objective, by default the first, takes over all feasible flows.

    `best` keeps only so many of the best values, and `exact` only that value, if some flow has it. The rest is as
    for `solve`.
    """
    network, options = _asking(
        "costs", problem, objective=objective, best=best, exact=exact, with_flows=with_flows, threads=threads,
        time_limit=time_limit, checkpoint=checkpoint, checkpoint_every=checkpoint_every, trace=trace, **stating)
    return _front(network, _calls.run(lambda call: _native.distinct_costs(call, network._problem, options)))


def count_flows(problem: Any, *, set: Set = "supported", method: FlowsMethod = "auto", no_presolve: bool = False,
                threads: int = 0, time_limit: Optional[float] = None, checkpoint: Optional[Path] = None,
                checkpoint_every: Optional[float] = None, trace: Optional[Path] = None, **stating: Any) -> int:
    """The exact number of flows whose points are in the set. Raises `Stopped` on the time limit."""
    network, options = _asking("flows", problem, set=set, method=method, no_presolve=no_presolve, threads=threads,
                               time_limit=time_limit, checkpoint=checkpoint, checkpoint_every=checkpoint_every,
                               trace=trace, **stating)
    digits, complete = _calls.run(lambda call: _native.count_flows(call, network._problem, options))
    count = int(Decimal(digits))  # `int` alone refuses a text of more than 4300 digits.
    if not complete:
        raise Stopped("the time ran out before all flows were counted", count)
    return count


def flows(problem: Any, *, set: Set = "supported", method: FlowsMethod = "auto", no_presolve: bool = False,
          threads: int = 0, time_limit: Optional[float] = None, trace: Optional[Path] = None,
          **stating: Any) -> Generator[tuple[Array, Any], None, None]:
    """Yields each flow of the set once, in any order, as its point and a flow like those of `Front.flow`.

    The search runs just ahead of the loop, and ends with it. On the time limit, the loop raises `Stopped`.
    """
    if stating.keys() & {"checkpoint", "checkpoint_every"}:
        raise InputError("flows takes no checkpoint, since a loop cannot be resumed")
    return _listed_flows(*_asking("flows", problem, set=set, method=method, no_presolve=no_presolve, threads=threads,
                                  time_limit=time_limit, trace=trace, **stating))


def _listed_flows(network: Network, options: Options) -> Generator[tuple[Array, Any], None, None]:
    decimals = [Objective(*fields).decimals for fields in network._facts["objectives"]]
    batches = _calls.Batches(lambda call, take: _native.flows(call, network._problem, options, take))
    count = 0
    for batch in batches:
        records, start = integers_in(batch), 0
        while start < len(records):
            pairs = start + len(decimals) + 1
            end = pairs + 2 * int(records[pairs - 1])
            yield unscaled(records[start:pairs - 1].copy(), decimals), network._flow(records[pairs:end])
            start, count = end, count + 1
    if not batches.complete:
        raise Stopped("the time ran out before all flows were listed", count)


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if there is no fault and the checks were not `stopped` by the time limit.

    `certified` and `uncertified` say which claims were proven and which not, and `faults` has the first few.
    """

    certified: list[str]
    uncertified: list[str]
    faults: list[str]
    stopped: bool
    report: str = field(repr=False)

    def __bool__(self) -> bool:
        return not self.faults and not self.stopped

    def __str__(self) -> str:
        return self.report.rstrip()


def verify(problem: Any, result: Union[Front, Path], *, set: Optional[Set] = None, threads: int = 0,
           time_limit: Optional[float] = None, **stating: Any) -> Verdict:
    """Checks a front, or the file of one, with none of the solver's code. State the problem as it was solved."""
    network, options, given = _asking_about("verify", problem, result, set=set, threads=threads,
                                            time_limit=time_limit, **stating)
    return Verdict(**_calls.run(lambda call: _native.verify(call, network._problem, given, options)))
