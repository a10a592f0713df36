"""A front on Matplotlib axes, with the markers and colours of the command's plots."""
from typing import TYPE_CHECKING, Any, Optional

import numpy as np

from ._keywords import refuse

if TYPE_CHECKING:
    from ._front import Front

_STYLES: dict[str, dict[str, Any]] = {
    "extreme": {"marker": "D", "color": "#d55e00", "zorder": 2.4},
    "supported": {"marker": "o", "color": "#0072b2", "zorder": 2.3},
    "weakly-supported": {"marker": "^", "color": "#009e73", "zorder": 2.2, "fillstyle": "none"},
    "unsupported": {"marker": "x", "color": "#666666", "zorder": 2.1},
    "nondominated": {"marker": "s", "color": "#333333", "zorder": 2.1},
}
_CROWD = 5000  # More markers than this would make a vector file slow to open.


def _as_text(text: str) -> str:
    return text.replace("$", r"\$")


def _axis(front: "Front", keyword: str, name: Optional[str], usual: int) -> int:
    names = [objective.name for objective in front.objectives]
    if name is not None and name not in names:
        refuse(keyword, name, f"one of the objectives {', '.join(names)}")
    return usual if name is None else names.index(name)


def draw(front: "Front", heading: str, ax: Any, x: Optional[str], y: Optional[str]) -> Any:
    points = front.points.astype(float)
    titles = [objective.name + " (maximised)" * objective.maximize for objective in front.objectives]
    across = _axis(front, "x", x, int(y == front.objectives[0].name))
    up = _axis(front, "y", y, int(across == 0))
    if len(titles) == 1:
        points, titles, across, up = np.column_stack([np.arange(len(front)) + 1, points]), ["rank", *titles], 0, 1
    if ax is None:
        import matplotlib.pyplot

        ax = matplotlib.pyplot.subplots()[1]
    marks = {"linestyle": "", "markersize": 5, "rasterized": len(front) > _CROWD}
    if front.set == "costs":
        ax.plot(points[:, across], points[:, up], **marks, **_STYLES["supported"])
    for kind, style in _STYLES.items():
        chosen = points[front.kinds == kind]
        if len(chosen):
            ax.plot(chosen[:, across], chosen[:, up], label=f"{kind} ({len(chosen)})", **marks, **style)
    # Between the extreme points of less than a whole set, a line would not be the hull.
    if len(front.objectives) == 2 and front.complete and not front.selection:
        corners = points[front.kinds == "extreme"]
        ax.plot(corners[:, across], corners[:, up], color=_STYLES["extreme"]["color"], alpha=0.6, label="hull")
    ax.set(xlabel=_as_text(titles[across]), ylabel=_as_text(titles[up]), title=_as_text(heading))
    if len(front) and front.set != "costs":
        # Matplotlib's own search for a free corner takes long in a crowd.
        ax.legend(loc="upper right" if len(front) > _CROWD else "best")
    return ax
