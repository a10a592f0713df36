"""The check of includes can fail, and CMake states the least version of each dependency."""
import re
import shutil

from harness import ROOT, ScratchTest


class Includes(ScratchTest):
    def check(self, file, text, status):
        shutil.rmtree(self.folder / "tree", ignore_errors=True)
        (self.folder / "tree" / file).parent.mkdir(parents=True)
        self.write(f"tree/{file}", f"#pragma once\n{text}\n")
        return self.call(ROOT / ".ci/includes", "tree", status=status).stdout

    def test_includes_along_the_layers_pass(self):
        for folder, header in [("solver/faces", '"solver/searches/a.hpp"'), ("files/text", '"model/a.hpp"'),
                               ("commands/verify", '"files/formats/a.hpp"'), ("cli", '"solve/a.hpp"'),
                               ("runtime", "<mpi.h>"), ("solver/paper", "<CbcModel.hpp>")]:
            self.check(f"src/{folder}/a.cpp", f"#include {header}", status=0)

    def test_includes_against_them_fail(self):
        for folder, header in [("solver/searches", '"solver/faces/a.hpp"'), ("model", "<solver/simplex/a.hpp>"),
                               ("files/text", '"solve/a.hpp"'), ("files/text", '"files/formats/a.hpp"'),
                               ("files/formats", '"runtime/a.hpp"'), ("files/formats", '"flowfront/solve.hpp"'),
                               ("commands/verify", '"solver/simplex/a.hpp"'),
                               ("commands/verify", '"flowfront/solve.hpp"'),
                               ("commands/verify", '"model/problem.hpp"'), ("solve", '"files/formats/a.hpp"'),
                               ("python", '"cli/a.hpp"'), ("cli", "<mpi.h>"), ("solve", "<CbcModel.hpp>"),
                               ("solver/paths", '"runtime/a.hpp"'), ("model", '"model/../solve/a.hpp"'),
                               ("model", "<fmt/core.h>")]:
            report = self.check(f"src/{folder}/a.cpp", f"#include {header}", status=1)
            self.assertIn(f"src/{folder}/a.cpp:2: {header[1:-1]}: ", report)

    def test_the_solver_knows_no_machine(self):
        for line in ["if (clock_seconds() > end) return;", "auto now = std::chrono::steady_clock::now();",
                     "parts = 2 * turn.workers;", "int count = tbb::info::default_concurrency();",
                     "tuning = Tuning::tiny();", "if (policy.is_restless) split();"]:
            self.assertIn("the solver reads no", self.check("src/solver/hull/a.cpp", line, status=1))
            self.check("src/solver/hull/a.cpp", f"// {line}", status=0)
            self.check("src/runtime/a.cpp", line, status=0)

    def test_other_faults(self):
        self.assertIn("public header", self.check("include/flowfront/a.hpp", '#include "model/a.hpp"', status=1))
        self.assertIn("no layer", self.check("src/misc/a.cpp", "", status=1))
        self.assertIn("fmt/ranges.h", self.check("src/cli/a.cpp", "auto text = fmt::join(words, comma);", status=1))

    def test_cmake_states_least_versions(self):
        text = (ROOT / "CMakeLists.txt").read_text()
        self.assertEqual(re.findall(r"find_package\((\w+) +[^\d ]", text), ["PkgConfig"])
        self.assertRegex(text, r"cbc>=\d")
