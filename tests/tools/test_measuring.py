"""The measuring tools, on work too small to time: what they report must add up."""
import csv
import json
import shutil
from xml.etree import ElementTree

from harness import ENDLESS, FLOWFRONT, MPIRUN, ROOT, ScratchTest, is_alive, unavailable, wait_until

TOOLS = ROOT / "tools"


def paired(first, second):
    """Python 3.9 has no strict zip."""
    assert len(first) == len(second), (first, second)
    return zip(first, second)


def markdown_rows(text):
    header, _, *rows = [line[2:-2].split(" | ") for line in text.splitlines() if line.startswith("|")]
    return [dict(paired(header, row)) for row in rows]


class ToolTest(ScratchTest):
    def rows(self, name):
        return list(csv.DictReader(self.read(name).splitlines()))

    def expect_plot(self, stem):
        self.assertTrue(ElementTree.fromstring(self.read(f"{stem}.svg")).tag.endswith("svg"))
        self.assertEqual((self.folder / f"{stem}.png").read_bytes()[1:4], b"PNG")

    def expect_ratio(self, ratio, top, bottom):
        self.assertAlmostEqual(float(ratio) * float(bottom) / float(top), 1, delta=0.02)

    def script(self, text):
        path = self.folder / self.write("script", f"#!/bin/bash\n{text}\n")
        path.chmod(0o755)
        return path

    def program_that_errs_on(self, pattern):
        """flowfront, but with a wrong line in its answer where its arguments match."""
        return self.script(f'"{FLOWFRONT}" "$@" || exit\n[[ $* != {pattern} ]] || echo 0,0,extreme >>"${{@: -1}}"')


class Scaling(ToolTest):
    def scale(self, *arguments, status=0):
        return self.call(TOOLS / "scaling", "--mpirun", f"{MPIRUN} -n {{ranks}}", "-o", "study", *arguments,
                         status=status)

    def test_strong(self):
        self.scale("--ranks", "1,2", "--threads", "1,2", "--", "flows", self.generate("netgen --class 2"))
        rows = self.rows("study/scaling.csv")
        self.assertEqual([(row["workers"], row["answers_compared"]) for row in rows],
                         [("1", "3"), ("2", "3"), ("2", "3"), ("4", "3")])
        for row in rows:
            self.expect_ratio(row["speed_up"], rows[0]["seconds"], row["seconds"])
            self.expect_ratio(row["efficiency"], row["speed_up"], row["workers"])
            shape = f"study/runs/{row['ranks']}x{row['threads']}"
            self.assertEqual(json.loads(self.read(f"{shape}.stats.json"))["steps"], int(row["steps"]))
            self.expect_plot(shape)
        self.assertAlmostEqual(float(rows[0]["added_work_share"]), 0)
        self.assertEqual([row["rank"] for row in self.rows("study/ranks.csv")], list("000101"))
        for plot in "speed-up", "efficiency", "idle":
            self.expect_plot(f"study/{plot}")

    def test_weak(self):
        for workers in 1, 2:
            self.generate(f"example-1 --nodes 6 --m 5 --l {4 * workers - 1}", f"weak-{workers}.min")
        self.scale("--", "flows", "weak-{workers}.min", "--count")
        one, two = self.rows("study/scaling.csv")
        self.expect_ratio(two["efficiency"], one["seconds"], two["seconds"])
        self.assertEqual(two["answers_compared"], "0")

    def test_different_answers_fail(self):
        done = self.scale("--program", self.program_that_errs_on("*'--threads 2'*"), "--ranks", 1, "--threads",
                          "1,2", "--", "solve", self.generate("netgen --class 1"), status=1)
        self.assertIn("answers differ", done.stderr)

    def test_other_flows_for_the_same_points_do_not_fail(self):
        program = self.script(f'"{FLOWFRONT}" "$@" || exit\n'
                              """[[ $* != *'--threads 2'* ]] || sed -i -E 's/(extreme,|"flow": .)/&0/' "${@: -1}" """)
        for form in "csv", "json":
            self.scale("--program", program, "--ranks", 1, "--threads", "1,2", "--", "solve",
                       self.generate("netgen --class 1"), "--with-flows", "--format", form)

    def test_a_launcher_that_starts_separate_jobs_fails(self):
        done = self.scale("--mpirun", "env", "--", "solve", self.generate("netgen --class 1"), status=1)
        self.assertIn("asked for 2 ranks and got 1", done.stderr)

    def test_a_terminated_study_ends_its_run(self):
        program = self.script(f'[[ $1 != solve ]] || echo $$ >pid; exec "{FLOWFRONT}" "$@"')
        study = self.start(TOOLS / "scaling", "--program", program, "--mpirun", "env", "--ranks", 1, "-o", "study",
                           "--", "solve", self.generate(ENDLESS), "--method", "all-flows")
        run = int(wait_until(lambda: (self.folder / "pid").exists() and self.read("pid"), "the run to start"))
        study.process.terminate()
        self.assertEqual(study.wait(), 143)
        self.assertFalse(is_alive(run))


