"""Finds the flowfront command, runs it, and reads what a run says about itself."""
import csv
import hashlib
import json
import os
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional, Sequence, Union

from .command_line import ToolError

Words = Sequence[Union[str, int, Path]]

ROOT = Path(__file__).resolve().parents[2]  # the checkout, or PREFIX/share/flowfront
STOPPED = 4  # the exit status of a partial answer
MPIRUN = "mpirun --bind-to none -n {ranks}"


def find_program(given: Optional[str]) -> Path:
    named = given or os.environ.get("FLOWFRONT")
    nearby = [str(ROOT / "build/flowfront"), str(ROOT.parent.parent / "bin/flowfront"), "flowfront"]
    for candidate in [named] if named else nearby:
        if found := shutil.which(candidate):
            return Path(found).resolve()
    raise ToolError(f"cannot run {named}" if named else "no flowfront: run tools/build, or pass --program")


def execute(command: Words, accepted: Sequence[int] = (0,)) -> "subprocess.CompletedProcess[str]":
    words = [str(word) for word in command]
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          text=True, errors="replace") as process:
        try:
            output, errors = process.communicate()
        except (KeyboardInterrupt, SystemExit):
            process.terminate()  # unlike a kill, this lets a launcher end its ranks
            process.wait()
            raise
    done = subprocess.CompletedProcess(words, process.returncode, output, errors)
    if done.returncode not in accepted:
        raise ToolError(f"{shlex.join(words)}\nexited with {done.returncode}: {done.stderr.strip()[-2000:]}")
    return done


def launcher(template: str, ranks: int, threads: int) -> list[str]:
    return [word.replace("{ranks}", str(ranks)).replace("{threads}", str(threads))
            for word in shlex.split(template)]


@dataclass(frozen=True)
class Run:
    stats: dict[str, Any]  # as written by --stats
    capped: bool  # stopped by its time limit, so that the times are lower bounds
    rows: int  # of the answer, without its header
    first_line: str
    digest: str  # equal for equal answers

    @property
    def seconds(self) -> float:
        return float(self.stats["seconds"]["solve"])

    @property
    def extreme_seconds(self) -> float:
        return float(self.stats["seconds"]["extreme"])

    @property
    def workers(self) -> int:
        return sum(rank["threads"] for rank in self.stats["ranks"])

    @property
    def busy_seconds(self) -> float:
        """Summed over the workers."""
        return float(sum(rank["busy_seconds"] for rank in self.stats["ranks"]))

    @property
    def faces_seconds(self) -> float:
        return self.seconds - self.extreme_seconds

    @property
    def cpu_seconds(self) -> float:
        """Those of rank 0 within `seconds`."""
        return float(self.stats["solve_cpu_seconds"])

    @property
    def extreme_cpu_seconds(self) -> float:
        return float(self.stats["extreme_cpu_seconds"])

    @property
    def faces_cpu_seconds(self) -> float:
        return self.cpu_seconds - self.extreme_cpu_seconds


def read_answer(path: Path, ordered: bool) -> tuple[int, str, str]:
    """The rows, the first line and a digest, in memory that does not grow with the file.

    Of a front the digest takes only the points, since the flow for a point may differ between runs.
    """
    in_order, in_any_order, rows = hashlib.sha256(), 0, 0
    with path.open("rb") as answer:
        first_line = answer.readline()
        in_order.update(first_line)
        header: list[str] = next(csv.reader([first_line.decode(errors="replace")]), [])
        flow_column = next((len(header) - len(end) for end in (["flow"], ["flow", "routes"])
                            if header[-len(end):] == end), None)
        for line in answer:
            rows += not line.startswith(b"# partial")
            if ordered:
                point = line.partition(b', "flow": ')[0] if line.startswith(b'  {"cost": ') else line
                in_order.update(b",".join(point.split(b",")[:flow_column]) + b"\n")
            else:
                in_any_order += int.from_bytes(hashlib.blake2b(line, digest_size=16).digest(), "big")
    return rows, first_line.decode(errors="replace").strip(), f"{in_order.hexdigest()}+{in_any_order:x}"


class Program:
    def __init__(self, path: Path, scratch: Path) -> None:
        self.path = path
        self.scratch = scratch

    def generate(self, family: Words) -> Path:
        path = self.scratch / ("_".join(str(word).lstrip("-") for word in family) + ".min")
        if not path.exists():
            execute([self.path, "generate", *family, "-o", path])
        return path

    def run(self, arguments: Words, threads: int = 1, cap: Optional[float] = None,
            launch: Words = ()) -> Run:
        return self.run_through([*launch, self.path], arguments, threads, cap)

    def run_through(self, start: Words, arguments: Words, threads: int, cap: Optional[float]) -> Run:
        """`start` is a command that takes flowfront's arguments."""
        answer, stats = self.scratch / "answer.csv", self.scratch / "stats.json"
        for stale in answer, stats:
            stale.unlink(missing_ok=True)
        limit = ["--time-limit", str(cap)] if cap else []
        done = execute([*start, *arguments, *limit, "--threads", threads, "--quiet", "--stats", stats,
                        "-o", answer], (0, STOPPED) if cap else (0,))
        return Run(json.loads(stats.read_text()), done.returncode == STOPPED,
                   *read_answer(answer, ordered=arguments[0] != "flows"))

    def last_points(self) -> list[list[int]]:
        """Of the last run of `solve`, on whole costs and without flows."""
        lines = (self.scratch / "answer.csv").read_text().splitlines()[1:]
        return [[int(cell) for cell in line.split(",")[:-1]] for line in lines if not line.startswith("#")]


def require_same_answer(runs: Sequence[Run], subject: object) -> None:
    if len({run.digest for run in runs if not run.capped}) > 1:
        raise ToolError(f"the answers differ on {subject}")


def repeats_of_each(starts: Sequence[Callable[[], Run]], most: int) -> list[list[Run]]:
    """Each one's runs, fastest first. They take turns, so that a drift in the machine's speed meets all alike.

    Short runs are repeated, since noise matters there, and long ones are not.
    """
    rounds = [[start() for start in starts]]
    while len(rounds) < most and not any(run.capped for run in rounds[-1]) \
            and sum(run.seconds for runs in rounds for run in runs) < 0.6 * most * len(starts):
        rounds.append([start() for start in starts])
    by_start: list[Sequence[Run]] = list(zip(*rounds))
    for repeats in by_start:
        require_same_answer(repeats, "repeats of one run")
    return [sorted(repeats, key=lambda run: run.seconds) for repeats in by_start]


def fastest_of_each(starts: Sequence[Callable[[], Run]], most: int) -> list[Run]:
    return [repeats[0] for repeats in repeats_of_each(starts, most)]


def fastest(start: Callable[[], Run], most: int) -> Run:
    return fastest_of_each([start], most)[0]
