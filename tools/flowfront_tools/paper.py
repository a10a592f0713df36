"""The NETGEN classes of Könen and Stiglmayr's experiments."""
from pathlib import Path

from .command_line import ToolError
from .program import Program

Size = tuple[int, int]  # nodes and arcs

CLASS_SIZES: dict[int, Size] = dict(enumerate(
    [(50, 100), (50, 200), (100, 200), (100, 400), (200, 400), (200, 800),
     (1000, 2000), (1000, 4000), (2000, 4000), (2000, 8000), (5000, 10000)], start=1))


def generated_class(program: Program, number: int, count: int, seed: int) -> list[Path]:
    return [program.generate(["netgen", "--class", number, "--seed", seed + step]) for step in range(count)]


def _size(path: Path) -> Size:
    with path.open(encoding="utf-8-sig", errors="replace") as lines:
        for line in lines:
            words = line.lower().split()
            if words[:2] == ["p", "min"] and len(words) == 4 and (words[2] + words[3]).isdecimal():
                return int(words[2]), int(words[3])
    raise ToolError(f"{path} has no line 'p min NODES ARCS'")


def instances_by_size(folder: Path) -> dict[Size, list[Path]]:
    """Goes by what the files hold, since a name can be wrong."""
    groups: dict[Size, list[Path]] = {}
    for path in sorted(folder.resolve().glob("*.min")):
        groups.setdefault(_size(path), []).append(path)
    if not groups:
        raise ToolError(f"{folder} holds no .min file")
    return dict(sorted(groups.items()))