class Experiments(ToolTest):
    def experiment(self, *arguments, status=0):
        return self.call(TOOLS / "experiments", "-o", "out", "--count", 2, *arguments, status=status)

    def test_generated_classes_and_the_papers_counts(self):
        done = self.experiment("--classes", "1-2", "--example-nodes", 6, "--latex")
        self.assertIn("CPU seconds", done.stdout)
        self.assertRegex(self.read("out/tables.tex"),
                         r"(?s)T-New-\$\\varepsilon\$ \\\\\n.*\n5 & 10 & 5 & 6 & 726 & 6 & ")
        self.assertEqual(done.stdout, self.read("out/tables.md"))
        self.assertEqual([(row["flows"], row["branches of DS"]) for number in (1, 2)
                          for row in self.rows(f"out/example-{number}.csv")],
                         [("726", "6"), ("7986", "6"), ("56", "56"), ("126", "126")])
        means = [row for row in self.rows("out/classes.csv") if row["of"] == "mean"]
        for ratio, row in paired(self.rows("out/epsilon-ratio.csv"), means):
            self.expect_ratio(ratio["T-ε / T-New-ε"], row["T-ε"], row["T-New-ε"])
        self.assertEqual([row["arcs"] for row in means], ["100", "200"])
        self.expect_plot("out/times")

    def test_a_folder_with_a_capped_run_and_a_name_like_a_formula(self):
        (self.folder / "in").mkdir()
        self.generate(ENDLESS, "in/=1+1.min")
        self.experiment("--instances", "in", "--cap", 1, "--example-nodes", 0)
        runs = {row["method"]: row for row in self.rows("out/runs.csv")}
        self.assertEqual((runs["all-flows"]["instance"], runs["all-flows"]["status"]), ("'=1+1.min", "capped"))
        self.assertRegex(self.rows("out/classes.csv")[-1]["T-AO"], r"^> [0-9.]+ \(capped\)$")

    def test_methods_that_disagree_fail(self):
        done = self.experiment("--classes", 2, "--program", self.program_that_errs_on("*distinct-cost*"), status=1)
        self.assertIn("answers differ", done.stderr)


class Benchmark(ToolTest):
    def benchmark(self, *arguments):
        return self.call(TOOLS / "benchmark", "--count", 1, "--repeats", 1, *arguments).stdout

    def test_products_that_share_lanes(self):
        rows = markdown_rows(self.benchmark("limits"))
        self.assertEqual([(row["arcs"], row["limits"]) for row in rows], [("800", "200"), ("20000", "5000")])

    def test_the_papers_classes_against_lemon(self):
        report = self.benchmark("paper")
        self.assertRegex(report, "^Hardware: ")
        rows = markdown_rows(report)
        self.assertEqual([row["class"] for row in rows], ["7", "8", "9", "10", "11", "7 to 11"])
        for row in rows:
            self.expect_ratio(row["flowfront, units"], row["flowfront, s"], row["LEMON, s"])

    def test_an_outside_generator_gets_the_family_and_the_seed(self):
        generator = self.script(f'echo "$@" >asked; "{FLOWFRONT}" generate example-2 --nodes 5 --l 5')
        rows = markdown_rows(self.benchmark("sweep", "--generator", generator, "--seed", 9))
        self.assertEqual(self.read("asked"), "sparse 10000 80000 100000 100 9\n")
        self.assertEqual([row["points"] for row in rows], ["2", "6"])

    def test_two_ranks_and_two_threads(self):
        tiny = self.generate("example-2 --nodes 5 --l 5")
        (self.folder / "reference/large-assignment").mkdir(parents=True)
        self.write("reference/large-assignment/modolib-n200-01.min", self.read(tiny))
        rows = markdown_rows(self.benchmark("parallel", "--generator", self.script(f"cat {tiny}"), "--reference",
                                            "reference", "--mpirun", f"{MPIRUN} -n {{ranks}}"))
        self.assertEqual([row["runs"] for row in rows], ["1"] * 3)
        for row in rows:
            for column in "speed-up", "by medians":
                self.expect_ratio(row[column], row["one, s"], row["two threads, s"])

    def test_a_folder_of_instances_and_a_capped_baseline(self):
        (self.folder / "reference/paper").mkdir(parents=True)
        # One cycle, whose points grow with the supply. The arcs without capacity make it a class 2 size.
        self.write("reference/paper/a.min", "p min 50 200\nn 1 50\nn 2 -50\na 1 2 0 50 1 2\na 1 2 0 50 2 1\n"
                   + "a 3 4 0 0 1 1\n" * 198)
        rows = markdown_rows(self.benchmark("supply", "--reference", "reference", "--cap", 0.02))
        self.assertEqual([row["points"] for row in rows], ["51", "501", "5001"])
        self.assertIn("capped", rows[-1]["speed-up"])


