"""Measures lockstep-cli, as a whole process, against pyotc and at scale. Prints Markdown tables."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
PROGRAMS = HERE.parent.parent / "build/bin"
ENTROPIC = ("--method", "entropic", "--xi", "100", "--sinkhorn-steps", "100")


@dataclass(frozen=True)
class Case:
    title: str
    family: str
    size: int
    options: tuple[str, ...] = ()

    @property
    def method(self) -> str:
        return "entropic" if self.options == ENTROPIC else "exact"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    result: dict[str, Any]


RIVALS = (
    Case("Exact, dense", "dense", 100),
    Case("Exact, four-block graphs", "blocks", 100),
    Case("Exact, five successors", "sparse", 100),
    Case("Entropic, dense, ξ = 100, 100 steps", "dense", 100, ENTROPIC),
)
DISCOUNTED = ("--objective", "discounted", "--discount", "0.95")
LARGE = (
    Case("Dense, 200 states", "dense", 200),
    Case("Five successors, 1,000 states", "sparse", 1000),
    Case("Dense, softmax weight 1, 100 states", "sharp", 100),
    Case("Lazy rings, 200 states", "rings", 200),
    Case("Lazy 15×15 grids", "grids", 225),
    Case("Dense and sticky, 100 states", "sticky", 100),
)
TEXTBOOK = (
    Case("Queues", "queues", 200),
    Case("Double wells", "wells", 100),
    Case("Frozen double wells", "frozen-wells", 30),
    Case("Wright-Fisher", "genes", 101),
    Case("Tauchen", "incomes", 100),
    Case("Ehrenfest urns", "urns", 200),
    Case("Gambler's ruin", "ruins", 101),
    Case("Epidemics", "epidemics", 200),
    Case("Snakes and ladders", "boards", 100),
    Case("Daily ratings", "ratings", 18),
    Case("Inventories", "stocks", 60),
    Case("Ising rings", "spins", 256),
    Case("Shuffles", "decks", 120),
    Case("PageRank", "page-ranks", 100),
    Case("Graphs with hubs", "hubs", 300),
    Case("Trees", "trees", 200),
    Case("Small worlds", "small-worlds", 300),
    Case("Lollipops", "lollipops", 70),
    Case("Nearest neighbours", "clouds", 300),
)
TOTAL = ("--objective", "total", "--x-start", "0", "--y-start")
STRUCTURED = (
    Case("A protocol with many ends", "protocols", 700),
    Case("The same, with short cycles", "relays", 1200),
    Case("Forty stages, until the end", "stages", 801, (*TOTAL, "0")),
    Case("Meeting on a cube", "cubes", 512, (*TOTAL, "511")),
)
GROWTH = {"dense": (25, 50, 100, 200), "sparse": (125, 250, 500, 1000), "bands": (250, 500, 1000)}


def measure(command: list[str]) -> Run:
    """Runs a program that prints JSON on its last lines."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            sys.exit(f"{' '.join(command)} failed with wait status {status}")
        output.seek(0)
        # Matrices are never held: Linux starts a child's peak memory from this process's.
        text = "\n" + "".join(line for line in output if not line.startswith("    ["))
    result = json.loads(text[text.rindex("\n{") :])
    return Run(seconds, usage.ru_maxrss * 1024 / 1e6, result)


def inputs_of(case: Case, scratch: Path) -> Path:
    folder = scratch / f"{case.family}-{case.size}"
    if not folder.exists():
        folder.mkdir()
        subprocess.run([PROGRAMS / "lockstep-bench", "write", folder, case.family, str(case.size)], check=True)
    return folder


def command_for(case: Case, scratch: Path, *extra: str) -> list[str]:
    folder = inputs_of(case, scratch)
    command = [f"{PROGRAMS}/lockstep-cli", "solve", f"{folder}/x.csv", f"{folder}/y.csv"]
    return [*command, "--cost", f"{folder}/cost.csv", "--json", *case.options, *extra]


def run_lockstep(case: Case, scratch: Path, *extra: str) -> Run:
    """The median of up to nine runs, or of as many as fit in five seconds."""
    runs: list[Run] = []
    while len(runs) < 9 and sum(run.seconds for run in runs) < 5:
        runs.append(measure(command_for(case, scratch, *extra)))
    return summary_of(case, runs)


def summary_of(case: Case, runs: list[Run]) -> Run:
    result = runs[0].result
    if result["status"] != ("optimal" if case.method == "exact" else "converged"):
        sys.exit(f"{case.title}: the status is {result['status']}")
    return Run(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs), result)


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))


def describe(seconds: float, megabytes: float) -> str:
    return f"{seconds:.3g} s, {megabytes:,.0f} MB"


