"""Tries the solver on random cases, until the time is up or the numbers asked for are reached.

  small         tiny networks against brute force: sets, methods, options, selections, plans, flows, costs, stops
  medium        the generators' families with 2 to 8 objectives, against verify
  small-ranks, medium-ranks
                the same on 2 to 4 MPI ranks
  kills         the command is killed at random moments, and resumed on other ranks and threads

A case follows from the seed, its part and its number. The first failure ends the soak, with a command that
repeats it. $FLOWFRONT names the command of another build, and $MPIRUN another launcher.

examples:
  tools/soak --seconds 60 --seed 7
  tools/soak --networks 1000000 --kills 1000
"""
import argparse
import math
import os
import re
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Event, Lock
from typing import Optional

from flowfront_tools import command_line as cli
from harness import FLOWFRONT, on_ranks
from kills import Kills
from trial import Abandoned, Failure, Trial, outcome_of

NETWORKS = FLOWFRONT.with_name("soak_networks")


@dataclass
class Part:
    name: str
    share: float  # of the time
    batch: int  # cases for one process
    started: int = 0
    running: int = 0
    seconds: float = 0
    count: int = 0  # of networks or kills
    left_open: int = 0

    def run(self, trial: Trial, first: int, cases: int) -> tuple[int, int]:
        """Returns the count, and on how many networks verify ran out of work."""
        if self.name == "kills":
            return Kills(trial, first).run(), 0
        size, _, with_ranks = self.name.partition("-")
        launcher = on_ranks(2 + first // self.batch % 3)[:-1] if with_ranks else []
        with trial.start([*launcher, NETWORKS, size, trial.seed, first, cases,
                          "whole-sets" if trial.whole_sets else "all", "checkpoint"]) as job:
            ended = trial.wait(job, pause=0.1)
            log = job.log()
            begun = list(re.finditer(r"^case (\d+)\n", log, re.M))
            if not ended or job.process.returncode != 0 or len(begun) != cases:
                number, rest = (int(begun[-1][1]), log[begun[-1].end():]) if begun else (first, log)
                raise Failure(number, f"{outcome_of(job)}\n{rest}")
            return cases, len(re.findall(r"^open$", log, re.M))


class Soak:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.parts = {part.name: part for part in (
            Part("small", 60, 2000), Part("kills", 20, 1), Part("medium", 12, 20), Part("small-ranks", 4, 300),
            Part("medium-ranks", 4, 20))}
        self.began = time.monotonic()
        self.lock, self.over = Lock(), Event()
        self.failures: list[str] = []
        self.repeats = 0

    def networks(self) -> int:
        return sum(part.count for part in self.parts.values() if part.name != "kills")

    def wanted(self) -> list[Part]:
        options, parts = self.options, list(self.parts.values())
        if options.case:
            return [self.parts[options.case[0]]] if self.repeats < options.repeats else []
        if time.monotonic() > self.began + options.seconds:
            return [part for part in parts if part.started == 0]  # even the shortest soak tries every part
        if not options.networks and not options.kills:
            return parts
        return [part for part in parts if (part.count < options.kills if part.name == "kills"
                                           else self.networks() < options.networks)]

    def take_batch(self) -> Optional[tuple[Part, int, int]]:
        with self.lock:
            if self.over.is_set() or not (wanted := self.wanted()):
                return None
            part = min(wanted, key=lambda each: (each.seconds + each.running) / each.share)
            part.running += 1
            if self.options.case:
                self.repeats += 1
                return part, self.options.case[1], 1
            part.started += part.batch
            return part, part.started - part.batch, part.batch

    def work(self) -> None:
        options = self.options
        with tempfile.TemporaryDirectory(prefix="flowfront-soak-") as folder, suppress(Abandoned):
            trial = Trial(options.seed, options.whole_sets, options.patience, Path(folder), self.over,
                          options.kill_ranks)
            while batch := self.take_batch():
                part, start = batch[0], time.monotonic()
                try:
                    count, left_open = part.run(trial, *batch[1:])
                except Failure as failure:
                    self.failures.append(
                        f"{str(failure).rstrip()}\n\nrepeat it with: tools/soak --seed {options.seed} --case "
                        f"{part.name}:{failure.number}{' --whole-sets' if options.whole_sets else ''}"
                        f"{f' --kill-ranks {options.kill_ranks}' if options.kill_ranks else ''}")
                    self.over.set()
                    return
                with self.lock:
                    part.running -= 1
                    part.seconds += time.monotonic() - start
                    part.count += count
                    part.left_open += left_open

    def summary(self) -> str:
        return (f"{self.networks():,} networks and {self.parts['kills'].count:,} kills "
                f"in {time.monotonic() - self.began:.0f} s")

    def run(self) -> None:
        with ThreadPoolExecutor(self.options.jobs) as pool:
            workers = [pool.submit(self.work) for _ in range(self.options.jobs)]
            try:
                while wait(workers, timeout=30, return_when="FIRST_EXCEPTION").not_done:
                    for worker in filter(lambda each: each.done(), workers):
                        worker.result()
                    cli.progress(self.summary())
            finally:
                self.over.set()
            for worker in workers:
                worker.result()
        if self.failures:
            raise cli.ToolError(f"a case failed, after {self.summary()}\n{self.failures[0]}")
        for part in self.parts.values():
            left_open = f"; verify ran out of work on {part.left_open}" if part.left_open else ""
            print(f"{part.name:13}{part.count:>10,} in {part.seconds:.1f} s{left_open}")
        print(f"no failure in {self.summary()}, from seed {self.options.seed}")


def case(text: str) -> tuple[str, int]:
    if not (match := re.fullmatch(r"(kills|(?:small|medium)(?:-ranks)?):(\d{1,9})", text)):
        raise argparse.ArgumentTypeError(f"{text!r} is not a part and a number, such as small:17")
    return match[1], int(match[2])


def seed(text: str) -> int:
    if not text.isdecimal() or int(text) >= 2**32:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 to {2**32 - 1}")
    return int(text)


def main() -> None:
    parser = cli.make_parser(__doc__)
    parser.add_argument("--seconds", type=cli.positive_float,
                        help="start no case after this time (default: 60, or none with --networks or --kills)")
    parser.add_argument("--seed", type=seed, default=1, help="default: 1")
    parser.add_argument("--networks", type=cli.positive_int, default=0, metavar="N", help="try at least so many")
    parser.add_argument("--kills", type=cli.positive_int, default=0, metavar="N", help="kill at least so many runs")
    parser.add_argument("--kill-ranks", type=cli.positive_int, default=0, metavar="N",
                        help="start every run that is killed on 2 to N ranks (default: a few, on 2 to 4)")
    parser.add_argument("--whole-sets", action="store_true", help="ask for no selection and no plans")
    parser.add_argument("--case", type=case, metavar="PART:NUMBER", help="run only this one")
    parser.add_argument("--repeats", type=cli.positive_int, default=20, metavar="N",
                        help="of --case, since threads, stops and kills fall differently each time (default: 20)")
    parser.add_argument("--jobs", type=cli.positive_int, default=len(os.sched_getaffinity(0)), metavar="N",
                        help="cases at a time (default: one for each CPU)")
    parser.add_argument("--patience", type=cli.positive_float, default=60, metavar="SECONDS",
                        help="a case that shows no progress for so long hangs (default: 60)")
    options = parser.parse_args()
    if options.kill_ranks == 1:
        parser.error("--kill-ranks must be 2 or more")
    options.seconds = options.seconds or (math.inf if options.networks or options.kills else 60)
    if not os.access(NETWORKS, os.X_OK):
        raise cli.ToolError(f"there is no {NETWORKS}: -DFLOWFRONT_TESTS=ON builds it")
    Soak(options).run()


if __name__ == "__main__":
    sys.argv[0] = "soak"  # the name in its messages
    cli.run_tool(main)
