"""Times clx beside the released build, and holds it to its targets. usage: released.py WORK DATA [PATTERN]

The pattern "target" takes the cases that must be faster; the others must merely be no slower.
With CLOCK=cpu in the environment, times are processor time, which suffers less from a busy machine.
"""

import csv
import math
import os
import random
import re
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable, Iterator

import shapes
from measure import Run, header, row, run_in_turn, write_links, write_ten_million_links

WORK, DATA = sys.argv[1:3]
NO_SLOWER, READING = 1 / 1.1, 1 / 1.15


@dataclass(frozen=True)
class Case:
    arguments: Callable[[], list[str]]  # a function, so that only the chosen cases write their files
    speed_up: float = NO_SLOWER  # the least, over the released build
    same_scores: bool = False  # as the released build's, in the output's score column
    no_more_memory: bool = False
    only_released: Callable[[], list[str]] = list  # further arguments, which make the released build's job smaller


def ranking(method: str, network: Callable[[], str], *flags: str) -> Callable[[], list[str]]:
    return lambda: ["rank", network(), "-m", method, "-k", "100", "--format", "csv", *flags]


def named(network: str) -> Callable[[], str]:
    """A generator, or a network in DATA."""
    files = [*Path(DATA).glob(f"networks/{network}.txt.gz"), *Path(DATA).glob(f"accuracy/{network}.mtx")]
    return lambda: str(files[0]) if files else network


def evaluation(network: str, methods: str) -> Callable[[], list[str]]:
    return lambda: ["evaluate", named(network)(), "-m", methods, "--runs", "1", "--format", "csv"]


def top(method: str, network: str, speed_up: float = NO_SLOWER, no_more_memory: bool = False) -> dict[str, Case]:
    """The best 100 pairs. Blend learns, so its scores may improve; the others' are fixed by their definitions."""
    return {f"{method}, {network}": Case(ranking(method, named(network)), speed_up, method != "Blend", no_more_memory)}


def some_of_github() -> list[str]:
    nodes = random.Random(1).sample(range(37_700), 200)
    return ["--from", "@" + write_links(f"{WORK}/sources.txt", len(nodes), lambda i: str(nodes[i]))]


def shape(links: Callable[[], Iterator[shapes.Link]], weighted: bool = False) -> Callable[[], str]:
    return lambda: shapes.write(f"{WORK}/shape.txt", links(), weighted)


def star() -> str:
    return write_links(f"{WORK}/star.txt", 100_000, lambda leaf: f"hub {leaf}")


def reading(prefix: str) -> list[str]:
    return ["info", write_ten_million_links(f"{WORK}/links.txt", prefix)]


def reading_records(third: Callable[[int], int]) -> list[str]:
    draw = random.Random(1).randrange
    return ["info", write_links(f"{WORK}/links.txt", 10_000_000, lambda i: f"{draw(10**6)} {draw(10**6)} {third(i)}")]


def merged(*groups: dict[str, Case]) -> dict[str, Case]:
    return {name: case for group in groups for name, case in group.items()}


METHODS = "G H J Ad RA CN PA L3 CH2 Katz RWR Cos".split()

TARGETS = merged(
    {"Blend --each, all of github against 200 nodes":
        Case(ranking("Blend", named("github"), "--each", "-k", "10"), 1 / 3, only_released=some_of_github)},
    top("Blend", "github", 3),
    top("Blend", "ba:n=1000000,m=5", 5, no_more_memory=True),
    {"explain, github": Case(lambda: ["explain", named("github")(), "100", "200"], 4)},
    {"evaluate G, er:n=20000,p=0.001": Case(evaluation("er:n=20000,p=0.001", "G"), 5)},
    top("H", "er:n=40000,p=0.00025", 5),
)

