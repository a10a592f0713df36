"""A front on Matplotlib axes, with the markers and colours of the command's plots."""
import itertools
import textwrap
from typing import TYPE_CHECKING, Any, Mapping, Optional

import numpy as np

from ._keywords import refuse
from ._tables import Array, is_frame

if TYPE_CHECKING:
    from ._front import Front

_STYLES: dict[str, dict[str, Any]] = {
    "extreme": {"marker": "D", "color": "#d55e00", "zorder": 2.4},
    "supported": {"marker": "o", "color": "#0072b2", "zorder": 2.3},
    "weakly-supported": {"marker": "^", "color": "#009e73", "zorder": 2.2, "fillstyle": "none"},
    "unsupported": {"marker": "x", "color": "#666666", "zorder": 2.1},
    "nondominated": {"marker": "s", "color": "#333333", "zorder": 2.1},
    "near": {"marker": "s", "color": "#333333", "zorder": 2.1, "fillstyle": "none"},
}
_OTHER_STYLES = [{"marker": marker, "color": color, "zorder": 2.5, "fillstyle": "none"} for marker, color
                 in zip("osv+D^", ["#000000", "#cc79a7", "#e69f00", "#009e73", "#56b4e9", "#332288"])]
_HEADING_WIDTH = 64  # So many letters fit above the axes of a usual figure.
_CROWD = 1000  # More markers of one style would only hide each other, and make a vector file slow to open.

_Layer = tuple[str, Array, dict[str, Any]]


def _as_text(text: str) -> str:
    return text.replace("$", r"\$")


def _axis(front: "Front", keyword: str, name: Optional[str], usual: int) -> int:
    names = [objective.name for objective in front.objectives]
    if name is not None and name not in names:
        refuse(keyword, name, f"one of the objectives {', '.join(names)}")
    return usual if name is None else names.index(name)


def _other_points(front: "Front", label: str, other: Any) -> Array:
    """A front or a data frame goes by its names, and an array by the order of its columns."""
    names = [objective.name for objective in front.objectives]
    try:
        if isinstance(other, type(front)):
            own = [objective.name for objective in other.objectives]
            return other.points[:, [own.index(name) for name in names]].astype(float)
        points = np.asarray(other[names] if is_frame(other) else other, dtype=float)
        if points.ndim == 2 and points.shape[1] == len(names):
            return points
    except (KeyError, TypeError, ValueError):
        pass
    refuse(f"others[{label!r}]", other, f"points with the objectives {', '.join(names)}")


def _layers(front: "Front", others: Mapping[str, Any]) -> list[_Layer]:
    points = front.points.astype(float)
    layers = [(kind, points[front.kinds == kind], style) for kind, style in _STYLES.items()]
    layers = [("", points, _STYLES["supported"])] if front.set == "costs" else [each for each in layers if len(each[1])]
    layers += [(str(label), _other_points(front, label, other), style)
               for (label, other), style in zip(others.items(), itertools.cycle(_OTHER_STYLES))]
    if len(front.objectives) > 1:
        return layers
    return [(label, np.column_stack([np.arange(len(values)) + 1, values]), style) for label, values, style in layers]


def _size(count: int, style: dict[str, Any]) -> dict[str, Any]:
    """A crowd is of small, faint squares, which add up to its density."""
    if count > _CROWD:
        return {"marker": "s", "markersize": 1.5, "markeredgewidth": 0, "fillstyle": "full", "rasterized": True,
                "alpha": 0.35}
    return {"markersize": (8 if style in _OTHER_STYLES else 5) * np.clip((40 / max(count, 1))**0.5, 0.5, 1)}


def _tick_formatter() -> Any:
    from matplotlib.ticker import Formatter

    class Readable(Formatter):  # type: ignore[misc]
        """Writes 12,500 and 48.5M, with the decimals that the distance between the ticks needs."""

        def __call__(self, value: float, pos: Optional[int] = None) -> str:
            ticks = self.axis.get_majorticklocs()
            step = abs(ticks[1] - ticks[0]) if len(ticks) > 1 else 1.0
            unit, suffix = next(((unit, suffix) for unit, suffix in [(1e12, "T"), (1e9, "B"), (1e6, "M")]
                                 if np.abs(ticks).max(initial=0) >= unit and step >= unit / 1000), (1, ""))
            decimals = len(np.format_float_positional(step / unit, 3, fractional=False, trim="-").partition(".")[2])
            return "0" if abs(value) < step / 1e6 else str(self.fix_minus(f"{value / unit:,.{decimals}f}{suffix}"))
    return Readable()


def _draw_panel(ax: Any, front: "Front", layers: list[_Layer], titles: list[str], across: int, up: int) -> None:
    for label, points, style in layers:
        ax.plot(points[:, across], points[:, up], label=label and f"{_as_text(label)} ({len(points)})", linestyle="",
                **{**style, **_size(len(points), style)})
    # Between the extreme points of less than a whole set, a line would not be the hull.
    if len(front.objectives) == 2 and front.complete and not front.selection and "extreme" in front.kinds:
        corners = layers[0][1]
        ax.plot(corners[:, across], corners[:, up], color=_STYLES["extreme"]["color"], alpha=0.6, label="hull")
    ax.set(xlabel=_as_text(titles[across]), ylabel=_as_text(titles[up]))
    if ax.get_xscale() == ax.get_yscale() == "linear":
        ax.xaxis.set_major_formatter(_tick_formatter())
        ax.yaxis.set_major_formatter(_tick_formatter())
        ax.locator_params(axis="x", nbins=5)


def _draw_pairs(front: "Front", heading: str, layers: list[_Layer], titles: list[str]) -> Any:
    import matplotlib.pyplot

    side = len(titles) - 1
    figure, grid = matplotlib.pyplot.subplots(side, side, sharex="col", sharey="row", constrained_layout=True,
                                              figsize=(1 + 3.2 * side, 1 + 2.6 * side))
    for (row, across), ax in np.ndenumerate(grid):
        if across > row:
            ax.remove()
        else:
            _draw_panel(ax, front, layers, titles, across, row + 1)
            ax.label_outer()
    figure.suptitle(_as_text(heading))
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="upper right", bbox_to_anchor=(1, 0.93))
    return grid[0, 0]


def draw(front: "Front", heading: str, ax: Any, x: Optional[str], y: Optional[str], others: Mapping[str, Any]) -> Any:
    if not isinstance(others, Mapping):
        refuse("others", others, 'a dictionary such as {"heuristic": points}')
    layers = _layers(front, others)
    heading = textwrap.fill(heading, _HEADING_WIDTH)
    titles = [objective.name + " (maximised)" * objective.maximize for objective in front.objectives]
    if len(titles) > 2 and ax is None and x is None and y is None:
        return _draw_pairs(front, heading, layers, titles)
    across = _axis(front, "x", x, int(y == front.objectives[0].name))
    up = _axis(front, "y", y, int(across == 0))
    if len(titles) == 1:
        titles, across, up = ["rank", *titles], 0, 1
    if ax is None:
        import matplotlib.pyplot

        ax = matplotlib.pyplot.subplots()[1]
    _draw_panel(ax, front, layers, titles, across, up)
    hidden = [title for k, title in enumerate(titles) if k not in (across, up)]
    ax.set_title(_as_text(heading + (f"\nnot shown: {', '.join(hidden)}" if hidden else "")))
    if any(label for label, _, _ in layers):
        # Matplotlib's own search for a free corner takes long in a crowd.
        ax.legend(loc="upper right" if len(front) > _CROWD else "best")
    return ax
