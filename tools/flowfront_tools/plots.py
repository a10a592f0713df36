"""Figures drawn by Matplotlib, without a display."""
import importlib.util
import os
import sys
from pathlib import Path
from typing import Any

from .command_line import ToolError

MARKERS = "os^Dvp"
_SYSTEM_PYTHON = "/usr/bin/python3"


def require_matplotlib() -> None:
    """Call it before any work: it may restart the tool under the Python that sees Debian's packages."""
    if importlib.util.find_spec("matplotlib"):
        return
    if sys.executable != _SYSTEM_PYTHON and os.access(_SYSTEM_PYTHON, os.X_OK):
        os.execv(_SYSTEM_PYTHON, [_SYSTEM_PYTHON, "-B", *sys.argv])
    raise ToolError("the plots need Matplotlib (on Debian, the package python3-matplotlib)")


def new_axes(title: str, x_label: str, y_label: str) -> Any:
    from matplotlib.figure import Figure

    axes = Figure(figsize=(7.5, 4.5), layout="constrained").subplots()
    axes.set(title=title, xlabel=x_label, ylabel=y_label)
    axes.grid(alpha=0.3)
    return axes


def save(axes: Any, stem: Path) -> None:
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")
    for suffix in ".svg", ".png":
        axes.figure.savefig(stem.with_suffix(suffix), dpi=130)
