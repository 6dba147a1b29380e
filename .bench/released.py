"""Times clx beside the released build, and holds it to its targets. usage: released.py WORK DATA [PATTERN]

With CLOCK=cpu in the environment, times are processor time, which suffers less from a busy machine.
"""

import csv
import math
import os
import random
import re
import sys
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Callable, Iterator, Optional

import shapes
from measure import Run, header, row, run, run_in_turn, write_links, write_ten_million_links

WORK, DATA = sys.argv[1:3]
NO_SLOWER = 1 / 1.1


@dataclass(frozen=True)
class Case:
    arguments: Callable[[], list[str]]  # a function, so that only the chosen cases write their files
    speed_up: Optional[float] = NO_SLOWER  # the least, over the released build; None does not run that build
    within: Optional[tuple[float, str]] = None  # at most this many times as long as another case
    same_scores: bool = False  # as the released build's, in the output's score column


def ranking(method: str, network: Callable[[], str], *flags: str) -> Callable[[], list[str]]:
    return lambda: ["rank", network(), "-m", method, "-k", "100", "--format", "csv", *flags]


def named(network: str) -> Callable[[], str]:
    """A generator, or a network in DATA."""
    files = [*Path(DATA).glob(f"networks/{network}.txt.gz"), *Path(DATA).glob(f"accuracy/{network}.mtx")]
    return lambda: str(files[0]) if files else network


def evaluation(network: str, methods: str) -> Callable[[], list[str]]:
    return lambda: ["evaluate", named(network)(), "-m", methods, "--runs", "1", "--format", "csv"]


def top(method: str, network: str, speed_up: Optional[float] = NO_SLOWER,
        within: Optional[tuple[float, str]] = None) -> dict[str, Case]:
    """The best 100 pairs. Blend learns, so its scores may improve; the others' are fixed by their definitions."""
    return {f"{method}, {network}": Case(ranking(method, named(network)), speed_up, within, method != "Blend")}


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

CASES = merged(
    # Where the released build is slow, or refuses.
    top("G", "ws:n=30000", 10),
    top("G", "ws:n=300000", None, (20, "G, ws:n=30000")),
    top("G", "planar", 10),
    top("G", "wing", within=(5, "G, caida")),
    top("Katz", "github", 10),
    top("RWR", "deezer", 10),
    top("RWR", "caida", None, (5, "G, caida")),
    *(top("Cos", n, None) for n in ("planar", "wing", "slashdot", "caida", "ws:n=300000")),
    *(top("Blend", n, 0.5) for n in ("enron", "github", "planar")),
    {"evaluate, enron": Case(evaluation("enron", "all"), 5)},
    {"evaluate, enron, the released methods": Case(evaluation("enron", ",".join([*METHODS, "Blend"])), 5)},
    # Other shapes without hubs.
    top("G", "er:n=20000,p=0.0003", 3),
    {
        f"{method}, {name}": Case(ranking(method, network, *flags), 3, (5, "G, caida"), same_scores=True)
        for method in ("G", "Cos")
        for name, network, *flags in [
            ("grid of 200 × 200", shape(partial(shapes.grid, 200, 200))),
            ("weighted grid of 200 × 200", shape(partial(shapes.grid, 200, 200), weighted=True), "--weighted"),
            ("grid of 30 × 30 × 30", shape(partial(shapes.grid, 30, 30, 30))),
            ("roads", shape(partial(shapes.roads, 120))),
            ("tree", shape(partial(shapes.tree, 45_000))),
        ]
    },
    # Sums over walks on other networks, with and without hubs.
    *(top("Katz", n, 3) for n in ("enron", "slashdot")),
    *(top("Katz", n) for n in ("deezer", "ws:n=30000", "planar", "wing")),
    *(top("RWR", n, 5) for n in ("enron", "github", "ws:n=30000")),
    *(top("RWR", n, None, (5, "G, caida")) for n in ("slashdot", "planar", "wing")),
    top("RWR", "ba:n=100000,m=5", None),
    top("Katz", "er:n=20000,p=0.0005", 3),
    top("Katz", "er:n=100000,p=0.0001", None),
    top("L3", "ba:n=100000,m=5", 3),
    *(top("H", n) for n in ("github", "planar", "wing", "er:n=20000,p=0.0003")),
    # Where it is fast already.
    *(top("G", n) for n in ("power", "facebook", "condmat", "enron", "slashdot", "caida")),
    *(top("H", n) for n in ("condmat", "enron", "slashdot", "caida", "ws:n=30000")),
    *(top(m, n) for n in ("slashdot", "caida") for m in ("J", "Ad", "RA")),
    *(top(m, f"ba:n={n},m=5") for m in ("G", "RA") for n in (100_000, 1_000_000)),
    *(top("Blend", n.stem, 0.5) for n in sorted(Path(DATA).glob("accuracy/*.mtx"))),
    # The slowest method holds the target for the star. The others take so little time that noise decides.
    {f"{m}, star": Case(ranking(m, star, "-k", "10"), 0.5, same_scores=True) for m in METHODS},
    {"Blend, star": Case(ranking("Blend", star, "-k", "10"))},
    {
        "matrix, ba:n=100,m=3": Case(lambda: ["matrix", "ba:n=100,m=3"]),
        "Reading 10 million lines, numbers as names": Case(partial(reading, "")),
        "Reading 10 million lines, text as names": Case(partial(reading, "user")),
        "Reading 10 million lines with weights": Case(partial(reading_records, lambda i: 1 + i * i % 97)),
        "Reading 10 million lines with times": Case(partial(reading_records, lambda i: 1_200_000_000 + 7 * i), 1 / 1.15),
    },
)


def seconds(result: Run) -> float:
    return result.cpu_seconds if os.environ.get("CLOCK") == "cpu" else result.seconds


@cache
def timed(name: str) -> tuple[Run, Optional[Run]]:
    arguments = CASES[name].arguments()
    if CASES[name].speed_up is None:
        return run([f"{WORK}/clx", *arguments]), None
    return run_in_turn([f"{WORK}/clx", *arguments], [f"{WORK}/released", *arguments])


def same_scores(*results: Run) -> bool:
    ours, theirs = ([float(line["score"]) for line in csv.DictReader(r.output.splitlines())] for r in results)
    return len(ours) == len(theirs) and all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(ours, theirs))


def report(name: str) -> bool:
    """Prints a case's row, and returns whether it met its targets."""
    case, (ours, released) = CASES[name], timed(name)
    beside, checks = ["", ""], []
    if released and case.speed_up:
        speed_up = seconds(released) / seconds(ours)
        beside = [f"{seconds(released):.3g} s", f"{speed_up:.3g}×"]
        checks.append((f"at least {case.speed_up:.2g}×", speed_up >= case.speed_up))
        if case.same_scores:
            checks.append(("same scores", same_scores(ours, released)))
    if case.within:
        most, other = case.within
        ratio = seconds(ours) / seconds(timed(other)[0])
        checks.append((f"{ratio:.3g}× the time of {other} (at most {most}×)", ratio <= most))
    targets = "; ".join(target if met else f"**missed: {target}**" for target, met in checks)
    row(name, f"{seconds(ours):.3g} s", f"{ours.megabytes:,.0f} MB", *beside, targets)
    return all(met for _, met in checks)


header("Case", "clx", "Memory", "Released", "Speed-up", "Targets")
missed = [name for name in CASES if re.search(sys.argv[3] if len(sys.argv) > 3 else "", name) and not report(name)]
if missed:
    raise SystemExit(f"missed a target: {'; '.join(missed)}")
