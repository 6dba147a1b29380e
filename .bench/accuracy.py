"""The accuracy tables. usage: accuracy.py WORK DATA [PATTERN]. It fails if a target of Blend or Next is missed."""

import csv
import itertools
import json
import math
import random
import re
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Iterator

from measure import header, row, run_once

WORK, DATA = sys.argv[1:3]
PATTERN = sys.argv[3] if len(sys.argv) > 3 else ""
CLX = f"{WORK}/clx"
NETWORKS = ["usair", "ns", "pb", "yeast", "celegans", "power", "router", "ecoli"]
PATHS = [f"{DATA}/accuracy/{name}.mtx" for name in NETWORKS]
WALKPOOL = [0.9797, 0.9899, 0.9547, 0.9828, 0.9379, 0.9124, 0.9731, 0.9865]

Results = list[list[dict]]  # by network, then method
Link = frozenset[str]
missed: list[str] = []


def require(met: bool, target: str) -> None:
    if not met:
        missed.append(target)


def evaluate(*flags: str) -> Results:
    commands = [[CLX, "evaluate", path, "--format", "json", *flags] for path in PATHS]
    return [json.loads(run_once(command).output)["methods"] for command in commands]


def line(label: str, values: list[float], digits: int = 1) -> None:
    row(label, *(f"{100 * value:.{digits}f}" for value in [*values, statistics.mean(values)]))


def table(title: str, results: Results, field: str, every_method: bool = False) -> None:
    header(title, *NETWORKS, "mean")
    if not every_method:
        line("best single method", [max(m[field] for m in methods if m["method"] != "Blend") for methods in results])
    for same_method in zip(*results):
        if every_method or same_method[0]["method"] in ("G", "RA", "Blend"):
            line(same_method[0]["method"], [m[field] for m in same_method])


def standard() -> None:
    results = evaluate()
    table("AUC", results, "auc", every_method=True)
    table("Precision", results, "precision")
    table("Degree-matched AUC", results, "auc_degree_matched")
    blend = [m for methods in results for m in methods if m["method"] == "Blend"]
    require(statistics.mean(m["auc"] for m in blend) >= 0.97, "a mean AUC of 97")
    heads = [next(p for p in m["calibration"] if p["pairs"] == 100) for m in blend]
    header("Links in the top 100", *NETWORKS, "mean")
    for field in "promised", "real":
        line(field, [head[field] / 100 for head in heads], digits=0)
    require(all(abs(head["promised"] - head["real"]) <= 15 for head in heads), "promises within 15 of the real")


def connected() -> None:
    results = evaluate("--keep-connected")
    table("AUC, kept connected", results, "auc")
    table("Precision, kept connected", results, "precision")


def walkpool() -> None:
    header("AUC, 15% hidden", *NETWORKS, "mean")
    line("Blend", [methods[0]["auc"] for methods in evaluate("-m", "Blend", "--hide", "0.15")], digits=2)
    line("*WalkPool, published*", WALKPOOL, digits=2)


def read_links(path: Path) -> list[Link]:
    lines = [text.split() for text in path.read_text().splitlines() if not text.startswith("%")]
    return [frozenset(ends) for ends in lines if len(ends) == 2]  # which leaves out Matrix Market's line of sizes


