"""One case of kills: a run is killed again and again, resumed on other ranks and threads, and must end right."""
import json
import os
import random
import signal
import time
from contextlib import suppress
from subprocess import TimeoutExpired
from typing import Optional

from harness import FLOWFRONT, Background, on_ranks
from trial import Failure, Trial, outcome_of

LAUNCHER_SECONDS = 5  # A launcher may take this long to end after its last rank.
NONDOMINATED = "solve --set nondominated"
WORK = [
    ("sparse --nodes 400 --arcs 3200 --supply 2000", "solve"),
    ("sparse --nodes 100 --arcs 700 --supply 60 --objectives 3", "solve --set extreme"),
    ("sparse --nodes 50 --arcs 250 --supply 20 --max-cost 4 --objectives 3", "solve"),
    ("sparse --nodes 200 --arcs 1400 --supply 200", NONDOMINATED),
    ("opposed --nodes 14 --arcs 40 --supply 8 --max-cost 200", "solve"),
    ("transport --plants 10 --shops 25 --demand 10 --max-cost 100", NONDOMINATED),
    ("assignment --size 11 --objectives 3", NONDOMINATED),
    ("assignment --size 7 --objectives 4", NONDOMINATED),
    ("conflict --size 12", NONDOMINATED),
    ("choices --stages 60 --noise 300", NONDOMINATED),
    ("route --side 26 --max-cost 100", NONDOMINATED),
    ("route --side 10 --objectives 3", NONDOMINATED),
    ("netgen --class 4 --max-cost 3", "solve --method compact-epsilon"),
    ("subset-sum --items 15 --max-weight 300000", "costs"),
    ("example-1 --nodes 7 --m 9 --l 5", "flows --count --method all-flows"),
    ("example-1 --nodes 6 --m 9 --l 9", "flows"),
    ("sparse --nodes 200 --arcs 1600 --supply 200 --max-cost 12", "flows --set nondominated"),
    ("shortfall --plants 7 --shops 18 --demand 18", "flows --set nondominated --count"),
    ("sparse --nodes 60 --arcs 300 --supply 40 --max-cost 4 --objectives 3", "flows --set weakly-supported"),
]


class Kills:
    def __init__(self, trial: Trial, number: int) -> None:
        self.trial, self.number = trial, number
        self.random = random.Random(f"{trial.seed} {number}")
        family, question = WORK[number % len(WORK)]
        self.generate = ["generate", *family.split(), "--seed", self.random.randrange(10**6), "-o", "network.min"]
        self.question = [*question.split(), "network.min"]
        self.history: list[str] = []
        if question == NONDOMINATED and self.random.random() < 0.25 and not trial.whole_sets:
            self.question += ["--within", "0.5"]
        if self.question[0] == "solve" and self.random.random() < 0.25:
            self.question.append("--with-flows")

    def fail(self, fault: str) -> Failure:
        return Failure(self.number, "\n".join([fault, "before that:", *self.history]))

    def expect_end(self, job: Background, accepted: tuple[int, ...]) -> None:
        if not self.trial.wait(job) or job.process.returncode not in accepted:
            raise self.fail(f"{outcome_of(job)}\n{job.log()[-3000:]}")
        self.history.append(outcome_of(job))

    def call(self, words: list[object], accepted: tuple[int, ...] = (0,)) -> None:
        with self.trial.start(words) as job:
            self.expect_end(job, accepted)

    def saved(self) -> Optional[bytes]:
        with suppress(FileNotFoundError):
            return (self.trial.folder / "state").read_bytes()
        return None

    def resuming(self, ranks: int) -> list[object]:
        return [*on_ranks(ranks), *self.question, "--threads", self.random.randint(1, 3), "--checkpoint", "state",
                "-o", "answer.json"]

    def any_ranks(self) -> int:
        """By default mostly none, since MPI takes longer to start than the rest of a kill."""
        if self.trial.kill_ranks:
            return self.random.randint(2, self.trial.kill_ranks)
        return self.random.randint(2, 4) if self.random.random() < 0.08 else 0

    def end_stuck_launcher(self, job: Background) -> None:
        """Open MPI's own process may deadlock in PMIx if a rank dies while MPI ends. No rank may hang."""
        if not self.trial.wait(job, until=lambda: not job.ranks(), pause=0.05):
            raise self.fail(f"{outcome_of(job)}\n{job.log()[-3000:]}")
        try:
            job.process.wait(LAUNCHER_SECONDS)
        except TimeoutExpired:
            job.kill()

    def kill_one_run(self) -> bool:
        """Returns False if the run finished first."""
        ranks, before = self.any_ranks(), self.saved()
        with self.trial.start([*self.resuming(ranks), "--slice", self.random.choice([0, 0, 0.0002, 0.001]),
                               "--checkpoint-every", 0.001]) as job:
            if not self.trial.wait(job, until=lambda: self.saved() != before, pause=0.0005):
                raise self.fail(f"{outcome_of(job)} before it saves")
            time.sleep(self.random.uniform(0, 0.1) ** 2)
            victims = list(job.ranks().values()) if ranks else [] if job.ended() else [job.process.pid]
            if not victims:
                self.expect_end(job, (0,))
                return False
            with suppress(ProcessLookupError):
                os.kill(self.random.choice(victims), signal.SIGKILL)
            if ranks:
                self.end_stuck_launcher(job)
            # Launchers report the signal in their own ways, or that the other ranks stopped in order.
            # Open MPI's own process may crash if a rank dies while MPI ends. A rank that crashes gives 139 instead.
            of_launcher = 0, 4, signal.SIGKILL, 128 + signal.SIGKILL, 255, -signal.SIGSEGV, -signal.SIGKILL
            self.expect_end(job, of_launcher if ranks else (0, -signal.SIGKILL))
            if before is not None and "resuming" not in job.log():
                raise self.fail("the run did not resume")
            return bool(job.process.returncode != 0)

    def answer(self, name: str) -> object:
        """Without what may differ from run to run: the order of a listing, and which flow a point gets."""
        answer = json.loads((self.trial.folder / name).read_text())
        for point in answer.get("points", []):
            point.pop("flow", None)
        return {**answer, "flows": sorted(map(json.dumps, answer.get("flows", [])))}

    def run(self) -> int:
        """Returns the number of kills."""
        for name in "state", "answer.json", "answer.json.spool":
            (self.trial.folder / name).unlink(missing_ok=True)
        self.call([FLOWFRONT, *self.generate])
        kills, most = 0, self.random.randint(1, 20)
        while kills < most and self.kill_one_run():
            kills += 1
        self.call(self.resuming(self.any_ranks()))
        if {"--within", "--with-flows"} & set(self.question):
            self.call([FLOWFRONT, "verify", "network.min", "answer.json", "--threads", 1, "--time-limit", 1], (0, 4))
        if "--within" not in self.question:  # many lists meet one percentage
            self.call([FLOWFRONT, *self.question, "--threads", 1, "-o", "expected.json"])
            if self.answer("answer.json") != self.answer("expected.json"):
                raise self.fail(f"after {kills} kills the answer differs from that of one run")
        return kills
