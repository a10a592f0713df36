"""How the benchmarks take one time, the same way for flowfront and for its baselines."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..command_line import ToolError
from ..program import Program, Run, Words, execute, fastest, launcher, wants_repeat
from ..tables import Cell, Figure
from .instances import Instances


@dataclass
class Bench:
    program: Program
    instances: Instances
    count: int
    repeats: int
    cap: float
    limit: float
    mpirun: str

    def run(self, *arguments: Any, ranks: int = 1, threads: int = 1) -> Run:
        launch = launcher(self.mpirun, ranks, threads) if ranks > 1 else []
        return fastest(lambda: self.program.run(arguments, threads, self.limit, launch), self.repeats)

    def baseline(self, *arguments: Any, outlasts: float) -> Run:
        """Capped, but not before `outlasts` seconds, or else a capped run would prove little."""
        cap = max(self.cap, min(outlasts, self.limit))
        return fastest(lambda: self.program.run(arguments, cap=cap), self.repeats)

    def helper(self, name: str, arguments: Words) -> Any:
        """Runs one of the programs in tools/benchmarks and returns its JSON."""
        beside = self.program.path.parent
        for folder in beside, beside.parent / "libexec/flowfront":
            if (folder / name).exists():
                return json.loads(execute([folder / name, *arguments]).stdout)
        raise ToolError(f"{name} is not built: run `tools/build --tests`, or build with -DFLOWFRONT_TESTS=ON")

    def lemon(self, mode: str, path: Path) -> Any:
        results: list[Any] = []
        while wants_repeat([result["seconds"] for result in results], self.repeats):
            results.append(self.helper("benchmark_lemon", [mode, path]))
        return min(results, key=lambda result: float(result["seconds"]))


def seconds(run: Run) -> Figure:
    return Figure(run.seconds, at_least=run.capped)


def faces_seconds(run: Run) -> Figure:
    return Figure(run.faces_seconds, at_least=run.capped)


def points(*runs: Run) -> Cell:
    found = sum(run.rows for run in runs)
    return Figure(found, at_least=True) if any(run.capped for run in runs) else found


def peak_mebibytes(*runs: Run) -> Cell:
    return max(float(run.stats["peak_memory_bytes"]) for run in runs) / 2**20