class HardQuestions(ToolTest):
    def benchmark(self, family, *arguments, status=0):
        return self.call(TOOLS / "benchmark", "--repeats", 1, "--instance", self.generate(family), *arguments,
                         status=status)

    def beside_the_baselines(self, script):
        for baseline in FLOWFRONT.parent.glob("benchmark_*"):
            (self.folder / baseline.name).symlink_to(baseline)
        return script

    def test_every_family_is_generated(self):
        (self.folder / "tiny.min").write_text("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 1 2\na 1 2 0 1 2 1\n")
        # It has the generator check the arguments, and keeps the network small.
        program = self.script(f'[[ $1 == generate ]] || exec "{FLOWFRONT}" "$@"\n'
                              f'"{FLOWFRONT}" "$@" && echo "$2" >>families && cp tiny.min "${{@: -1}}"')
        self.call(TOOLS / "benchmark", "--repeats", 1, "--program", self.beside_the_baselines(program),
                  "fronts", "pairs", "real-costs", "routes", "hull")
        self.assertEqual(set(self.read("families").split()),
                         {"assignment", "choices", "conflict", "grid", "opposed", "route", "sparse", "transport",
                          "modes", "shortfall", "flagged", "prices", "hops", "skewed"})

    def test_another_build_is_timed_and_must_agree(self):
        row, = markdown_rows(self.benchmark("assignment --size 6 --objectives 3", "fronts", "--against",
                                            FLOWFRONT).stdout)
        self.expect_ratio(row["speed-up"], row["other build, s"], row["seconds"])
        self.expect_ratio(row["points per unit"], int(row["points"]) * float(row["LEMON, s"]), row["seconds"])
        done = self.benchmark("conflict --size 5", "pairs", "--against", self.program_that_errs_on("solve*"), status=1)
        self.assertIn("answers differ", done.stderr)

    def test_label_setting_must_find_the_same_points(self):
        for objectives in 2, 5:
            row, = markdown_rows(self.benchmark(f"route --side 4 --objectives {objectives}", "routes").stdout)
            self.expect_ratio(row["speed-up"], row["label setting, s"], row["flowfront, s"])
        wrong = self.beside_the_baselines(self.program_that_errs_on("solve*"))
        self.assertIn("answers differ", self.benchmark("route --side 4", "routes", "--program", wrong, status=1).stderr)

    def test_budgets_and_percentages_agree_with_the_whole_front(self):
        family = "transport --plants 3 --shops 6 --max-cost 100"
        rows = markdown_rows(self.benchmark(family, "budgets").stdout)
        self.flowfront("solve", "network.min", "--set", "nondominated", "-o", "front.csv")
        front = [(int(row["c1"]), int(row["c2"])) for row in self.rows("front.csv")]
        self.assertEqual(len({row["best c1"] for row in rows[:3]}), 3)
        for row in rows[:3]:
            self.assertEqual(int(row["best c1"]), min(first for first, second in front if second <= int(row["budget"])))
        row, = markdown_rows(self.benchmark(family, "gap").stdout)
        budget = (front[0][1] + front[-1][1] + 1) // 2
        self.assertEqual(int(row["c1"]), min(first for first, second in front if second <= budget))
        for row in markdown_rows(self.benchmark(family, "within").stdout):
            self.expect_ratio(row["times the extreme set"], row["seconds"], row["their seconds"])


