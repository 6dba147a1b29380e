"""Holds sets, given pairs and direction to their targets. usage: candidates.py WORK DATA [PATTERN]

With CLOCK=cpu in the environment, times are processor time, which suffers less from a busy machine.
"""

import gzip
import os
import random
import re
import sys
from functools import cache
from typing import Callable

from measure import Run, header, row, run_in_turn, write_links

WORK, DATA = sys.argv[1:3]
SLASHDOT = f"{DATA}/networks/slashdot.txt.gz"


@cache
def links() -> list[list[str]]:
    with gzip.open(SLASHDOT, "rt") as file:
        return [line.split()[:2] for line in file if not line.startswith("#")]


def rank(network: str, method: str, *flags: str) -> list[str]:
    return [f"{WORK}/clx", "rank", network, "-m", method, "--format", "csv", *flags]


def each(k: int) -> list[str]:
    return rank(SLASHDOT, "RA", "--each", "-k", str(k))


def given_pairs() -> tuple[list[str], list[str]]:
    draw, nodes = random.Random(1), sorted({node for link in links() for node in link})
    pairs = write_links(f"{WORK}/pairs.txt", 1_000_000, lambda _: " ".join(draw.sample(nodes, 2)))
    return rank(SLASHDOT, "RA", "--pairs", pairs), [f"{WORK}/clx", "info", pairs]


@cache
def directed_slashdot() -> str:
    """Each link runs one way, chosen at random, and one in five also runs back."""
    draw, arcs = random.Random(1), []
    for link in links():
        source, target = draw.sample(link, 2)
        arcs += [f"{source} {target}", f"{target} {source}"][: 1 + (draw.random() < 0.2)]
    return write_links(f"{WORK}/directed.txt", len(arcs), arcs.__getitem__)


def direction(method: str, network: Callable[[], str]) -> Callable[[], tuple[list[str], list[str]]]:
    return lambda: (rank(network(), method, "-k", "100", "--directed"), rank(network(), method, "-k", "100"))


def seconds(result: Run) -> float:
    return result.cpu_seconds if os.environ.get("CLOCK") == "cpu" else result.seconds


def megabytes(result: Run) -> float:
    return result.megabytes


# A case is a command and its yardstick, what is compared, and the highest ratio allowed.
CASES = {
    "--each -k 10 by RA, against SciPy's top 100": (
        lambda: (each(10), [sys.executable, ".bench/peer.py", SLASHDOT, "RA"]), seconds, 0.5),
    "Memory of --each -k 40, against -k 10": (lambda: (each(40), each(10)), megabytes, 4),
    "A million --pairs by RA, against info on their file": (given_pairs, seconds, 3),
    **{
        f"--directed {method}, {name}, against undirected": (direction(method, network), seconds, 3)
        for method in ("RA", "H")
        for name, network in [("slashdot as written", lambda: SLASHDOT), ("slashdot at random", directed_slashdot)]
    },
}

header("Case", "clx", "Memory", "Yardstick", "Memory", "Ratio", "At most")
missed = []
for name, (commands, measure, most) in CASES.items():
    if re.search(sys.argv[3] if len(sys.argv) > 3 else "", name):
        runs = run_in_turn(*commands())
        ratio = measure(runs[0]) / measure(runs[1])
        cells = [cell for r in runs for cell in (f"{seconds(r):.3g} s", f"{r.megabytes:,.0f} MB")]
        row(name, *cells, f"{ratio:.2f}", str(most))
        if ratio > most:
            missed.append(name)
if missed:
    raise SystemExit(f"missed a target: {'; '.join(missed)}")
