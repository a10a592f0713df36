"""Starts flowfront on the ranks of a cluster that SimGrid simulates."""
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .command_line import ToolError
from .program import ROOT, Words

# SimGrid requires this document type to the letter, and fetches nothing.
PLATFORM = """<?xml version="1.0"?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <cluster id="cluster" prefix="node-" suffix="" radical="0-{last}" speed="1Gf"
           bw="{gigabits}Gbps" lat="{link_microseconds}us"/>
</platform>
"""
SETTINGS = [
    "smpi/host-speed:1Gf",  # equal to the nodes' speed, so that a measured second is a simulated one
    # Timing the step between two calls of MPI takes microseconds itself. So an empty poll, and the short steps around
    # it, get a fixed price instead. By default that is 100 µs, which no real MPI takes.
    "smpi/cpu-threshold:5e-6",
    "smpi/iprobe:5e-6",
    "smpi/test:2e-8",  # charged for each request that one MPI_Testsome looks at
    # Every message travels before it is asked for. Otherwise SimGrid lets short ones overtake, which MPI forbids.
    "smpi/async-small-thresh:2000000000",
    "smpi/send-is-detached-thresh:2000000000",
    "smpi/grow-injected-times:no",
]


def build_simulated(program: Path) -> Path:
    simulated = program.with_name("flowfront_simulated")
    if not simulated.exists():
        for step in [ROOT / "tools/install-packages", "libsimgrid-dev"], [ROOT / "tools/build", "--tests"]:
            if subprocess.run([str(word) for word in step]).returncode != 0:
                raise ToolError("could not build for SimGrid")
    if not simulated.exists():
        raise ToolError(f"there is no {simulated}: with smpicxx on PATH, -DFLOWFRONT_TESTS=ON builds it")
    return simulated


def require_plain(words: Words) -> None:
    for word in map(str, words):
        if not word or re.search(r"[\s*?\[]", word):
            raise ToolError(f"smpirun would split or expand {word!r}: give a file another name, and an "
                            "objective its number")


@dataclass(frozen=True)
class SimulatedCluster:
    simulated: Path
    scratch: Path
    microseconds: float
    gigabits: float

    def start_words(self, ranks: int) -> Words:
        platform, hosts, program = (self.scratch / name for name in ("platform.xml", "hosts", "program"))
        platform.write_text(
            PLATFORM.format(last=ranks - 1, gigabits=self.gigabits, link_microseconds=self.microseconds / 2))
        hosts.write_text("".join(f"node-{rank}\n" for rank in range(ranks)))
        program.unlink(missing_ok=True)
        program.symlink_to(self.simulated)
        # With a copy of the program for each rank, every turn would begin with its code out of the caches.
        return ["smpirun", "-no-privatize", "-np", ranks, "-platform", platform, "-hostfile", hosts,
                *(f"--cfg={setting}" for setting in SETTINGS), "--log=root.thres:warning", program]
