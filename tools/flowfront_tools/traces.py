"""A picture of the workers' time, from the file that --trace writes."""
import json
import shutil
from collections import defaultdict
from pathlib import Path

from . import plots
from .program import Run

SLICES = 500  # about one for each two pixels
MOST_KINDS = 8  # the colours that are easy to tell apart, besides the root's
MOST_ROUNDS = 100  # more lines would hide the picture
ROOT_TASK = "the root task"


def busy_workers(spans: list[tuple[float, float, float]], width: float) -> list[float]:
    """The mean in each slice of time. A span is its start, its end, and the share of it that was busy."""
    means = [0.0] * SLICES
    for start, end, share in spans:
        for place in range(int(start / width), min(int(end / width) + 1, SLICES)):
            means[place] += share * (min(end / width, place + 1) - max(start / width, place))
    return means


def plot_workers(trace: Path, title: str, stem: Path) -> None:
    events = json.loads(trace.read_text(encoding="utf-8"))["traceEvents"]
    tracks = {event["tid"]: event["args"]["name"] for event in events if event["name"] == "thread_name"
              and event["ph"] == "M"}
    workers = {track for track, name in tracks.items() if name.startswith("worker")}
    spans: dict[str, list[tuple[float, float, float]]] = defaultdict(list)
    rounds, last = [], 1e-6
    for event in (event for event in events if event["ph"] == "X"):
        start, end = event["ts"] / 1e6, (event["ts"] + event["dur"]) / 1e6
        last = max(last, end)
        if event["tid"] in workers:
            kind = ROOT_TASK if event["name"].startswith("root: ") else event["name"]
            spans[kind].append((start, end, event["args"]["busy"]))
        elif tracks[event["tid"]] == "rounds":
            rounds.append(start)
    layers = {kind: busy_workers(own, last / SLICES) for kind, own in spans.items()}
    root = layers.pop(ROOT_TASK, [0.0] * SLICES)
    kinds = sorted(layers, key=lambda kind: -sum(layers[kind]))
    shown = {kind: layers[kind] for kind in kinds[:MOST_KINDS]}
    if kinds[MOST_KINDS:]:
        shown["other tasks"] = [sum(layers[kind][place] for kind in kinds[MOST_KINDS:]) for place in range(SLICES)]

    axes = plots.new_axes(plots.literal(title), "seconds", "busy workers")
    axes.grid(False)
    times = [(place + 0.5) * last / SLICES for place in range(SLICES)]
    if shown:
        axes.stackplot(times, *shown.values(), linewidth=0,
                       labels=[f"{plots.literal(kind)}, {100 * sum(layer) / SLICES / len(workers):.0f}%"
                               for kind, layer in shown.items()])
    # One worker among hundreds would not show, so the root has a band of its own under the axis.
    band = len(workers) / 25
    axes.fill_between(times, [-band * share for share in root], color="black", linewidth=0,
                      label=f"{ROOT_TASK}, {100 * sum(root) / SLICES:.0f}% of the run")
    if 1 < len(rounds) <= MOST_ROUNDS:
        axes.vlines(rounds[1:], 0, len(workers), color="grey", linewidth=0.4, label="a round begins")
    axes.set(xlim=(0, last), ylim=(-band, len(workers)))
    plots.save(axes, stem)


def keep_run(run: Run, trace: Path, title: str, stem: Path) -> None:
    """Writes the statistics, the trace and its picture. The name of `stem` has no dot."""
    stem.with_suffix(".stats.json").write_text(json.dumps(run.stats, indent=1) + "\n")
    shutil.move(trace, stem.with_suffix(".trace.json"))
    plot_workers(stem.with_suffix(".trace.json"), title, stem)