CASES = merged(
    {f"target: {name}": case for name, case in TARGETS.items()},
    *(top("G", n) for n in ("power", "facebook", "condmat", "enron", "slashdot", "caida", "planar", "wing")),
    *(top("G", n) for n in ("ws:n=30000", "ws:n=300000", "er:n=20000,p=0.0003")),
    *(top("H", n) for n in ("condmat", "enron", "github", "slashdot", "caida", "planar", "wing")),
    *(top("H", n) for n in ("ws:n=30000", "er:n=20000,p=0.0003")),
    *(top(m, n) for n in ("slashdot", "caida") for m in ("J", "Ad", "RA")),
    *(top(m, f"ba:n={n},m=5") for m in ("G", "RA") for n in (100_000, 1_000_000)),
    *(top(m, n) for m in ("Katz", "RWR") for n in ("enron", "deezer", "github", "slashdot", "planar", "wing")),
    *(top("Katz", n) for n in ("ws:n=30000", "er:n=20000,p=0.0005", "er:n=100000,p=0.0001")),
    *(top("RWR", n) for n in ("caida", "ws:n=30000", "ba:n=100000,m=5")),
    *(top("Cos", n) for n in ("planar", "wing", "slashdot", "caida", "ws:n=300000")),
    top("L3", "ba:n=100000,m=5"),
    *(top("Blend", n) for n in ("enron", "planar", *sorted(n.stem for n in Path(DATA).glob("accuracy/*.mtx")))),
    {
        f"{method}, {name}": Case(ranking(method, network, *flags), same_scores=True)
        for method in ("G", "Cos")
        for name, network, *flags in [
            ("grid of 200 × 200", shape(partial(shapes.grid, 200, 200))),
            ("weighted grid of 200 × 200", shape(partial(shapes.grid, 200, 200), weighted=True), "--weighted"),
            ("grid of 30 × 30 × 30", shape(partial(shapes.grid, 30, 30, 30))),
            ("roads", shape(partial(shapes.roads, 120))),
            ("tree", shape(partial(shapes.tree, 45_000))),
        ]
    },
    # The slowest method holds the target for the star. The others take so little time that noise decides.
    {f"{m}, star": Case(ranking(m, star, "-k", "10"), 0.5, same_scores=True) for m in METHODS},
    {"Blend, star": Case(ranking("Blend", star, "-k", "10"))},
    {
        "evaluate, enron": Case(evaluation("enron", "all")),
        "matrix, ba:n=100,m=3": Case(lambda: ["matrix", "ba:n=100,m=3"]),
        "Reading 10 million lines, numbers as names": Case(partial(reading, ""), READING),
        "Reading 10 million lines, text as names": Case(partial(reading, "user"), READING),
        "Reading 10 million lines with weights": Case(partial(reading_records, lambda i: 1 + i * i % 97), READING),
        "Reading 10 million lines with times": Case(partial(reading_records, lambda i: 1_200_000_000 + 7 * i), READING),
    },
)


def seconds(result: Run) -> float:
    return result.cpu_seconds if os.environ.get("CLOCK") == "cpu" else result.seconds


def same_scores(*results: Run) -> bool:
    ours, theirs = ([float(line["score"]) for line in csv.DictReader(r.output.splitlines())] for r in results)
    return len(ours) == len(theirs) and all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(ours, theirs))


def report(name: str) -> bool:
    """Prints a case's row, and returns whether it met its targets."""
    case = CASES[name]
    arguments = case.arguments()
    ours, released = run_in_turn([f"{WORK}/clx", *arguments], [f"{WORK}/released", *arguments, *case.only_released()])
    speed_up = seconds(released) / seconds(ours)
    checks = [(f"at least {case.speed_up:.2g}×", speed_up >= case.speed_up)]
    if case.same_scores:
        checks.append(("same scores", same_scores(ours, released)))
    if case.no_more_memory:
        checks.append(("no more memory", ours.megabytes <= released.megabytes))
    targets = "; ".join(target if met else f"**missed: {target}**" for target, met in checks)
    cells = [cell for r in (ours, released) for cell in (f"{seconds(r):.3g} s", f"{r.megabytes:,.0f} MB")]
    row(name, *cells, f"{speed_up:.3g}×", targets)
    return all(met for _, met in checks)


header("Case", "clx", "Memory", "Released", "Memory", "Speed-up", "Targets")
missed = [name for name in CASES if re.search(sys.argv[3] if len(sys.argv) > 3 else "", name) and not report(name)]
if missed:
    raise SystemExit(f"missed a target: {'; '.join(missed)}")
