"""Every ```sh block of the README and the docs runs, and every ```cpp block compiles and runs.

The blocks of one page run in order, in a folder that looks like a built checkout.
"""
import os
import re
import shlex
import shutil
import textwrap

from harness import FLOWFRONT, ROOT, ScratchTest

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
SET_UP_TOOLS = {"build", "install-packages", "quickstart", "test"}  # They are what runs this test.


def blocks(page):
    fenced = re.findall(r"^( *)```(sh|cpp)\n(.*?)^\1```$", page.read_text(), re.M | re.S)
    return [(language, textwrap.dedent(code)) for _, language, code in fenced]


class Examples(ScratchTest):
    def lay_out_checkout(self):
        shutil.rmtree(self.folder)
        shutil.copytree(ROOT / "docs", self.folder / "docs")
        (self.folder / "jobs").symlink_to(ROOT / "jobs")
        (self.folder / "build").mkdir()
        (self.folder / "build/flowfront").symlink_to(FLOWFRONT)
        (self.folder / "tools").mkdir()
        for tool in (ROOT / "tools").iterdir():
            (self.folder / "tools" / tool.name).symlink_to(
                shutil.which("true") if tool.name in SET_UP_TOOLS else tool)

    def compile_and_run(self, code):
        libraries = shlex.split(self.call("pkg-config", "--libs", "cbc", "fmt", "libutf8proc", "tbb", "zlib").stdout)
        self.call(os.environ.get("CXX", "c++"), "-std=c++20", "-Wall", "-Werror", f"-I{ROOT}/include",
                  self.write("example.cpp", code), FLOWFRONT.with_name("libflowfront.a"), *libraries, "-fopenmp",
                  "-o", "example")
        self.call("./example")

    def test_every_block_runs(self):
        self.environment["PATH"] = f"{self.folder}/build:{os.environ['PATH']}"
        self.assertTrue(any(map(blocks, PAGES)))
        for page in PAGES:
            self.lay_out_checkout()
            for language, code in blocks(page):
                with self.subTest(page=page.name, block=code):
                    if language == "sh":
                        self.call("bash", "-euo", "pipefail", "-c", code)
                    else:
                        self.compile_and_run(code)

    def test_every_link_leads_to_a_file(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\((?!\w+:)([^)#]+)", prose):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())
