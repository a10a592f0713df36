"""A real SLURM of one node, which listens on loopback and writes only to a temporary folder."""
import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

from harness import unavailable, wait_until

SEARCH_PATH = os.environ["PATH"] + ":/usr/sbin"
PARTITION = "private"


def _free_ports(count):
    with ExitStack() as stack:
        listeners = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [listener.getsockname()[1] for listener in listeners]


def _configuration(folder):
    host = socket.gethostname().split(".")[0]
    controller_port, node_port = _free_ports(2)
    settings = {
        "ClusterName": "flowfront",
        "SlurmctldHost": f"{host}(127.0.0.1)", "SlurmctldPort": controller_port, "SlurmdPort": node_port,
        "CommunicationParameters": "NoInAddrAny,NoCtldInAddrAny",
        # A requeued job waits until its credential has expired, by default for two minutes.
        "AuthInfo": f"socket={folder}/munge.socket,cred_expire=5",
        "StateSaveLocation": folder, "SlurmdSpoolDir": folder / "spool", "TmpFS": folder,
        "SlurmctldPidFile": folder / "controller.pid", "SlurmdPidFile": folder / "node.pid",
        "PlugStackConfig": folder / "no-plugins", "MailProg": "/bin/true",
        "ProctrackType": "proctrack/linuxproc",  # works without control groups
        "SelectType": "select/cons_tres", "SelectTypeParameters": "CR_CPU",
        "SchedulerParameters": "sched_interval=1,sched_min_interval=0,batch_sched_delay=0",
        "SlurmdParameters": "config_overrides",  # believes in eight CPUs on any machine
        "KillWait": 2,
        "NodeName": f"localhost NodeHostname={host} NodeAddr=127.0.0.1 CPUs=8",
        # Not the default, so that a job runs only if the site's settings name it.
        "PartitionName": f"{PARTITION} Nodes=ALL",
    }
    return "".join(f"{key}={value}\n" for key, value in settings.items())


@contextmanager
def private_slurm():
    """Yields the variables that point SLURM's commands to it."""
    programs = {name: shutil.which(name, path=SEARCH_PATH) for name in ("munged", "slurmctld", "slurmd", "sbatch")}
    if os.geteuid() != 0 or None in programs.values():
        unavailable("a private SLURM needs root, and the packages slurmctld, slurmd, slurm-client and munge")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="flowfront-slurm-")))
        folder.chmod(0o755)  # munged insists that everyone can reach its socket
        (folder / "spool").mkdir()
        (folder / "slurm.conf").write_text(_configuration(folder))
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        variables = {"SLURM_CONF": str(folder / "slurm.conf")}
        environment = {"PATH": SEARCH_PATH, **variables}
        log = stack.enter_context((folder / "daemons.log").open("ab"))
        daemons = []

        def start(name, *arguments):
            daemons.append(subprocess.Popen([programs[name], *arguments], env=environment, cwd=folder,
                                            stdin=subprocess.DEVNULL, stdout=log, stderr=log))
            stack.callback(daemons[-1].wait, 60)
            stack.callback(daemons[-1].terminate)

        def ask(*words):
            assert all(daemon.poll() is None for daemon in daemons), (folder / "daemons.log").read_text()
            return subprocess.run(words, env=environment, capture_output=True, text=True).stdout.strip()

        start("munged", "--foreground", f"--socket={folder}/munge.socket",
              *(f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")))
        wait_until(lambda: ask("find", folder, "-name", "munge.socket"), "munged")
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "localhost")
        wait_until(lambda: ask("sinfo", "--noheader", "--format=%T") == "idle", "the node")
        try:
            yield variables
        finally:
            ask("scancel", f"--partition={PARTITION}")
            wait_until(lambda: not ask("squeue", "--noheader"), "jobs to end")
