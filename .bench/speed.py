"""The speed table. usage: speed.py WORK DATA [PATTERN]"""

import json
import math
import re
import sys
from functools import partial
from pathlib import Path
from typing import Callable, Optional

from measure import Run, header, row, run, run_once, write_links, write_ten_million_links

WORK, DATA = sys.argv[1:3]
CLX = f"{WORK}/clx"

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
    return f"{DATA}/accuracy/power.mtx" if network == "power" else f"{DATA}/networks/{network}.txt.gz"


def rank(network: str, method: str, top: int = 100) -> Run:
    return run([CLX, "rank", network, "-m", method, "-k", str(top), "--format", "csv"])


Result = tuple[Run, Optional[Run]]


def against_scipy(method: str, network: str) -> Result:
    ours, theirs = rank(path(network), method), run([sys.executable, ".bench/peer.py", path(network), method])
    scores = [float(line.split(",")[4]) for line in ours.output.splitlines()[1:]]
    if not all(math.isclose(a, float(b), rel_tol=1e-6) for a, b in zip(scores, theirs.output.split(), strict=True)):
        raise SystemExit(f"clx and SciPy disagree on {method} for {network}")
    return ours, theirs


def alone(method: str, network: str) -> Result:
    return rank(network, method), None


def dense_inverse() -> Result:
    ours = run_once(["go", "test", "./engine/internal/dense", "-run=^$", "-bench=Invert4000", "-benchtime=5x"])
    nanoseconds = float(re.search(r"(\d+) ns/op", ours.output)[1])
    return Run(nanoseconds / 1e9, 0, ""), Run(float(run_once([sys.executable, "-c", INVERT]).output), 0, "")


def star() -> Result:
    """The slowest method's time, and the most memory that any takes."""
    network = write_links(f"{WORK}/star.txt", 100_000, lambda leaf: f"hub {leaf}")
    methods = json.loads(run_once([CLX, "list", "--format", "json"]).output)["methods"]
    runs = [rank(network, method["method"], 10) for method in methods]
    return Run(max(r.seconds for r in runs), max(r.megabytes for r in runs), ""), None


def loading(prefix: str) -> Result:
    network = write_ten_million_links(f"{WORK}/links.txt", prefix)
    read = f"import igraph; igraph.Graph.Read_Ncol({network!r}, directed=False)"
    return run([CLX, "info", network]), run([sys.executable, "-c", read])


CASES: dict[str, Callable[[], Result]] = {
    **{f"G, {n}": partial(against_scipy, "G", n) for n in ("power", "facebook", "condmat", "enron")},
    **{f"H, {n}": partial(against_scipy, "H", n) for n in ("condmat", "enron")},
    **{f"{m}, {n}": partial(against_scipy, m, n) for n in ("slashdot", "caida") for m in ("J", "Ad", "RA")},
    **{f"{m}, {n}": partial(alone, m, path(n)) for n in ("slashdot", "caida") for m in ("G", "H")},
    **{f"{m}, `ba:n={n},m=5`": partial(alone, m, f"ba:n={n},m=5") for m in ("G", "RA") for n in (100_000, 1_000_000)},
    **{f"{m}, `ws:n=30000`": partial(alone, m, "ws:n=30000") for m in ("G", "H")},
    **{f"Blend, {n.stem}": partial(alone, "Blend", str(n)) for n in sorted(Path(DATA).glob("accuracy/*.mtx"))},
    "Any method, a hub with 100,000 leaves, top 10": star,
    "Dense inverse, n = 4,000": dense_inverse,
    "`matrix ba:n=100,m=3`, 25 cells × 30 runs": lambda: (run([CLX, "matrix", "ba:n=100,m=3"]), None),
    "Reading 10 million lines, numbers as names": partial(loading, ""),
    "Reading 10 million lines, text as names": partial(loading, "user"),
}


def cells(result: Optional[Run]) -> list[str]:
    if result is None:
        return ["", ""]
    return [f"{result.seconds:.3g} s", f"{result.megabytes:,.0f} MB" if result.megabytes else ""]


header("Case", "clx", "Memory", "Peer", "Memory", "Speed-up")
for name, case in CASES.items():
    if re.search(sys.argv[3] if len(sys.argv) > 3 else "", name):
        ours, peer = case()
        row(name, *cells(ours), *cells(peer), f"{peer.seconds / ours.seconds:.3g}×" if peer else "")
