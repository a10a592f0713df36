"""Tables of figures, as Markdown, LaTeX and CSV."""
import csv
import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional, Sequence, Union

from .command_line import ToolError

_FORMULA = "=", "+", "-", "@"  # a spreadsheet would run text that starts so


@dataclass(frozen=True)
class Figure:
    """A measured number, which a capped run turns into a bound. NaN is one that was not measured."""
    value: float
    at_least: bool = False
    at_most: bool = False

    def __truediv__(self, other: "Figure") -> "Figure":
        return Figure(self.value / other.value if other.value else math.nan,
                      at_least=self.at_least or other.at_most, at_most=self.at_most or other.at_least)

    def __str__(self) -> str:
        if self.at_least and self.at_most:
            return "unknown (both capped)"
        if math.isnan(self.value):
            return "–"
        decimals = max(0, 2 - math.floor(math.log10(abs(self.value)))) if self.value else 0
        digits = f"{self.value:.{decimals}f}"
        if self.at_least or self.at_most:
            return f"{'>' if self.at_least else '<'} {digits} (capped)"
        return digits


def total(figures: list[Figure]) -> Figure:
    return Figure(sum(each.value for each in figures), at_least=any(each.at_least for each in figures))


def mean(figures: list[Figure]) -> Figure:
    return total(figures) / Figure(len(figures))


Cell = Union[str, int, float, Figure, None]


def _plain(cell: Cell) -> str:
    return "" if cell is None else str(Figure(cell) if isinstance(cell, float) else cell)


def markdown_text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", " ".join(text.splitlines()))


def _markdown_cell(cell: Cell) -> str:
    return markdown_text(cell) if isinstance(cell, str) else _plain(cell)


_LATEX = {**{sign: f"\\{sign}" for sign in "#$%&_{}"}, "\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}",
          "<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "ε": r"$\varepsilon$", "×": r"$\times$", "–": "--"}


def _latex_cell(cell: Cell) -> str:
    return "".join(_LATEX.get(sign, sign) for sign in _plain(cell))


def _csv_cell(cell: Cell) -> str:
    # A negative number that was read back is text too, and must stay a number.
    if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA) and not re.fullmatch(r"-[0-9]+(\.[0-9]+)?", cell):
        return f"'{cell}"
    return _plain(cell)


def _csv_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].lstrip().startswith(_FORMULA) else cell


@dataclass
class Table:
    title: str
    columns: list[str]
    note: Optional[str] = None
    rows: list[list[Cell]] = field(default_factory=list)

    def add(self, *cells: Cell) -> None:
        self.rows.append([*cells, *[None] * (len(self.columns) - len(cells))])

    def markdown(self) -> str:
        rule = ["---", *["---:"] * (len(self.columns) - 1)]
        lines = [self.columns, rule, *([_markdown_cell(cell) for cell in row] for row in self.rows)]
        body = "".join(f"| {' | '.join(line)} |\n" for line in lines)
        return f"### {self.title}\n\n{body}" + (f"\n{self.note}\n" if self.note else "")

    def latex(self) -> str:
        """It needs the package booktabs."""
        lines: list[Sequence[Cell]] = [self.columns, *self.rows]
        header, *rows = (" & ".join(map(_latex_cell, line)) + r" \\" for line in lines)
        return "\n".join([r"\begin{table}", r"\centering", rf"\caption{{{_latex_cell(self.title)}}}",
                          rf"\begin{{tabular}}{{l{'r' * (len(self.columns) - 1)}}}", r"\toprule", header, r"\midrule",
                          *rows, r"\bottomrule", r"\end{tabular}", r"\end{table}", ""])

    def read_csv(self, path: Path, least_columns: int) -> None:
        """Adds the rows that `write_csv` wrote, as text. An earlier release may have had only the first columns."""
        with path.open(newline="", encoding="utf-8", errors="replace") as source:
            lines = list(csv.reader(source))
        width = len(lines[0]) if lines else 0
        if width < least_columns or lines[0] != self.columns[:width] or any(len(line) != width for line in lines):
            raise ToolError(f"{path} is not a table with the columns {'; '.join(self.columns)}")
        for line in lines[1:]:
            self.add(*map(_csv_text, line))

    def write_csv(self, path: Path) -> None:
        with path.open("w", newline="", encoding="utf-8", errors="replace") as out:
            writer = csv.writer(out, lineterminator="\n")
            writer.writerow(self.columns)
            writer.writerows([_csv_cell(cell) for cell in row] for row in self.rows)
