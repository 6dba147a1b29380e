"""The accuracy tables. usage: accuracy.py WORK DATA"""

import json
import statistics
import sys

from measure import header, row, run_once

WORK, DATA = sys.argv[1:3]
CLX = f"{WORK}/clx"
NETWORKS = ["usair", "ns", "pb", "yeast", "celegans", "power", "router", "ecoli"]
PATHS = [f"{DATA}/accuracy/{name}.mtx" for name in NETWORKS]

Results = list[list[dict[str, float]]]  # by network, then method


def evaluate(*flags: str) -> Results:
    return [json.loads(run_once([CLX, "evaluate", path, "--format", "json", *flags]).output)["methods"] for path in PATHS]


def line(label: str, values: list[float]) -> None:
    row(label, *(f"{100 * value:.1f}" for value in [*values, statistics.mean(values)]))


def table(title: str, results: Results, field: str, every_method: bool) -> None:
    header(title, *NETWORKS, "mean")
    if not every_method:
        line("best single method", [max(m[field] for m in methods if m["method"] != "Blend") for methods in results])
    for same_method in zip(*results):
        if every_method or same_method[0]["method"] in ("G", "RA", "Blend"):
            line(same_method[0]["method"], [m[field] for m in same_method])


free, connected = evaluate(), evaluate("--keep-connected")
table("AUC", free, "auc", True)
table("Precision", free, "precision", False)
table("Degree-matched AUC", free, "auc_degree_matched", False)
table("AUC, kept connected", connected, "auc", False)
table("Precision, kept connected", connected, "precision", False)
