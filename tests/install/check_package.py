"""Solves the sample with an installed package. With --bundled, it must also bring its own libraries."""
import importlib.metadata
import importlib.util
import sys
from pathlib import Path


def foreign_libraries():
    """Those that are mapped from outside this environment."""
    paths = {line.split(maxsplit=5)[-1] for line in Path("/proc/self/maps").read_text().splitlines() if ".so" in line}
    return {Path(path).name for path in paths if not path.startswith(sys.prefix)}


# Python has its own use for some, such as bzip2.
loaded_before = foreign_libraries()
flowfront = importlib.import_module("flowfront")
package = Path(flowfront.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert flowfront.__version__ == importlib.metadata.version("flowfront")
assert (package / "py.typed").exists() and (package / "_native.pyi").exists()
assert not any(map(importlib.util.find_spec, ["networkx", "pandas", "matplotlib"]))

for method in "auto", "epsilon":
    flowfront.solve(flowfront.read("network.min"), method=method, threads=2).write("front.csv")
    assert Path("front.csv").read_text() == Path("expected.csv").read_text(), method
assert not [name for name in foreign_libraries() if "mpi" in name]

if sys.argv[1:] == ["--bundled"]:
    bundled = {file.name.partition("-")[0] for file in package.with_name("flowfront.libs").iterdir()}
    assert bundled >= {"libtbb", "libCbc", "libClp", "libfmt", "libutf8proc"}, bundled
    copies = [name for name in foreign_libraries() - loaded_before if name.startswith(tuple(bundled))]
    assert not copies, f"the system's copies are loaded: {copies}"
    notices = " ".join(file.name for file in importlib.metadata.files("flowfront") if "licenses" in file.parts)
    for name in "tbb", "cbc", "clp", "fmt", "utf8proc", "boost", "json", "pybind11", "Apache":
        assert name in notices, f"no notice for {name} among {notices}"
    sources = importlib.metadata.distribution("flowfront").read_text("licenses/SOURCES.txt")
    for name in "coinor-cbc", "onetbb", "utf8proc":
        assert f"apt-get source {name}=" in sources, f"no source for {name} in {sources}"
    print(f"  it carries {', '.join(sorted(bundled))}")
