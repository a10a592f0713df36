"""The command as a user runs it, in one process. The variable FLOWFRONT names the program."""
import csv
import gzip
import json
import os
import random
import resource
import shlex
import shutil
import signal
import stat
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable
from xml.etree import ElementTree

PROGRAM = str(Path(os.environ["FLOWFRONT"]).resolve())
SAMPLES = Path(__file__).resolve().parents[2] / "docs" / "samples"
TABLES = "routes.csv --supplies supplies.csv"
# Found by trying every flow of network.min.
SUPPORTED = """c1,c2,kind
57,120,extreme
60,112,supported
63,104,supported
66,96,extreme
71,86,extreme
77,78,supported
83,70,supported
89,62,extreme
91,60,extreme
"""


class CommandCase(unittest.TestCase):
    """Runs in a folder of its own that holds the samples."""

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)

    def call(self, words: str, status: int = 0, **options: Any) -> "subprocess.CompletedProcess[str]":
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([PROGRAM, *shlex.split(words)], cwd=self.folder, stderr=subprocess.PIPE,
                              encoding="utf-8", timeout=120, **options)
        self.assertEqual(done.returncode, status, f"{words}\n{done.stderr}")
        return done

    def out(self, words: str, status: int = 0, **options: Any) -> str:
        return self.call(words, status, **options).stdout

    def start(self, words: str) -> "subprocess.Popen[bytes]":
        process = subprocess.Popen([PROGRAM, *shlex.split(words)], cwd=self.folder, stdin=subprocess.PIPE,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, holds: Callable[[], bool]) -> None:
        deadline = time.monotonic() + 60
        while not holds():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.001)

    def text(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text, encoding="utf-8")

    def files(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}


