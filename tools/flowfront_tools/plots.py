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


def literal(text: str) -> str:
    """A label that shows as it is. Matplotlib reads a formula between dollars, and hides what starts with _."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text).replace("$", r"\$")
    return f" {shown}" if shown.startswith("_") else shown


def save(axes: Any, stem: Path, legend_inside: bool = False) -> None:
    from matplotlib import rc_context

    place: dict[str, Any] = {"loc": "best"} if legend_inside else {"loc": "upper left", "bbox_to_anchor": (1, 1)}
    axes.legend(**place, frameon=False, fontsize="small")
    axes.figure.savefig(stem.with_suffix(".png"), dpi=130)
    # With text as text, and no date or random name, the same figures give the same small file.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "flowfront"}):
        axes.figure.savefig(stem.with_suffix(".svg"), metadata={"Date": None})
