"""A problem that has been read and checked."""
from functools import cached_property
from typing import Any, NamedTuple, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _calls, _keywords, _native
from ._errors import InputError
from ._graphs import Graph
from ._keywords import Options, Path
from ._matrices import matrix_source
from ._scales import integers_in, unscaled
from ._sources import Arrays, Files, Frame, Source
from ._tables import Array, is_frame, is_instance

_UNLIMITED = 2**63 - 1


class Objective(NamedTuple):
    """`decimals` is how many its costs have, and `rounded` whether they were given with more."""

    name: str
    maximize: bool
    decimals: int
    rounded: bool


class Network:
    """A network of arrays, whose nodes count from 0.

    Arc `a` goes from `tails[a]` to `heads[a]`. `costs` is arcs by objectives, which are named c1, c2 and so on, or
    a dictionary from an objective's name to its costs. `supplies` has an entry for each node, negative for a
    demand; a series or a dictionary goes by its keys. `capacity` and `lower` are arrays or one number for all arcs;
    by default, unlimited and 0.

    `stating` takes the command's options for stating a problem: objectives, maximize, source, target, amount,
    allow_surplus, allow_shortage, undirected, lot, decimals, at_most, at_least, limits (a path or a data frame) and
    baseline (a key of `costs`). The arrays are copied.
    """

    def __init__(self, tails: ArrayLike, heads: ArrayLike, costs: Any, supplies: Optional[ArrayLike] = None, *,
                 capacity: Optional[ArrayLike] = None, lower: Optional[ArrayLike] = None, **stating: Any) -> None:
        self._state(Arrays(tails, heads, costs, supplies, capacity, lower), stating)

    @classmethod
    def from_matrices(cls, costs: Any, supplies: Any = None, demands: Any = None, **stating: Any) -> "Network":
        """A transport or assignment problem, with origins as rows and destinations as columns.

        `costs` is a dictionary from an objective's name to its matrix, a list of matrices, or one matrix. Data
        frames are matched by their labels. A cost of inf forbids its pair, and so does an entry that a sparse matrix
        does not store. `supplies` has an amount for each row, and `demands` a positive one for each column; by
        default they are all 1. With `adjacency=True`, a row and a column with one label are one node.
        """
        return cls._of(matrix_source(costs, supplies, demands), stating)

    @classmethod
    def _of(cls, source: Source, stating: Options) -> "Network":
        network = cls.__new__(cls)
        network._state(source, stating)
        return network

    def _state(self, source: Source, stating: Options) -> None:
        options = source.checked(stating)
        # Names may have come from an iterator or a view, which neither lasts nor pickles.
        names = {keyword: options[keyword] for keyword in ("objectives", "maximize") if keyword in options}
        self._source, self._stating = source, _keywords.joined(stating, names)
        self._problem = _calls.run(lambda call: source.state(call, options))
        self._facts = self._problem.describe()

    def __getstate__(self) -> tuple[Source, Options, bytes]:
        return self._source, self._stating, self._problem.to_bytes()

    def __setstate__(self, state: tuple[Source, Options, bytes]) -> None:
        self._source, self._stating, problem = state
        self._problem = _native.problem_of(problem)
        self._facts = self._problem.describe()

    def __repr__(self) -> str:
        return (f"<flowfront.Network: {self._facts['nodes']} nodes, {self._facts['arcs']} arcs; "
                f"objectives {', '.join(objective.name for objective in self.objectives)}>")

    @cached_property
    def objectives(self) -> tuple[Objective, ...]:
        """In the order of the columns of `costs`."""
        return tuple(Objective(*fields) for fields in self._facts["stated_objectives"])

    @cached_property
    def nodes(self) -> Sequence[Any]:
        """What the input calls each node. `tails`, `heads` and `supplies` go by the places in this sequence."""
        if self._source.labels is not None:
            return self._source.labels
        return self._problem.node_names() or range(1, self._facts["nodes"] + 1)

    @cached_property
    def _arrays(self) -> dict[str, Array]:
        return _shaped(self._problem.arrays(), len(self.objectives))

    def _amounts(self, lots: Array) -> Array:
        units, decimals = self._facts["lot_units"], self._facts["lot_decimals"]
        amounts = unscaled(lots if units == 1 else lots * float(units), decimals)
        is_unlimited = np.abs(lots) == _UNLIMITED
        return np.where(is_unlimited, np.copysign(np.inf, lots), amounts) if is_unlimited.any() else amounts

    @property
    def tails(self) -> Array:
        """The node where each arc starts."""
        return self._arrays["tails"]

    @property
    def heads(self) -> Array:
        """The node where each arc ends."""
        return self._arrays["heads"]

    @property
    def costs(self) -> Array:
        """Arcs by objectives."""
        return unscaled(self._arrays["costs"], [objective.decimals for objective in self.objectives])

    @property
    def supplies(self) -> Array:
        """Negative for a demand."""
        return self._amounts(self._arrays["supplies"])

    @property
    def capacity(self) -> Array:
        """Floats if any is unlimited, which is inf."""
        return self._amounts(self._arrays["capacity"])

    @property
    def lower(self) -> Array:
        """The least amount on each arc."""
        return self._amounts(self._arrays["lower"])

    def write(self, path: Path) -> None:
        """Writes what `flowfront convert` would, in the format of the name's ending: .min, .csv, .vlp or .lp.

        With .csv the supplies go to a second file, which ends in .supplies.csv.
        """
        name = _keywords.path("path", path)
        problem = network_of(self, {})._problem
        if isinstance(self._source, Graph):
            options = self._source.checked(self._stating)
            problem = _calls.run(lambda call: self._source.state_for_readers(call, options))
        _calls.run(lambda call: problem.write(call, name))

    def _flow(self, pairs: Array) -> Any:
        """From the library's arcs and amounts, in turns."""
        units = np.zeros(self._facts["arcs"], dtype=np.int64)
        units[pairs[0::2]] = pairs[1::2]
        return self._shaped_flow(unscaled(units, self._facts["lot_decimals"]))

    def _shaped_flow(self, amounts: Array) -> Any:
        rows, columns = self._facts["matrix_rows"], self._facts["matrix_columns"]
        if not rows:
            return self._source.flow(amounts)
        matrix = np.zeros((rows, columns), dtype=amounts.dtype)
        matrix[self.tails, self.heads - (self._facts["nodes"] - columns)] = amounts
        return matrix


