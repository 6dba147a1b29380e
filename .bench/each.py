"""Holds Blend's list for each node to its targets. usage: each.py WORK DATA [PATTERN]

With CLOCK=cpu in the environment, times are processor time, which suffers less from a busy machine.
"""

import csv
import gzip
import os
import random
import re
import statistics
import sys
from collections import defaultdict
from typing import Iterable

from measure import Run, header, row, run_once, write_links

WORK, DATA = sys.argv[1:3]
missed: list[str] = []


def require(met: bool, target: str) -> None:
    if not met:
        missed.append(target)


def seconds(result: Run) -> float:
    return result.cpu_seconds if os.environ.get("CLOCK") == "cpu" else result.seconds


def by_source(pairs: Iterable[list[str]]) -> dict[str, set[str]]:
    lists = defaultdict(set)
    for source, target in pairs:
        lists[source].add(target)
    return lists


def recall(result: Run, wanted: dict[str, set[str]]) -> float:
    """The mean share of a source's wanted targets that its list holds."""
    lists = by_source([r["source"], r["target"]] for r in csv.DictReader(result.output.splitlines()))
    return statistics.mean(len(lists[source] & targets) / len(targets) for source, targets in wanted.items())


def each(network: str, method: str, k: int, *flags: str) -> Run:
    return run_once([f"{WORK}/clx", "rank", network, "-m", method, "--each", "-k", str(k), "--format", "csv", *flags])


def report(name: str, result: Run, share: float) -> None:
    row(name, f"{seconds(result):.3g} s", f"{result.megabytes:,.0f} MB", f"{share:.3f}")


def github() -> None:
    """So few sources get all their pairs scored, as under --node."""
    network, sample = f"{DATA}/networks/github.txt.gz", random.Random(1).sample(range(37_700), 100)
    sources = write_links(f"{WORK}/sources.txt", len(sample), lambda i: str(sample[i]))
    exact = csv.DictReader(each(network, "Blend", 10, "--from", f"@{sources}").output.splitlines())
    result = each(network, "Blend", 10)
    share = recall(result, by_source([r["source"], r["target"]] for r in exact))
    report("Blend, github, `-k 10`; of the exact lists of 100 nodes", result, share)
    require(share >= 0.9, "90% of the exact lists")


def gowalla() -> None:
    train, flags = f"{DATA}/gowalla/train.csv.gz", ["--two-mode", "--from", f"@{DATA}/gowalla/users.txt"]
    with gzip.open(f"{DATA}/gowalla/test.csv.gz", "rt") as file:
        hidden = by_source(list(csv.reader(file))[1:])
    results = {method: each(train, method, 20, *flags) for method in ("Blend", "L3")}
    results["RP3β in SciPy"] = run_once([sys.executable, ".bench/rp3beta.py", train, "20"])
    for method, result in results.items():
        report(f"{method}, gowalla's users, `-k 20`; of their hidden links", result, recall(result, hidden))
    require(recall(results["Blend"], hidden) >= 0.19, "a recall of 0.19")
    require(seconds(results["Blend"]) <= 10 * seconds(results["L3"]), "10 times L3's time")


header("Case", "Time", "Memory", "Recall")
for section in github, gowalla:
    if re.search(sys.argv[3] if len(sys.argv) > 3 else "", section.__name__):
        section()
if missed:
    raise SystemExit("missed: " + "; ".join(missed))
