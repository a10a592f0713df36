"""How the benchmarks take one time, the same way for flowfront and for its baselines."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional

from ..command_line import ToolError
from ..program import Program, Run, Words, execute, fastest, fastest_of_each, launcher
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
    against: Optional[Program]

    def flowfront(self, *arguments: Any, ranks: int = 1, threads: int = 1) -> Callable[[], Run]:
        launch = launcher(self.mpirun, ranks, threads) if ranks > 1 else []
        return lambda: self.program.run(arguments, threads, self.limit, launch)

    def lemon(self, mode: str, path: Path) -> Callable[[], Run]:
        def start() -> Run:
            result = self.helper("benchmark_lemon", [mode, path])
            seconds = result.pop("seconds")
            return Run({"seconds": {"solve": seconds}}, False, result.get("points", 1), "", str(result))
        return start

    def compare(self, *starts: Callable[[], Run]) -> list[Run]:
        return fastest_of_each(starts, self.repeats)

    def run(self, *arguments: Any) -> Run:
        return fastest(self.flowfront(*arguments), self.repeats)

    def baseline(self, *arguments: Any, outlasts: float, program: Optional[Program] = None) -> Run:
        """Capped, but not before `outlasts` seconds, or else a capped run would prove little."""
        cap = max(self.cap, min(outlasts, self.limit))
        return fastest(lambda: (program or self.program).run(arguments, cap=cap), self.repeats)

    def helper(self, name: str, arguments: Words) -> Any:
        """Runs one of the programs in tools/benchmarks and returns its JSON."""
        return json.loads(execute([self.built(name), *arguments]).stdout)

    def built(self, name: str) -> Path:
        beside = self.program.path.parent
        for folder in beside, beside.parent / "libexec/flowfront":
            if (folder / name).exists():
                return folder / name
        raise ToolError(f"{name} is not built: run `tools/build --tests`, or build with -DFLOWFRONT_TESTS=ON")


def seconds(run: Run) -> Figure:
    return Figure(run.seconds, at_least=run.capped)


def faces_seconds(run: Run) -> Figure:
    return Figure(run.faces_seconds, at_least=run.capped)


def points(*runs: Run) -> Cell:
    found = sum(run.rows for run in runs)
    return Figure(found, at_least=True) if any(run.capped for run in runs) else found


def peak_mebibytes(*runs: Run) -> Cell:
    return max(float(run.stats["peak_memory_bytes"]) for run in runs) / 2**20
