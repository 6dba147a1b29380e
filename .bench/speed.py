"""The speed table. usage: speed.py WORK DATA [PATTERN]

The peers that take a minute or more run only with PEERS=all in the environment.
"""

import json
import math
import os
import re
import sys
from functools import partial
from pathlib import Path
from typing import Callable, Optional

from measure import Run, header, row, run, run_once, write_links, write_ten_million_links

WORK, DATA = sys.argv[1:3]
CLX = f"{WORK}/clx"
SLOW_PEERS = os.environ.get("PEERS") == "all"

INVERT = """
import time, numpy as np, scipy.linalg as linalg
matrix, times = np.asfortranarray(linalg.toeplitz(1 / np.arange(1, 4001))), []
for _ in range(5):
    copy = matrix.copy(order="F")
    start = time.perf_counter()
    linalg.lapack.dpotri(linalg.lapack.dpotrf(copy, overwrite_a=True, clean=False)[0], overwrite_c=True)
    times.append(time.perf_counter() - start)
print(sum(times) / len(times))
"""


def path(network: str) -> str:
    """A generator, or a network in DATA."""
    files = [*Path(DATA).glob(f"networks/{network}.txt.gz"), *Path(DATA).glob(f"accuracy/{network}.mtx")]
    return str(files[0]) if files else network


def rank(network: str, method: str) -> Run:
    return run([CLX, "rank", network, "-m", method, "-k", "100", "--format", "csv"])


Result = tuple[Run, Optional[Run]]


def against_scipy(method: str, network: str) -> Result:
    ours, theirs = rank(path(network), method), run([sys.executable, ".bench/peer.py", path(network), method])
    scores = [float(line.split(",")[4]) for line in ours.output.splitlines()[1:]]
    if not all(math.isclose(a, float(b), rel_tol=1e-6) for a, b in zip(scores, theirs.output.split(), strict=True)):
        raise SystemExit(f"clx and SciPy disagree on {method} for {network}")
    return ours, theirs


def alone(method: str, network: str) -> Result:
    return rank(path(network), method), None


def command(name: str, network: str, *arguments: str) -> Result:
    return run([CLX, name, path(network), *arguments]), None


def dense_inverse() -> Result:
    ours = run_once(["go", "test", "./engine/internal/dense", "-run=^$", "-bench=Invert4000", "-benchtime=5x"])
    nanoseconds = float(re.search(r"(\d+) ns/op", ours.output)[1])
    return Run(nanoseconds / 1e9, 0, ""), Run(float(run_once([sys.executable, "-c", INVERT]).output), 0, "")


def star() -> Result:
    """The slowest method's time, and the most memory that any takes."""
    network = write_links(f"{WORK}/star.txt", 100_000, lambda leaf: f"hub {leaf}")
    methods = json.loads(run_once([CLX, "list", "--format", "json"]).output)["methods"]
    runs = [run_once([CLX, "rank", network, "-m", m["method"], "-k", "10"]) for m in methods
            if m["method"] not in ("Alike", "Next")]  # which need more than links
    return Run(max(r.seconds for r in runs), max(r.megabytes for r in runs), ""), None


def loading() -> Result:
    network = write_ten_million_links(f"{WORK}/links.txt", "user")
    read = f"import igraph; igraph.Graph.Read_Ncol({network!r}, directed=False)"
    return run([CLX, "info", network]), run([sys.executable, "-c", read]) if SLOW_PEERS else None


CASES: dict[str, Callable[[], Result]] = {
    **{f"G, {n}": partial(against_scipy, "G", n) for n in ("power", "facebook")},
    **{f"{m}, enron": partial(against_scipy if SLOW_PEERS else alone, m, "enron") for m in ("G", "H")},
    **{f"{m}, {n}": partial(against_scipy, m, n) for m, n in [("J", "slashdot"), ("RA", "slashdot"), ("RA", "caida")]},
    "Dense inverse, n = 4,000": dense_inverse,
    "Reading 10 million lines": loading,
    **{f"{method}, {f'`{n}`' if ':' in n else n}": partial(alone, method, n) for method, *networks in [
        ("G", "caida", "planar", "wing", "ws:n=30000", "ba:n=1000000,m=5"),
        ("H", "caida", "er:n=40000,p=0.00025"),
        ("Katz", "github"),
        ("RWR", "caida"),
        ("Cos", "wing"),
        ("Blend", "usair", "yeast", "github", "ba:n=1000000,m=5"),
    ] for n in networks},
    "The slowest method, a hub with 100,000 leaves, top 10": star,
    "`explain`, github": partial(command, "explain", "github", "100", "200"),
    "`evaluate`, enron, all methods, one run": partial(command, "evaluate", "enron", "-m", "all", "--runs", "1"),
    "`matrix ba:n=100,m=3`": partial(command, "matrix", "ba:n=100,m=3"),
}


def cells(result: Optional[Run]) -> list[str]:
    if result is None:
        return ["", ""]
    return [f"{result.seconds:.3g} s", f"{result.megabytes:,.0f} MB" if result.megabytes else ""]


header("Case", "clx", "Memory", "Peer", "Memory")
for name, case in CASES.items():
    if re.search(sys.argv[3] if len(sys.argv) > 3 else "", name):
        ours, peer = case()
        row(name, *cells(ours), *cells(peer))
