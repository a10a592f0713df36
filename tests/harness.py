"""What the tests of ranks, jobs, tools and docs share: a scratch folder, and processes that end with it."""
import os
import signal
import subprocess
import tempfile
import time
import unittest
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FLOWFRONT = Path(os.environ.get("FLOWFRONT", ROOT / "build/flowfront")).resolve()
MPIRUN = os.environ.get("MPIRUN", "mpirun")
HANG = 180  # seconds; only a hang takes this long, even on a loaded machine

# Any number of ranks on one small machine, even as root, over shared memory and loopback only.
LOCAL_MPI = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo", "PMIX_MCA_ptl_base_if_include": "lo",
    "HYDRA_IFACE": "lo", "UCX_TLS": "self,sm",
}

PRIVATE_MOUNTS = "unshare", "--mount", "--map-root-user"

# One face, and far too many flows for all-flows ever to finish.
ENDLESS = "example-1 --nodes 20 --m 10 --l 5"


def unavailable(reason):
    """Skips, except in CI, where everything must run."""
    raise (AssertionError if os.environ.get("CI") == "true" else unittest.SkipTest)(reason)


def on_ranks(ranks):
    """The words that start flowfront. With no ranks, there is no launcher."""
    return [MPIRUN, "--bind-to", "none", "-n", ranks, FLOWFRONT] if ranks else [FLOWFRONT]


def wait_until(condition, what):
    deadline = time.monotonic() + HANG
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.005)
    return result


def _read_proc(pid, name):
    try:
        return Path(f"/proc/{pid}/{name}").read_text(errors="replace")
    except OSError:
        return ""


def is_alive(pid):
    return _read_proc(pid, "stat").rpartition(")")[2].split()[:1] not in ([], ["Z"])


class Background:
    """A command and the processes that it starts. Its output goes to a file."""

    def __init__(self, words, folder, environment):
        self._log = tempfile.TemporaryFile()
        self.process = subprocess.Popen([str(word) for word in words], cwd=folder, env=environment,
                                        stdin=subprocess.DEVNULL, stdout=self._log, stderr=self._log)

    def log(self):
        return os.pread(self._log.fileno(), 1 << 20, 0).decode(errors="replace")

    def ended(self):
        return self.process.poll() is not None

    def family(self):
        if self.ended():
            return []
        parents = {int(entry): _read_proc(entry, "stat").rpartition(")")[2].split()[1:2]
                   for entry in os.listdir("/proc") if entry.isdigit()}
        members = [self.process.pid]
        for member in members:
            members += [pid for pid, parent in parents.items() if parent == [str(member)]]
        return members

    def ranks(self):
        """The process of each rank that has started."""
        found = {}
        for pid in self.family():
            for entry in _read_proc(pid, "environ").split("\0"):
                name, _, value = entry.partition("=")
                if name in ("OMPI_COMM_WORLD_RANK", "PMI_RANK"):
                    found[int(value)] = pid
        return found

    def wait_for_log(self, text):
        wait_until(lambda: self.ended() or text in self.log(), f"{text!r} in the log")
        assert text in self.log(), self.log()

    def wait(self):
        return self.process.wait(HANG)

    def kill(self):
        members = self.family()
        for pid in members:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        self.wait()
        wait_until(lambda: not any(map(is_alive, members)), "killed processes to end")

    def close(self):
        self.kill()
        self._log.close()


class ScratchTest(unittest.TestCase):
    """Commands run in `self.folder`, with `self.environment`."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="flowfront-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name, "work")
        self.folder.mkdir()
        inherited = {name: value for name, value in os.environ.items()
                     if not name.startswith(("SLURM_", "SBATCH_", "FLOWFRONT_"))}
        # What a killed MPI job leaves behind then goes with the folder.
        self.environment = {**inherited, **LOCAL_MPI, "FLOWFRONT": str(FLOWFRONT), "TMPDIR": scratch.name,
                            "OMPI_MCA_btl_vader_backing_directory": scratch.name}

    def start(self, *words):
        job = Background(words, self.folder, self.environment)
        self.addCleanup(job.close)
        return job

    def call(self, *words, status=0):
        """Runs a command to its end. A `status` of None accepts any."""
        words = [str(word) for word in words]
        with subprocess.Popen(words, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            try:
                output, errors = process.communicate(timeout=HANG)
            except subprocess.TimeoutExpired:
                process.terminate()  # Unlike a kill, this lets a launcher end its ranks.
                self.fail(f"{words} hangs")
        if status is not None:
            self.assertEqual(process.returncode, status, f"{words}\n{output[-2000:]}\n{errors}")
        return subprocess.CompletedProcess(words, process.returncode, output, errors)

    def flowfront(self, *arguments, ranks=0, status=0):
        return self.call(*on_ranks(ranks), *arguments, status=status)

    def require_private_mounts(self):
        if self.call(*PRIVATE_MOUNTS, "mount", "-t", "tmpfs", "none", self.folder, status=None).returncode != 0:
            unavailable("this user cannot mount a private file system")

    def generate(self, family, name="network.min"):
        self.flowfront("generate", *family.split(), "-o", name)
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return name

    def exists(self, name):
        return (self.folder / name).exists()