def against_pyotc(scratch: Path) -> None:
    print_header("100 states a chain", "Lockstep", "pyotc", "Ratio", "Costs differ by")
    for case in RIVALS:
        ours = run_lockstep(case, scratch)
        theirs = measure([sys.executable, str(HERE / "run_pyotc.py"), str(inputs_of(case, scratch)), case.method])
        seconds, difference = theirs.result["seconds"], abs(ours.result["cost"] - theirs.result["cost"])
        times = describe(ours.seconds, ours.megabytes), describe(seconds, theirs.megabytes)
        print_row(case.title, *times, f"{seconds / ours.seconds:.0f}×", f"{difference:.0e}")
        if difference > (
            1e-5 * ours.result["cost"] if case.method == "exact" else 2e-5
        ):  # pyotc's evaluation is inexact
            sys.exit(f"The costs disagree: {ours.result['cost']} and {theirs.result['cost']}")


def by_objective(scratch: Path) -> None:
    """The two take turns, so that the machine's drift falls on both alike."""
    print_header("100 states a chain", "Long run", "Discounted, γ = 0.95")
    for case in RIVALS[:3]:
        turns = [[measure(command_for(case, scratch, *extra)) for extra in ((), DISCOUNTED)] for _ in range(21)]
        runs = (summary_of(case, list(column)) for column in zip(*turns, strict=True))
        print_row(case.title, *(f"{run.seconds:.3g} s, {run.megabytes:.1f} MB" for run in runs))


def against_otmd(scratch: Path) -> None:
    print_header("Discounted, γ = 0.95", "Solver", "Time and memory", "Cost")
    for case in (Case("Dense, 10 states", "dense", 10), Case("Dense, 30 states", "dense", 30)):
        ours = run_lockstep(case, scratch, *DISCOUNTED, "--x-start", "uniform", "--y-start", "uniform")
        print_row(case.title, "Lockstep", describe(ours.seconds, ours.megabytes), f"{ours.result['cost']:.4f}")
        for blur in ("0.01", "0.0003") if case.size == 10 else ("0.01",):
            run = measure([sys.executable, f"{HERE}/run_otmd.py", str(inputs_of(case, scratch)), DISCOUNTED[-1], blur])
            figures = describe(run.result["seconds"], run.megabytes), f"{run.result['cost']:.4f}"
            print_row("", f"ot-markov-distances, `sinkhorn_reg={blur}`", *figures)


def against_pnot(scratch: Path) -> None:
    """On one thread. The two take turns five times, and each is given its median."""
    print_header("Paths", "Lockstep", "PNOT", "Times as fast", "Costs differ by")
    rival = [sys.executable, f"{HERE}/run_pnot.py"]
    for count, steps, grid, extra in ((20_000, 4, "0.1", []), (2000, 21, "0.3", []), (8000, 4, "0.1", ["--history"])):
        subprocess.run([*rival, "write", str(scratch), str(count), str(steps)], check=True)
        words = f"--columns t0:t{steps - 1} --grid {grid} --by-step --cost squared --objective horizon --threads 1"
        own = [f"{PROGRAMS}/lockstep-cli", "solve", f"{scratch}/x.csv", f"{scratch}/y.csv", *words.split(), "--json"]
        turns = [(measure(own + extra), measure([*rival, "race", str(scratch), grid, *extra])) for _ in range(5)]
        ours = statistics.median(run.seconds for run, _ in turns)
        theirs = statistics.median(run.result["seconds"] for _, run in turns)
        one, other = turns[0]
        print_row(
            f"{count:,} of {steps} steps, grid {grid}{', whole histories' if extra else ''}",
            describe(ours, one.megabytes),
            describe(theirs, other.megabytes),
            f"{theirs / ours:.1f}",
            f"{abs(one.result['cost'] - other.result['cost']):.0e}",
        )


def at_scale(scratch: Path) -> None:
    print_header("Proved optimal", "Lockstep", "Iterations", "Gap")
    for case in LARGE:
        run = run_lockstep(case, scratch)
        gap = run.result["cost"] - run.result["lower_bound"]
        print_row(case.title, describe(run.seconds, run.megabytes), len(run.result["iterations"]), f"{gap:.0e}")


def on_cases(cases: tuple[Case, ...], scratch: Path) -> None:
    print_header("Proved optimal", "States", "Lockstep", "Iterations")
    for case in cases:
        run = run_lockstep(case, scratch)
        print_row(case.title, case.size, describe(run.seconds, run.megabytes), len(run.result["iterations"]))


def after_edits(_: Path) -> None:
    edits = ("probability", "cost", "horizon")
    print_header("Afresh, then from the last answer", *(f"A {edit}" for edit in edits))
    for case in RIVALS[:3]:
        times = measure([f"{PROGRAMS}/lockstep-bench", "edit", "exact", case.family, str(case.size)]).result
        print_row(case.title, *("{:.2g} s, {:.2g} s".format(*times[edit]) for edit in edits))


