"""Threads, stops, the log, and how a front shows itself."""
import io
import itertools
import json
import logging
import math
import re
import signal
import sys
import textwrap
import threading
from xml.etree import ElementTree

from matplotlib.figure import Figure

import flowfront
from harness import ROOT, ScratchTest

# One face, and far too many flows for all-flows ever to finish.
ENDLESS = 'flowfront.generate("example-1", nodes=20, m=10, l=5)'
EVERY_FLOW = {"method": "all-flows", "no_presolve": True}
SAMPLE = ROOT / "docs/samples/network.min"


def endless():
    return flowfront.generate("example-1", nodes=20, m=10, l=5)


def workers():
    return [thread for thread in threading.enumerate() if thread.name == "flowfront"]


class Running(ScratchTest):
    def script(self, code):
        return sys.executable, "-B", "-c", "import flowfront, logging\n" + textwrap.dedent(code)

    def test_every_question_writes_a_trace(self):
        questions = (flowfront.solve, flowfront.distinct_costs, flowfront.count_flows,
                     lambda problem, **keywords: list(flowfront.flows(problem, **keywords)))
        for number, question in enumerate(questions):
            question(SAMPLE, trace=self.folder / str(number))
            events = json.loads(self.read(str(number)))["traceEvents"]
            self.assertTrue(any("busy" in event.get("args", {}) for event in events))

    def test_ctrl_c_ends_a_question_and_leaves_a_checkpoint_and_a_working_interpreter(self):
        for question in (f"solve(network, checkpoint='saved', **{EVERY_FLOW})",
                         f"count_flows(network, threads=2, **{EVERY_FLOW})", "flows(network)"):
            job = self.start(*self.script(f"""
                import signal
                signal.signal(signal.SIGINT, signal.default_int_handler)
                logging.basicConfig(level=logging.INFO)
                network = {ENDLESS}
                try:
                    for _ in flowfront.{question}:
                        pass
                except KeyboardInterrupt:
                    print("interrupted, then", len(flowfront.solve(network)))
                """))
            job.wait_for_log("1 rank x")
            job.process.send_signal(signal.SIGINT)
            self.assertEqual(job.wait(), 0, job.log())
            self.assertIn("interrupted, then 6", job.log())
            self.assertTrue(self.exists("saved"))

    def test_python_runs_during_a_solve_and_may_end_before_it(self):
        done = self.call(*self.script(f"""
            import threading, time
            listing = flowfront.flows({ENDLESS})
            next(listing)
            solving = threading.Thread(target=lambda: flowfront.solve({ENDLESS}, **{EVERY_FLOW}), daemon=True)
            solving.start()
            for _ in range(200):
                time.sleep(0.001)
            print(solving.is_alive())
            """))
        self.assertEqual(done.stdout, "True\n")

    def test_a_forked_process_solves_after_its_parent(self):
        done = self.call(*self.script("""
            import multiprocessing
            def count(seed):
                network = flowfront.generate("sparse", nodes=3000, arcs=24000, supply=30000, seed=seed)
                return len(flowfront.solve(network, threads=2))
            here = [count(1), count(2)]
            with multiprocessing.get_context("fork").Pool(2) as pool:
                print(pool.map_async(count, [1, 2]).get(60) == here)
            """))
        self.assertEqual(done.stdout, "True\n")
        self.assertIn("using one thread", done.stderr)

    def test_other_packages_are_imported_only_when_used(self):
        done = self.call(*self.script(f"""
            import sys
            repr(flowfront.solve({ENDLESS}))
            print({{"networkx", "pandas", "matplotlib"}} & set(sys.modules))
            """))
        self.assertEqual((done.stdout, done.stderr), ("set()\n", ""))

    def test_a_time_limit_never_passes_for_a_whole_answer(self):
        limits = {**EVERY_FLOW, "time_limit": 0.05}
        with self.assertLogs("flowfront", logging.WARNING):
            front = flowfront.solve(endless(), **limits)
        self.assertFalse(front.complete or front.to_pandas().attrs["complete"])
        for text in repr(front), front._repr_html_(), front.plot(Figure().subplots()).get_title():
            self.assertIn("partial", text)
        self.assertRaises(flowfront.Stopped, flowfront.count_flows, endless(), **limits)
        listed = 0
        with self.assertRaises(flowfront.Stopped) as stop:
            for listed, _ in enumerate(flowfront.flows(endless(), **limits), 1):
                pass
        self.assertEqual(stop.exception.at_least, listed)

    def test_leaving_a_listing_ends_its_search(self):
        first = [tuple(flow) for _, flow in itertools.islice(flowfront.flows(endless()), 1000)]
        self.assertEqual(len(set(first)), 1000)
        for thread in workers():
            thread.join(60)
        self.assertEqual(workers(), [])

    def test_a_count_of_any_size_is_an_integer(self):
        stages = 4400
        tails = [stage for stage in range(stages) for _ in range(2)]
        network = flowfront.Network(tails, [tail + 1 for tail in tails], [[1, 1]] * len(tails), source=0,
                                    target=stages, amount=9)
        count = flowfront.count_flows(network)
        self.assertTrue(count == 10**stages, math.log10(count))

    def test_several_threads_solve_at_once(self):
        network = flowfront.generate("netgen", class_=4)
        fronts = []
        threads = [threading.Thread(target=lambda: fronts.append(flowfront.solve(network).points.tolist()))
                   for _ in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(fronts, [flowfront.solve(network).points.tolist()] * 4)

    def test_progress_goes_to_the_log(self):
        with self.assertLogs("flowfront", logging.INFO) as log:
            front = flowfront.solve(SAMPLE)
        self.assertIn(f"INFO:flowfront:complete: {len(front)} points", "\n".join(log.output))


class Showing(ScratchTest):
    def test_a_plot_has_every_point_under_its_kind(self):
        front = flowfront.solve(flowfront.generate("grid", rows=3, columns=3, supply=3, objectives=3),
                                set="nondominated")
        axes = Figure().subplots()
        self.assertIs(front.plot(axes, y="c3"), axes)
        drawn = [(line.get_label().split()[0], *spot) for line in axes.lines for spot in line.get_xydata().tolist()]
        self.assertEqual(sorted(drawn), sorted(zip(front.kinds, front.points[:, 0], front.points[:, 2])))
        self.assertEqual((axes.get_xlabel(), axes.get_ylabel()), ("c1", "c3"))
        self.assertRaisesRegex(flowfront.InputError, "x must be one of", front.plot, axes, x="c4")

    def test_distinct_costs_are_drawn_by_rank(self):
        costs = flowfront.distinct_costs(SAMPLE, best=3)
        line, = costs.plot(Figure().subplots()).lines
        self.assertEqual(line.get_xydata().tolist(), [[rank + 1, cost] for rank, (cost,) in enumerate(costs.points)])

    def test_names_stay_text(self):
        names = [r"$\nonsense$", "<script>&"]
        front = flowfront.solve(flowfront.Network([0, 0], [1, 1], dict(zip(names, [[1, 2], [-0.5, -1]])), [50, -50]))
        table = ElementTree.fromstring(front._repr_html_()).find("table")
        self.assertEqual([cell.text for cell in table[0]], [None, *names, "kind"])
        self.assertEqual([cell.text for cell in table[-1]], ["50", "100", "-50.0", "extreme"])
        self.assertEqual(len(table), 22)
        self.assertEqual(repr(front).splitlines()[0], "51 supported points")
        front.plot(Figure().subplots()).figure.savefig(io.BytesIO())  # A formula would fail to parse.


class Manual(ScratchTest):
    def test_the_examples_run_and_print_what_they_show(self):
        (self.folder / "docs").symlink_to(ROOT / "docs")
        self.environment["MPLBACKEND"] = "agg"
        for page in "README.md", "docs/python.md":
            blocks = re.findall(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", (ROOT / page).read_text(),
                                re.M | re.S)
            self.assertTrue(blocks)
            script = self.write("example.py", "".join(code for code, _ in blocks))
            self.assertEqual(self.call(sys.executable, "-B", script).stdout, "".join(shown for _, shown in blocks))

    def test_the_docstring_runs(self):
        done = self.call(sys.executable, "-B", "-c", "import doctest, flowfront; print(*doctest.testmod(flowfront))")
        self.assertEqual(done.stdout, "0 3\n")
