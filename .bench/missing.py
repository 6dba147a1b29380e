"""Links removed on purpose, and links that were really missing. usage: missing.py WORK DATA [removed|later]."""

import csv
import gzip
import json
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import header, row, run_once

WORK, DATA = sys.argv[1:3]
PARTS = sys.argv[3:] or ["removed", "later"]
PAPER = ["G", "H", "J", "Ad", "RA"]
LATER = ["hospital", "collegemsg", "montagna", "school", "huri"]
SAMPLES = ["hospital", "collegemsg"]  # random samples of records, which --missing records assumes
misses = []


def clx(*arguments: str) -> str:
    return run_once([f"{WORK}/clx", *arguments]).output


def table(*arguments: str) -> list[dict[str, str]]:
    return list(csv.DictReader(clx(*arguments, "--format", "csv").splitlines()))


def restorations(network: str, links: int, rule: str) -> dict[str, float]:
    def eta(methods: str, *flags: str) -> list[float]:
        command = ["restore", network, "--remove", rule, "--restore", methods, "--count", str(round(links / 20))]
        result = json.loads(clx(*command, *flags, "--threads", "1", "--format", "json"))
        return [100 * restored["eta"] for restored in [result, *result.get("others", [])]]

    fixed = dict(zip(PAPER, eta(",".join(PAPER))))
    return {
        "Ad": fixed["Ad"],
        "the rule that removed": fixed[rule],
        "the best of the paper's five, chosen afterwards": max(fixed.values()),
        "Blend, told the rule": eta("Blend", "--missing", rule)[0],
        "Blend, told `strongest`": eta("Blend", "--missing", "strongest")[0],
    }


def removed() -> None:
    cases = []
    for path in sorted(Path(DATA, "corpus").glob("*.seen.txt")):
        size = json.loads(clx("info", str(path), "--format", "json"))
        if 200 <= size["links"] <= 3000 and size["nodes"] <= 800:
            cases += [(str(path), size["links"], rule) for rule in ("G", "J", "RA")]
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda case: restorations(*case), cases))
    header(f"η on {len(cases) // 3} networks", "removed by G", "by J", "by RA", "mean", "held out")
    for name in results[0]:
        etas = [result[name] for result in results]
        groups = [etas[0::3], etas[1::3], etas[2::3], etas, [x for i, x in enumerate(etas) if i // 3 % 2]]
        row(name, *(f"{statistics.mean(group):.1f}" for group in groups))
        if statistics.mean(etas) < {"Blend, told the rule": 28, "Blend, told `strongest`": 23}.get(name, 0):
            misses.append(name)


def promise(name: str) -> dict[str, tuple[float, float]]:
    seen, truth = (f"{DATA}/later/{name}.{part}.csv.gz" for part in ("seen", "later"))
    with gzip.open(truth, "rt") as file:
        real = {frozenset(link[:2]) for link in csv.reader(file)}

    def top(*arguments: str) -> tuple[tuple[float, float], list[tuple[str, str, bool]]]:
        rows = table("rank", *arguments, "-m", "Blend", "-k", "100")
        pairs = [(r["source"], r["target"], frozenset((r["source"], r["target"])) in real) for r in rows]
        return (sum(float(r["score"]) for r in rows), sum(pair[2] for pair in pairs)), pairs

    figures = {}
    figures["at random"], leads = top(seen)
    if name in SAMPLES:
        figures["`--missing records`"], _ = top(seen, "--missing", "records")
    case, marks = f"{WORK}/{name}.clx", f"{WORK}/{name}.marks.csv"
    with open(marks, "w") as file:
        checks = [(a, b, "confirmed" if is_real else "dismissed") for a, b, is_real in leads[:40]]
        csv.writer(file).writerows([("source", "target", "mark"), *checks])
    clx("export", seen, "-o", case)
    clx("mark", case, "--pairs", marks)
    figures["after 40 checks"], _ = top(case)
    aucs = {r["method"]: 100 * float(r["auc"]) for r in table("evaluate", seen, "--truth", truth, "-m", "RWR,Blend")}
    figures["AUC of Blend / RWR"] = aucs["Blend"], aucs["RWR"]
    return figures


def later() -> None:
    results = [promise(name) for name in LATER]
    header("Promised / real in the top 100", *LATER)
    for name in results[0]:
        digits = int(name.startswith("AUC"))
        row(name, *(" / ".join(f"{x:.{digits}f}" for x in result.get(name, ())) for result in results))
    if statistics.mean(abs(r["after 40 checks"][0] - r["after 40 checks"][1]) for r in results) > 10:
        misses.append("after 40 checks")
    promises = [r["`--missing records`"] for r in results if "`--missing records`" in r]
    if any(not 0.5 <= promised / real <= 2 for promised, real in promises):
        misses.append("--missing records")


for part in PARTS:
    {"removed": removed, "later": later}[part]()
if misses:
    raise SystemExit("missed: " + "; ".join(misses))
