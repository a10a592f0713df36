"""The benchmarks' instances: generated, or else taken from a folder or from an outside generator."""
import random
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Optional

from ..command_line import ToolError
from ..paper import CLASS_SIZES, generated_class, instances_by_size
from ..program import Program, execute

SIZE_OPTIONS = {
    "sparse": ["--nodes", "--arcs", "--supply", "--max-cost"],
    "opposed": ["--nodes", "--arcs", "--supply", "--max-cost"],
    "grid": ["--rows", "--columns", "--supply", "--max-cost"],
    "subset-sum": ["--items", "--max-weight"],
    "example-1": ["--nodes", "--m", "--l"],
    "example-2": ["--nodes", "--l"],
    "flow": ["--nodes", "--arcs", "--supply", "--objectives", "--max-cost"],
    "route": ["--side", "--objectives", "--max-cost"],
    "transport": ["--plants", "--shops", "--demand", "--objectives", "--max-cost"],
    "assign": ["--size", "--objectives", "--max-cost"],
    "conflict": ["--size", "--max-cost", "--noise"],
    "choices": ["--stages", "--options", "--objectives", "--max-cost", "--noise"],
}
for _family in "modes", "shortfall", "flagged", "prices":
    SIZE_OPTIONS[_family] = SIZE_OPTIONS["transport"]
SIZE_OPTIONS.update(skewed=SIZE_OPTIONS["flow"], hops=["--rows", "--columns", "--supply", "--objectives", "--max-cost"])
GENERATED_AS = {"flow": "sparse", "assign": "assignment"}


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path


@dataclass
class Instances:
    program: Program
    seed: int
    reference: Optional[Path]
    generator: list[str]
    given: list[Path]

    def chosen(self, *descriptions: str) -> list[Instance]:
        """The user's own instances if there are any, or else those of the families."""
        return [Instance(path.name, path) for path in self.given] or [self.family(each) for each in descriptions]

    def family(self, description: str) -> Instance:
        """`description` is a family and its sizes, such as "grid 60 60 1200 3"."""
        family, *sizes = description.split()
        seed = 0 if family.startswith("example") else self.seed
        name = f"{description} {seed}"
        if not self.generator:
            flags = [f"{option}={size}" for option, size in zip(SIZE_OPTIONS[family], sizes)]
            return Instance(name, self.program.generate([GENERATED_AS.get(family, family), *flags, "--seed", seed]))
        path = self.program.scratch / f"{name}.min"
        if not path.exists():
            path.write_text(execute([*self.generator, family, *sizes, seed]).stdout)
        return Instance(name, path)

    def paper_class(self, number: int, count: int) -> list[Path]:
        if not self.reference:
            return generated_class(self.program, number, count, self.seed)
        paths = instances_by_size(self.reference / "paper").get(CLASS_SIZES[number])
        if not paths:
            raise ToolError(f"{self.reference / 'paper'} holds no instance of class {number}")
        return paths[:count]

    def assignment(self, published: str, size: int, objectives: int, max_cost: int) -> Instance:
        """The published instance if there is a folder of them, or else a random one of its size."""
        if self.reference:
            return Instance(Path(published).name, self.reference.resolve() / f"{published}.min")
        draw = random.Random(self.seed)
        lines = [f"p min {2 * size} {size * size}"]
        lines += [f"n {node} {1 if node <= size else -1}" for node in range(1, 2 * size + 1)]
        for worker, job in product(range(1, size + 1), repeat=2):
            costs = " ".join(str(draw.randint(1, max_cost)) for _ in range(objectives))
            lines.append(f"a {worker} {size + job} 0 1 {costs}")
        return self._write(f"random {size} × {size} assignment, costs to {max_cost}", lines)

    def scaled(self, path: Path, factor: int) -> Instance:
        """The same network with its supplies and bounds multiplied."""
        amounts = {"n": [2], "a": [3, 4]}
        records = [line.split() for line in path.read_text().splitlines() if line.strip()]
        for words in records:
            for place in amounts.get(words[0], []):
                if words[0] == "n" or words[place] not in ("inf", "-1"):
                    words[place] = str(int(words[place]) * factor)
        return self._write(f"{path.stem} times {factor}", [" ".join(words) for words in records])

    def _write(self, name: str, lines: list[str]) -> Instance:
        path = self.program.scratch / f"{name}.min"
        path.write_text("\n".join(lines) + "\n")
        return Instance(name, path)
