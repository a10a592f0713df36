"""What the parts of a soak share: one worker's folder and processes, and the way a case fails."""
import os
import shlex
import subprocess
import time
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from threading import Event
from typing import Callable, Sequence

from harness import LOCAL_MPI, Background


class Failure(Exception):
    def __init__(self, number: int, report: str) -> None:
        super().__init__(report)
        self.number = number


class Abandoned(Exception):
    """The soak is over, so this case counts for nothing."""


@dataclass(frozen=True)
class Trial:
    seed: int
    whole_sets: bool
    patience: float  # seconds without progress that count as a hang
    folder: Path
    over: Event
    kill_ranks: int  # the most ranks of a run that is killed; 0 leaves most runs without MPI

    def start(self, words: Sequence[object]) -> "closing[Background]":
        environment = {**LOCAL_MPI, "OMPI_MCA_odls_base_sigkill_timeout": "0", **os.environ,
                       "TMPDIR": str(self.folder), "OMPI_MCA_btl_vader_backing_directory": str(self.folder)}
        return closing(Background(words, self.folder, environment))

    def wait(self, job: Background, until: Callable[[], object] = lambda: False, pause: float = 0.002) -> bool:
        """For the job's end or the condition. Returns False if it hangs, with nothing new in its log."""
        seen, deadline = job.log(), time.monotonic() + self.patience
        while not until():
            if self.over.is_set():
                raise Abandoned
            try:
                job.process.wait(pause)
                break
            except subprocess.TimeoutExpired:
                if time.monotonic() < deadline:
                    continue
            if job.log() == seen:
                return False
            seen, deadline = job.log(), time.monotonic() + self.patience
        return True


def outcome_of(job: Background) -> str:
    status = job.process.poll()
    return f"{shlex.join(job.process.args)}\n{'hangs' if status is None else f'ended with {status}'}"
