"""Benchmarks of what the paper's two binary partitions spend their time on."""
from ..tables import Figure, Table
from .bench import Bench, peak_mebibytes, seconds


def floyd_warshall(bench: Bench) -> Table:
    """the distance table against a plain loop and the core's peak"""
    nodes = 2048
    result = bench.helper("benchmark_floyd_warshall", [nodes])
    peaks = result["peaks"]
    table = Table(f"Floyd–Warshall on {nodes} nodes, {result['instructions']}, 32-bit lanes",
                  ["loop", "threads", "seconds", "speed-up over the row above", "10⁹ updates per second",
                   "% of peak"],
                  f"The peak, for add-and-min in registers, is {peaks[0] / 1e9:.1f} × 10⁹ updates per second on one "
                  f"thread and {peaks[1] / 1e9:.1f} × 10⁹ on two.")
    above = None
    for name, threads, key in [("plain, vectorised", 1, "plain"), ("tiled", 1, "one_thread"),
                               ("tiled", 2, "two_threads")]:
        rate = nodes**3 / result[key]
        table.add(name, threads, result[key], above and above / result[key], rate / 1e9,
                  100 * rate / peaks[threads - 1])
        above = result[key]
    return table


def flows_per_second(bench: Bench) -> Table:
    """how fast all-flows visits flows, and writes them"""
    table = Table("Every flow, one by one, on one thread",
                  ["instance", "work", "flows", "seconds", "10⁶ flows per second", "peak MiB"],
                  "All use `flows --method all-flows`. Written flows go to a temporary file.")
    for description, work, flags in [("example-1 7 10 5", "counted", ["--count", "--no-presolve"]),
                                     ("example-1 9 10 5", "counted", ["--count", "--no-presolve"]),
                                     ("example-1 9 10 5", "counted, with presolve", ["--count"]),
                                     ("example-2 20 7", "counted", ["--count", "--no-presolve"]),
                                     ("example-1 7 10 5", "written", ["--no-presolve"]),
                                     ("example-1 8 10 5", "written", ["--no-presolve"])]:
        instance = bench.instances.family(description)
        run = bench.run("flows", instance.path, "--method", "all-flows", *flags)
        flows = int(run.first_line) if "--count" in flags else run.rows
        table.add(instance.name, work, flows, seconds(run), Figure(flows / run.seconds / 1e6),
                  peak_mebibytes(run))
    return table