def ranked(seen: list[Link], hidden: list[Link], rows: int) -> Iterator[tuple[Link, float]]:
    """Blend's list for the seen links. Nodes that have only hidden links are there too, without any."""
    links, nodes = Path(WORK, "seen.txt"), Path(WORK, "nodes.csv")
    links.write_text("".join(" ".join(sorted(link)) + "\n" for link in seen))
    nodes.write_text("id\n" + "".join(name + "\n" for name in sorted(set().union(*seen, *hidden))))
    command = [CLX, "rank", links, "--input-format", "edgelist", "--nodes", nodes, "-m", "Blend", "-k", str(rows)]
    with subprocess.Popen([*command, "--format", "csv"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          text=True) as process:
        for record in csv.DictReader(process.stdout):
            yield frozenset((record["source"], record["target"])), float(record["score"])
    if process.returncode != 0:
        raise SystemExit(f"failed: {command}")


def shortlist() -> None:
    shares = []
    for path in PATHS:
        links = read_links(Path(path))
        random.Random(1).shuffle(links)
        count = len(links) // 10
        listed, best = ([pair for pair, _ in itertools.islice(ranked(links[count:], links[:count], rows), count)]
                        for rows in (count, 0))
        shares.append(len(set(listed) & set(best)) / count)
    header("Of the best L", *NETWORKS, "mean")
    line("on the shortlist", shares)
    require(min(shares) >= 0.95, "a shortlist that holds 95%")


def precision(seen: list[Link], hidden: list[Link]) -> float:
    """The share of the hidden links among as many first pairs. A tie at the cut counts by its share."""
    hits, room, wanted = 0.0, len(hidden), set(hidden)
    for _, tie in itertools.groupby(list(ranked(seen, hidden, max(1500, len(hidden)))), key=lambda r: r[1]):
        found = [pair in wanted for pair, _ in tie]
        hits += statistics.mean(found) * min(room, len(found))
        room -= min(room, len(found))
    return hits / len(hidden)


def corpus() -> None:
    folder = Path(DATA, "corpus")
    networks = list(csv.DictReader((folder / "rivals.csv").read_text().splitlines()))
    for n in networks:
        n["precision"] = precision(*(read_links(folder / f"{n['network']}.{part}.txt") for part in ("seen", "hidden")))
    groups = {"tuning half": networks[::2], "other half": networks[1::2], "all": networks}
    for field in sorted({n["field"] for n in networks}):
        groups[field.lower()] = [n for n in networks if n["field"] == field]
    header("Precision", "networks", "CHA", "SPM", "Blend", "no worse than CHA")
    for name, group in groups.items():
        cha, spm, blend = (100 * statistics.mean(float(n[column]) for n in group)
                           for column in ("cha_precision", "spm_precision", "precision"))
        no_worse = sum(round(n["precision"], 4) >= float(n["cha_precision"]) for n in group)
        row(name, str(len(group)), f"{cha:.1f}", f"{spm:.1f}", f"{blend:.1f}", str(no_worse))
        if name == "all":
            require(blend >= cha + 5, "a lead of 5 points over CHA")
            require(no_worse >= math.ceil(0.85 * len(group)), "no worse than CHA on 85%")


def food_webs() -> None:
    folder = Path(DATA, "foodwebs")
    webs = list(csv.DictReader((folder / "published.csv").read_text().splitlines()))

    def mean_average_precision(method: str, *flags: str) -> float:
        commands = [[CLX, "evaluate", f"{folder}/{web['web']}.txt", "--nodes", f"{folder}/{web['web']}.nodes.csv",
                     "--directed", "--hide", "0.2", "--runs", "2", "-m", method, "--format", "json", *flags]
                    for web in webs]
        results = [json.loads(run_once(command).output)["methods"][0] for command in commands]
        return 100 * statistics.mean(result["average_precision"] for result in results)

    header("Mean average precision", "structure only", "with traits")
    structure, traits = mean_average_precision("Blend"), mean_average_precision("Blend", "--attributes", "all")
    row("Blend", f"{structure:.1f}", f"{traits:.1f}")
    row("*Stacked forests, published*", *(f"{100 * statistics.mean(float(web[column]) for web in webs):.1f}"
                                          for column in ("average_precision", "average_precision_with_traits")))
    require(structure >= 70 and traits >= 75, "70 on the food webs, and 75 with traits")


def future() -> None:
    targets = {"collegemsg": (90, 4.8), "email-eu": (92, 14), "bitcoin-otc": (96, 11.5)}  # AUC and precision
    header("AUC / precision", "links to find", "RA", "Blend", "Next", "Next's seconds")
    for name, (auc, at_top) in targets.items():
        command = [CLX, "evaluate", f"{DATA}/timed/{name}.csv.gz", "--future", "0.2", "--format", "json", "-m"]
        others, run = json.loads(run_once([*command, "RA,Blend"]).output), run_once([*command, "Next"])
        own = json.loads(run.output)["methods"][0]
        cells = [f"{100 * m['auc']:.1f} / {100 * m['precision']:.1f}" for m in [*others["methods"], own]]
        row(name, f"{others['hidden']:,}", *cells, f"{run.seconds:.1f}")
        require(100 * own["auc"] >= auc and 100 * own["precision"] >= at_top, f"{auc} / {at_top} on {name}")
        require(run.seconds < 15, f"15 s on {name}")


for section in food_webs, future, standard, connected, walkpool, shortlist, corpus:
    if re.search(PATTERN, section.__name__):
        section()
if missed:
    raise SystemExit("missed: " + "; ".join(missed))
