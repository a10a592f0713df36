"""Says where figures were measured."""
import os
import platform
import re
from pathlib import Path

from .program import execute
from .tables import markdown_text


def describe_machine(program: Path) -> str:
    model = re.search(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.M)
    gibibytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    versions = "; ".join(execute([program, "--version"]).stdout.splitlines())
    return markdown_text(
        f"Hardware: {model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} CPUs, "
        f"{gibibytes:.0f} GiB, load average {os.getloadavg()[0]:.1f} at the start. Software: {versions}.")