class Usage(CommandCase):
    def test_every_help_has_an_example_that_runs(self) -> None:
        families = ["netgen", "grid", "sparse", "route", "transport", "assignment", "conflict", "choices", "opposed",
                    "subset-sum", "example-1", "example-2"]
        commands = ["", "solve", "verify", "table", "report", "plot", "flows", "costs", "convert", "generate"]
        for command in commands + [f"generate {family}" for family in families]:
            self.call(self.out(f"{command} --help").split("Example:\n  flowfront ")[1].splitlines()[0])

    def test_version_names_the_libraries(self) -> None:
        self.assertRegex(self.out("--version"), r"(?s)^flowfront 1\.[1-9]\d*\.\d.*MPI.*TBB.*Cbc \d")

    def test_bad_usage_changes_nothing(self) -> None:
        before = self.files()
        for words, cause in {
            "": "command",
            "solve": "instance",
            "solve absent.min -o out": "absent.min",
            "solve routes.csv": "--supplies",
            "solve network.min --set all": "--set",
            "solve network.min --threads -1": "at least 0",
            "solve network.min --time-limit nan": "seconds",
            "solve network.min -o ./network.min": "both",
            "solve network.min -o a --checkpoint a": "both",
            "solve network.min -o a --stats a": "both",
            "solve network.min -o a.csv.gz": "compress",
            "solve network.min --budget 36": "NAME=VALUE",
            "solve network.min --budget c1=cheap": "not a number",
            "solve network.min --budget c3=1": "c2",
            "solve network.min --best c1 --within 1": "excludes",
            "solve network.min --within -1": "negative",
            "flows network.min --checkpoint c": "-o FILE",
            "flows network.min --method epsilon": "--method",
            "costs network.min --best 1 --exact 1": "excludes",
            "costs network.min --objective 3": "c2",
            "costs network.min --exact x": "not a number",
            "convert network.min -o a.txt": ".vlp",
            "plot network.min": "header",
            "generate netgen --class 12": "at most 11",
        }.items():
            done = self.call(words, 2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertEqual(self.files(), before)

    def test_a_network_without_an_answer_leaves_no_output(self) -> None:
        self.write("cut.min", "p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 1 1\n")
        before = self.files()
        for command in ["solve -o out", "flows", "flows -o out", "flows -o out --checkpoint c", "costs --exact 0.5"]:
            done = self.call(f"{command} cut.min --quiet", 3)
            self.assertIn("infeasible", done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertEqual(self.files(), before)


class Answers(CommandCase):
    def test_solve_reads_a_file_a_pipe_and_gzip(self) -> None:
        (self.folder / "packed.gz").write_bytes(gzip.compress(self.text("network.min").encode()))
        self.assertIn("6 nodes and 10 arcs", self.call("solve network.min").stderr)
        for name in ["network.min", "-", "packed.gz"]:
            done = self.call(f"solve {name} --quiet", input=self.text("network.min"))
            self.assertEqual((done.stdout, done.stderr), (SUPPORTED, ""))

    def test_stats(self) -> None:
        self.call("solve network.min --threads 1 --stats stats.json")
        stats = json.loads(self.text("stats.json"))
        self.assertEqual((stats["status"], stats["faces"]), ("complete", 4))
        self.assertLessEqual(stats["seconds"]["extreme"], stats["seconds"]["solve"])
        self.assertEqual([rank["threads"] for rank in stats["ranks"]], [1])
        self.assertGreater(stats["peak_memory_bytes"], 0)

    def test_stats_trace_a_result(self) -> None:
        def stats_of(words: str) -> Any:
            self.call(f"solve {words} --stats stats.json")
            return json.loads(self.text("stats.json"))

        stats = stats_of("network.min")
        self.assertEqual(f"flowfront {stats['flowfront']}", self.out("--version").splitlines()[0])
        self.assertEqual(stats["arguments"], ["solve", "network.min", "--stats", "stats.json"])
        self.assertEqual({kind: count for kind, count in stats["points"].items() if count},
                         {kind: SUPPORTED.count(kind) for kind in ("extreme", "supported")})
        self.assertGreater(stats["cpu_seconds"], 0)
        self.call("convert network.min -o same.min")
        self.assertEqual(stats_of("same.min --set extreme")["network_checksum"], stats["network_checksum"])
        self.assertNotEqual(stats_of("network.min --maximize c2")["network_checksum"], stats["network_checksum"])
        whole = stats_of(f"{TABLES} --set nondominated")["seconds"]
        self.assertTrue(0 < whole["extreme"] < whole["solve"])
        self.assertEqual(stats_of(f"{TABLES} --best co2")["seconds"]["extreme"], 0)

    def test_names_and_decimals_carry_through_to_a_checked_plot(self) -> None:
        self.write("arcs.csv", "From;To;Capacity;=price;<fun>\nKöln;Bonn;2;1,25;1\nKöln;Bonn;2;3;4\n")
        self.write("nodes.csv", "node;supply\nKöln;2\nBonn;-2\n")
        instance = "arcs.csv --supplies nodes.csv --maximize '<fun>'"
        self.assertEqual(self.out(f"solve {instance}"),
                         "'=price,<fun>,kind\n2.50,2,extreme\n4.25,5,supported\n6.00,8,extreme\n")
        self.call(f"solve {instance} --with-flows -o front.JSON")
        self.assertEqual(json.loads(self.text("front.JSON"))["arcs"][0], ["Köln", "Bonn"])
        self.assertIn("every flow is feasible", self.out(f"verify {instance} front.JSON"))
        self.assertIn("<fun> (maximised)", ElementTree.fromstring(self.out("plot front.JSON")).itertext())
        self.write("wrong.json", self.text("front.JSON").replace("4.25", "4.5"))
        self.assertIn("fault: the flow of point 2", self.out(f"verify {instance} wrong.json", 1))

        self.assertEqual(self.out(f"costs {instance} --exact 4.250"), "cost\n4.25\n")
        self.assertEqual(self.out(f"costs {instance} --exact 4.251"), "cost\n")
        self.assertEqual(self.out(f"costs {instance} --objective '<fun>' --best 2"), "cost\n5\n8\n")

    def test_the_verifier_accepts_what_the_solver_finds(self) -> None:
        for objectives in (1, 2, 3):
            self.call(f"generate grid --rows 2 --columns 3 --supply 4 --objectives {objectives} -o grid.min")
            for question in ["solve --set extreme", "solve --set nondominated", "costs"]:
                result = self.out(f"{question} grid.min --with-flows --format json")
                self.assertIn("every flow is feasible", self.out("verify grid.min -", input=result))

    def test_conversion_keeps_the_answer(self) -> None:
        self.call("convert network.min -o table.csv")
        self.assertEqual(self.out("solve table.csv --supplies table.supplies.csv"), SUPPORTED)
        self.call(f"convert {TABLES} --objectives co2,cost -o routes.min")
        self.assertEqual(self.out("solve routes.min").splitlines()[1:],
                         self.out(f"solve {TABLES} --objectives co2,cost").splitlines()[1:])

    def test_the_examples_have_the_counts_of_the_paper(self) -> None:
        self.call("generate example-2 --nodes 5 --l 5 -o second.min")
        self.assertEqual(self.out("flows second.min --count"), "56\n")
        self.call("generate example-1 --nodes 5 --m 10 --l 5 -o first.min")
        self.assertEqual(json.loads(self.out("flows first.min --count --format json"))["count"], "726")
        rows = csv.DictReader(self.out("flows first.min").splitlines())
        listing = json.loads(self.out("flows first.min --format json"))
        self.assertEqual((listing["status"], len(listing["flows"])), ("complete", 726))
        spelled = {" ".join(f"{arc}:{amount}" for arc, amount in row["flow"]) for row in listing["flows"]}
        self.assertEqual({row["flow"] for row in rows}, spelled)

    def test_a_generated_file_tells_how_to_make_it_again(self) -> None:
        network = self.out("generate netgen --class 3 --seed 9")
        self.assertIn("p min 100 200\n", network)
        self.assertEqual(self.out(network.splitlines()[0].removeprefix("c flowfront ")), network)


class Outputs(CommandCase):
    def test_a_failed_write_is_an_error_and_loses_nothing(self) -> None:
        for command in ["solve", "flows"]:
            with open("/dev/full", "w") as full:
                self.assertIn("cannot write", self.call(f"{command} network.min", 1, stdout=full).stderr)
        for option in ["-o", "--stats"]:
            self.assertNotIn("nodes", self.call(f"solve network.min {option} absent/out", 1).stderr)
        self.write("out.csv", "old")
        before = self.files()
        self.call("solve network.min -o out.csv", 1,
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
        self.assertEqual(self.files(), before)

    def test_a_named_pipe_is_written_in_place(self) -> None:
        os.mkfifo(self.folder / "pipe")
        process = self.start("solve network.min -o pipe")
        self.assertEqual(self.text("pipe"), SUPPORTED)
        self.assertEqual(process.wait(60), 0)
        self.assertTrue(stat.S_ISFIFO((self.folder / "pipe").stat().st_mode))

    def test_a_closed_pipe_ends_the_run_quietly(self) -> None:
        self.call("generate example-1 --nodes 20 -o endless.min")
        process = self.start("flows endless.min --quiet")
        assert process.stdout and process.stderr
        self.assertEqual(process.stdout.readline(), b"c1,c2,flow\n")
        process.stdout.close()
        self.assertEqual((process.wait(60), process.stderr.read()), (0, b""))


class Stops(CommandCase):
    def test_reading_stops_at_the_time_limit_and_on_signals(self) -> None:
        self.write("saved", "a checkpoint")
        for number in [None, signal.SIGINT, signal.SIGTERM, signal.SIGUSR1]:
            process = self.start(f"solve - --format json --checkpoint saved --time-limit {99 if number else 0.1}")
            assert process.stdin and process.stdout
            if number:
                # More than a pipe holds, so the write returns only once the program is reading.
                process.stdin.write(b"c\n" * 1_000_000)
                process.stdin.flush()
                process.send_signal(number)
            self.assertEqual(process.wait(10), 4)
            result = json.load(process.stdout)
            self.assertEqual((result["status"], result["points"]), ("partial", []))
        self.assertEqual(self.text("saved"), "a checkpoint")

    def test_partial_answers_say_so(self) -> None:
        self.call("generate example-1 --nodes 20 -o endless.min")
        for command in ["solve --no-presolve", "flows --count"]:
            lines = self.out(f"{command} endless.min --method all-flows --time-limit 0.2", 4).splitlines()
            self.assertTrue(lines[-1].startswith("# partial"), lines)

    def test_a_resumed_listing_has_every_flow_once(self) -> None:
        self.call("generate example-1 --nodes 7 --m 10 --l 5 -o many.min")
        chance = random.Random(1)
        for name in ["out.csv", "out.json"]:
            words = f"flows many.min -o {name} --checkpoint {name}.saved --method all-flows"
            spool = self.folder / f"{name}.spool"
            for number in [signal.SIGKILL, signal.SIGTERM, signal.SIGKILL, signal.SIGKILL, signal.SIGINT]:
                process = self.start(f"{words} --checkpoint-every 0.005 --slice 0 --threads 1")
                self.wait_for(lambda: spool.exists() or process.poll() is not None)
                time.sleep(chance.uniform(0.02, 0.06))
                process.send_signal(number)
                self.assertIn(process.wait(60), (0, 4, -number))
                if process.returncode == 4 and not spool.exists():
                    self.assertIn("partial", self.text(name)[-100:])
            self.call(words)
            finished = self.text(name)
            rows = finished.splitlines()[1:] if name == "out.csv" else json.loads(finished)["flows"]
            self.assertEqual((len(rows), len(set(map(str, rows)))), (6 * 11**4, 6 * 11**4))

            for again, status in [(f"{words} --time-limit 0", 4), (words, 0)]:
                self.call(again, status)
                self.assertTrue(self.text(name) == finished)

            self.write(name, finished.replace("7", "8", 1))
            before = self.files()
            self.assertIn("does not hold the output", self.call(words, 2).stderr)
            self.assertTrue(self.files() == before)
