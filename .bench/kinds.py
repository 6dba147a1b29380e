"""The tables of docs/kinds.md. usage: kinds.py WORK DATA [PATTERN]. It fails if a target is missed."""

import csv
import json
import re
import sys
from collections import Counter
from pathlib import Path

from measure import header, row, run_once

WORK, DATA = sys.argv[1:3]
PATTERN = sys.argv[3] if len(sys.argv) > 3 else ""
CLX, RELEASED, FOLDER = f"{WORK}/clx", f"{WORK}/released", Path(DATA, "kinds")
LEAST_MRR = {"umls": 0.96, "kinship": 0.85, "codex-s": 0.45, "wn18rr": 0.53, "fb15k-237": 0.35}
MOST_TIMES_SLOWER, MOST_MEGABYTES, LEAST_PRECISION = 20, 4000, 0.37
missed: list[str] = []


def require(met: bool, target: str) -> None:
    if not met:
        missed.append(target)


def knowledge_graph(name: str) -> None:
    """Its time is set against the released build's directed Blend, asked for its top 100."""
    train, valid, test = (str(FOLDER / name / f"{part}.txt.gz") for part in ("train", "valid", "test"))
    run = run_once([CLX, "evaluate", train, "--directed", "--kind", "all", "--truth", test, "--known", valid,
                    "--each", "-m", "Blend", "--format", "json"])
    plain = run_once([RELEASED, "rank", train, "--directed", "-m", "Blend", "-k", "100"])
    found, ratio = json.loads(run.output)["methods"][0], run.seconds / plain.seconds
    row(name, *(f"{found[measure]:.3f}" for measure in ("mrr", "hits_at_1", "hits_at_10")),
        f"{run.seconds:.0f}", f"{run.cpu_seconds:.0f}", f"{ratio:.1f}×", f"{run.megabytes:,.0f}")
    require(found["mrr"] >= LEAST_MRR[name], f"an MRR of {LEAST_MRR[name]} on {name}")
    require(ratio <= MOST_TIMES_SLOWER and run.megabytes < MOST_MEGABYTES, f"the time and memory on {name}")


def aarhus() -> None:
    """A tenth of one kind is hidden at a time."""
    path = FOLDER / "aarhus.csv"
    links = Counter(record["layer"] for record in csv.DictReader(path.read_text().splitlines()))
    header("aarhus", "links", "average precision")
    mean = 0.0
    for kind, count in links.most_common():
        run = run_once([CLX, "evaluate", str(path), "--kind", kind, "-m", "Blend", "--format", "json"])
        precision = json.loads(run.output)["methods"][0]["average_precision"]
        mean += precision * count / links.total()
        row(kind, str(count), f"{precision:.3f}")
    row("mean, by links", str(links.total()), f"{mean:.3f}")
    require(mean >= LEAST_PRECISION, f"an average precision of {LEAST_PRECISION} on aarhus")


header("Graph", "MRR", "hits at 1", "hits at 10", "seconds", "CPU seconds", "against released", "MB")
for graph in LEAST_MRR:
    if re.search(PATTERN, graph):
        knowledge_graph(graph)
if re.search(PATTERN, "aarhus"):
    aarhus()
if missed:
    raise SystemExit("missed: " + "; ".join(missed))