def by_threads(scratch: Path) -> None:
    print_header("100 states a chain", "One thread", "Two threads", "Speed-up")
    for case in RIVALS:
        one, two = (run_lockstep(case, scratch, "--threads", count).seconds for count in ("1", "2"))
        print_row(case.title, f"{one:.3g} s", f"{two:.3g} s", f"{one / two:.2f}×")


def by_size(scratch: Path) -> None:
    for family, sizes in GROWTH.items():
        print_header("States", *map(str, sizes))
        runs = [run_lockstep(Case(family, family, size), scratch) for size in sizes]
        print_row(family, *(describe(run.seconds, run.megabytes) for run in runs))


def stopping(_: Path) -> None:
    print_header("Stopped at 20 moments", "Longest wait")
    large = Case("Exact, five successors, 500 states", "sparse", 500), Case("Exact, banded, 250 states", "bands", 250)
    for case in (*RIVALS, *large, STRUCTURED[1]):
        run = measure([f"{PROGRAMS}/lockstep-bench", "stop", case.method, case.family, str(case.size)])
        print_row(case.title, f"{1000 * run.result['worst_stop_seconds']:.0f} ms")


def by_chance(scratch: Path) -> None:
    """Each side's counts are those expected of 150 moves from every state."""
    print_header("999 deals", "Time")
    for size in (5, 10):
        folder = inputs_of(Case("", "sharp", size), scratch)
        for side in "xy":
            rows = (line.split(",") for line in (folder / f"{side}.csv").read_text().split())
            counts = (",".join(str(round(150 * float(cell))) for cell in row) for row in rows)
            (folder / f"{side}-counts.csv").write_text("\n".join(counts))
        command = [f"{PROGRAMS}/lockstep-cli", "test", f"{folder}/x-counts.csv", f"{folder}/y-counts.csv", "--json"]
        print_row(f"{size} states", f"{statistics.median(measure(command).seconds for _ in range(5)):.3g} s")


def from_python(_: Path) -> None:
    environment = os.environ | {"PYTHONPATH": str(PROGRAMS.parent / "python")}
    subprocess.run([sys.executable, HERE / "run_package.py"], check=True, env=environment)


def in_the_window(_: Path) -> None:
    for words in ([], ["sliders"]):
        subprocess.run([f"{PROGRAMS}/lockstep-window-bench", *words], check=True, stderr=subprocess.DEVNULL)


def compare_collection(folder: Path, cost: str, scratch: Path) -> None:
    """The median of three runs, each from nothing."""
    output = scratch / "costs.json"
    command = [f"{PROGRAMS}/lockstep-cli", "compare", str(folder), "--cost", cost, "--output", str(output)]
    seconds = []
    for run in range(3):
        environment = os.environ | {"XDG_CACHE_HOME": str(scratch / f"cache-{run}")}
        start = time.perf_counter()
        subprocess.run(command, check=True, env=environment, stderr=subprocess.DEVNULL)
        seconds.append(time.perf_counter() - start)
    statuses = json.loads(output.read_text())["statuses"]
    if any(status != "optimal" for row in statuses for status in row):
        sys.exit(f"{folder}: not every pair is proved optimal")
    pairs = len(statuses) * (len(statuses) - 1) // 2
    print_row(folder.name, cost, f"{pairs:,}", f"{statistics.median(seconds):.3g} s")


PARTS: dict[str, Callable[[Path], None]] = {
    "pyotc": against_pyotc,
    "objectives": by_objective,
    "otmd": against_otmd,
    "pnot": against_pnot,
    "scale": at_scale,
    "textbook": partial(on_cases, TEXTBOOK),
    "structure": partial(on_cases, STRUCTURED),
    "edits": after_edits,
    "threads": by_threads,
    "growth": by_size,
    "stop": stopping,
    "chance": by_chance,
    "python": from_python,
    "window": in_the_window,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all but otmd and pnot"
    )
    parser.add_argument("--music", type=Path, metavar="FOLDER", help="compare these .hmm.json models of music")
    parser.add_argument("--mutag", type=Path, metavar="FOLDER", help="compare the graphs of this TUDataset")
    arguments = parser.parse_args()
    collections = [pair for pair in ((arguments.music, "tiered"), (arguments.mutag, "label")) if pair[0]]
    parts = arguments.parts or ([] if collections else [part for part in PARTS if part not in ("otmd", "pnot")])
    if unknown := set(parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    with tempfile.TemporaryDirectory() as scratch:
        for part in parts:
            PARTS[part](Path(scratch))
        if collections:
            print_header("Collection", "Cost", "Pairs, each proved optimal", "Time")
        for folder, cost in collections:
            compare_collection(folder, cost, Path(scratch))


if __name__ == "__main__":
    main()