def _shaped(arrays: dict[str, bytes], objectives: int) -> dict[str, Array]:
    tails, heads, lower, capacity = integers_in(arrays["arcs"]).reshape(-1, 4).T
    return {"tails": tails, "heads": heads, "lower": lower, "capacity": capacity,
            "costs": integers_in(arrays["costs"]).reshape(-1, objectives), "supplies": integers_in(arrays["supplies"])}


def network_of(problem: Any, stating: Options) -> Network:
    """For a question, after which no option can be added."""
    network = _stated(problem, stating)
    if network._facts["refusal"]:
        raise InputError(network._facts["refusal"])
    return network


def _stated(problem: Any, stating: Options) -> Network:
    if isinstance(problem, Network):
        return Network._of(problem._source, _keywords.joined(problem._stating, stating)) if stating else problem
    if is_instance(problem, "networkx", "Graph"):
        return Network._of(Graph(problem), stating)
    if is_frame(problem):
        return Network._of(Frame(problem), stating)
    if not _keywords.is_path(problem):
        _keywords.refuse("the problem", problem, "a flowfront.Network, a networkx graph, a data frame or a path")
    return read(problem, **stating)


def read(*files: Path, **stating: Any) -> Network:
    """Reads DIMACS, TNTP, a CSV table of arcs, or a file for each objective, as the command does.

    `stating` is as for `Network`, and also takes supplies (a path or several), matrix, adjacency, column, encoding
    and decimal_mark.
    """
    return Network._of(Files(files), stating)


def generate(family: str, *, seed: int = 1, objectives: int = 2, **parameters: int) -> Network:
    """The network that `flowfront generate` makes, as in `generate("grid", rows=5, max_cost=3)`.

    The paper's class of "netgen" is `class_`.
    """
    checks = _keywords.parameters(family)
    for name in parameters:
        if name not in checks:
            raise InputError(f'the family has no parameter "{name}", but {", ".join(checks)}')
    numbers = {name: checks[name](name, value)
               for name, value in {**parameters, "seed": seed, "objectives": objectives}.items()}
    arrays: dict[str, Any] = _shaped(_native.generate(family, numbers), numbers["objectives"])
    return Network(**arrays)