class Simulation(ToolTest):
    def setUp(self):
        super().setUp()
        if not shutil.which("smpirun") or not FLOWFRONT.with_name("flowfront_simulated").exists():
            unavailable("SimGrid needs the package libsimgrid-dev")

    def test_any_commands_give_one_table_and_one_plot(self):
        two, three = self.generate("netgen --class 2", "two.min"), self.generate("route --side 4 --objectives 3")
        self.call(TOOLS / "simulate", "--ranks", "2,5", "-o", "study", "--", "solve", two, "--", "flows", two)
        name = "=$a_$ <b>"
        done = self.call(TOOLS / "simulate", "--ranks", 3, "-o", "study", "--append", "--name", name,
                         "--", "solve", three, "--set", "nondominated")
        rows = self.rows("study/simulated.csv")
        self.assertEqual([(row["work"], row["ranks"]) for row in rows],
                         [("solve two.min", "2"), ("solve two.min", "5"), ("flows two.min", "2"),
                          ("flows two.min", "5"), (f"'{name}", "3")])
        self.assertEqual(len(markdown_rows(done.stdout)), len(rows))
        for row in rows:
            self.expect_ratio(row["speed-up"], row["one thread, s"], row["simulated seconds"])
            self.assertTrue(0 < float(row["master busy, %"]) <= 100, row)
        self.expect_plot("study/simulated")
        self.assertLessEqual({name, "solve two.min"},
                             set(ElementTree.fromstring(self.read("study/simulated.svg")).itertext()))

    def test_ranks_of_threads_join_an_older_table_and_reuse_the_run_on_one_thread(self):
        (self.folder / "study").mkdir()
        self.write("study/simulated.csv", 'work,ranks,"one thread, s",simulated seconds,speed-up,"efficiency, %",'
                   '"master busy, %",tasks,tasks per second\nold,4,8,4,2,50,1,8,2\n')
        network = self.generate("assignment --size 25 --objectives 3 --max-cost 100")
        for ranks in 1, 3:
            self.call(TOOLS / "simulate", "--ranks", ranks, "--threads", 4, "-o", "study", "--append", "--reuse",
                      "--name", "front", "--", "solve", network, "--set", "nondominated")
        old, one, three = self.rows("study/simulated.csv")
        self.assertEqual([(row["ranks"], row["threads"]) for row in (old, one, three)],
                         [("4", "1"), ("1", "4"), ("3", "4")])
        self.assertEqual(one["one thread, s"], three["one thread, s"])
        for row in one, three:
            self.assertAlmostEqual(sum(float(row[f"{part}, %"]) for part in ("efficiency", "idle", "added work")), 100,
                                   delta=1.5)
            stats = json.loads(self.read(f"study/runs/front-{row['ranks']}x4.stats.json"))
            self.assertEqual(stats["steps"], int(row["steps"]))
            self.assertEqual(stats["moved_tasks"] > 0, row is three)
            self.expect_plot(f"study/runs/front-{row['ranks']}x4")

    def test_a_different_answer_fails_after_the_rows_before_it(self):
        (self.folder / "flowfront_simulated").symlink_to(FLOWFRONT.with_name("flowfront_simulated"))
        network = self.generate("netgen --class 1")
        done = self.call(TOOLS / "simulate", "--ranks", 3, "--program", self.program_that_errs_on("*extreme*"),
                         "--", "solve", network, "--", "solve", network, "--set", "extreme", status=1)
        self.assertIn("answers differ", done.stderr)
        self.assertEqual([row["work"] for row in markdown_rows(done.stdout)], [f"solve {network}"])

    def test_a_word_that_the_launcher_would_change_is_refused(self):
        for word in "two words.min", "*.min":
            self.assertIn("split or expand", self.call(TOOLS / "simulate", "--", "solve", word, status=1).stderr)

    def test_simulated_ranks_count_what_one_thread_counts(self):
        rows = markdown_rows(self.call(TOOLS / "simulate", "--ranks", "4,64", "--seconds", 0.5).stdout)
        self.assertEqual([row["ranks"] for row in rows], ["4", "64"])
        for row in rows:
            self.expect_ratio(float(row["efficiency, %"]) / 100, row["speed-up"], row["ranks"])
