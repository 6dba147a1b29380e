"""How well rank --doubtful finds planted false links. usage: doubtful.py WORK DATA [PATTERN]

Each network gains false links, a twentieth as many as it has: between any two nodes, or between nodes drawn by their
degree, so that degree gives nothing away. It fails if Blend is not the best method in the mean.
"""

import csv
import random
import re
import statistics
import sys
from itertools import groupby
from pathlib import Path

from measure import header, row, run_once

WORK, DATA = sys.argv[1:3]
PATTERN = sys.argv[3] if len(sys.argv) > 3 else ""
NETWORKS = [n for n in ["usair", "ns", "pb", "yeast", "celegans", "power", "router", "ecoli"] if re.search(PATTERN, n)]
METHODS = ["G", "H", "RA", "Blend"]
PLANTED_SHARE = 0.05

Link = tuple[int, int]


def links_of(name: str) -> set[Link]:
    lines = [line.split() for line in Path(f"{DATA}/accuracy/{name}.mtx").read_text().splitlines() if line[0] != "%"]
    return {(min(a, b), max(a, b)) for a, b in ((int(line[0]), int(line[1])) for line in lines[1:]) if a != b}


def plant(links: set[Link], by_degree: bool) -> set[Link]:
    ends = sorted(end for link in links for end in link)
    nodes, draw, false = ends if by_degree else sorted(set(ends)), random.Random(1), set()
    while len(false) < PLANTED_SHARE * len(links):
        a, b = sorted(draw.choices(nodes, k=2))
        if a != b and (a, b) not in links:
            false.add((a, b))
    return false


def judge(name: str, by_degree: bool) -> dict[str, tuple[float, float]]:
    """Each method's precision among as many rows as were planted, and its AUC, in the order that clx lists."""
    links = links_of(name)
    false = plant(links, by_degree)
    path = Path(WORK, "planted.txt")
    path.write_text("".join(f"{a} {b}\n" for a, b in sorted(links | false)))
    listed = run_once([f"{WORK}/clx", "rank", str(path), "--doubtful", "-m", ",".join(METHODS), "-k", "0",
                       "--format", "csv"]).output
    figures = {}
    for method, rows in groupby(csv.DictReader(listed.splitlines()), key=lambda r: r["method"]):
        is_false = [tuple(sorted((int(r["source"]), int(r["target"])))) in false for r in rows]
        places = [place for place, planted in enumerate(is_false) if planted]
        true_before = sum(place - earlier for earlier, place in enumerate(places))
        figures[method] = statistics.mean(is_false[: len(false)]), 1 - true_before / (len(false) * len(links))
    return figures


best_everywhere = True
for by_degree, how in (False, "any two nodes"), (True, "by degree"):
    results = [judge(name, by_degree) for name in NETWORKS]
    for column, measure in enumerate(["Precision", "AUC"]):
        header(f"{measure}, {how}", *NETWORKS, "mean")
        means = {}
        for method in METHODS:
            values = [figures[method][column] for figures in results]
            means[method] = statistics.mean(values)
            row(method, *(f"{100 * value:.0f}" for value in [*values, means[method]]))
        best_everywhere = best_everywhere and max(means, key=means.get) == "Blend"
if not best_everywhere:
    raise SystemExit("Blend is not the best at finding false links")
