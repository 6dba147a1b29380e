"""The tables on attributes. usage: attributes.py WORK DATA [PATTERN]. It fails if a target is missed."""

import csv
import gzip
import json
import random
import re
import statistics
import sys
from pathlib import Path

from measure import header, row, run_once

WORK, DATA = sys.argv[1:3]
PATTERN = sys.argv[3] if len(sys.argv) > 3 else ""
CLX = f"{WORK}/clx"
RIVALS_PER_LINK = 500
missed: list[str] = []


def require(met: bool, target: str) -> None:
    if not met:
        missed.append(target)


def reciprocal_rank(score: float, rivals: list[float]) -> float:
    return 1 / (1 + sum(rival > score for rival in rivals) + sum(rival == score for rival in rivals) / 2)


def citeseer() -> None:
    """HeaRT's hard setting: each hidden link is ranked among its own 500 rivals."""
    folder, pairs = Path(DATA, "attributes", "citeseer"), Path(WORK, "pairs.txt")
    hidden = [frozenset(line.split()) for line in (folder / "hidden.txt").read_text().splitlines()]
    rivals = [frozenset(line.split()) for line in gzip.open(folder / "rivals.txt.gz", "rt")]
    pairs.write_text("".join(sorted({" ".join(sorted(pair)) + "\n" for pair in hidden + rivals})))
    command = [CLX, "rank", str(folder / "seen.txt"), "--nodes", str(folder / "nodes.csv"), "--pairs", str(pairs)]
    header("Citeseer", "MRR", "seconds", "CPU seconds")
    for flags in "-m RA", "-m Alike", "-m Blend", "-m Blend --attributes all":
        run = run_once([*command, "--format", "csv", *flags.split()])
        scores = {frozenset((r["source"], r["target"])): float(r["score"])
                  for r in csv.DictReader(run.output.splitlines())}
        own_rivals = (rivals[i:i + RIVALS_PER_LINK] for i in range(0, len(rivals), RIVALS_PER_LINK))
        mrr = 100 * statistics.mean(reciprocal_rank(scores[link], [scores[pair] for pair in own])
                                    for link, own in zip(hidden, own_rivals))
        row(f"`{flags}`", f"{mrr:.2f}", f"{run.seconds:.1f}", f"{run.cpu_seconds:.1f}")
    require(mrr >= 30, "an MRR of 30 on Citeseer")
    require(run.seconds < 60, "Citeseer in under a minute")


def write_noise(network: str, path: Path) -> None:
    """Three categories, three numbers, a text and tags, all drawn without a look at the links."""
    sizes = next(text.split() for text in Path(network).read_text().splitlines() if not text.startswith("%"))
    draw, table = random.Random(network.rpartition("/")[2]), ["id,c1,c2,c3,n1,n2,n3,text,tags"]
    for name in map(str, range(1, int(sizes[0]) + 1)):  # isolated nodes too, or a gap would give them away
        categories = [f"k{draw.randrange(count)}" for count in (2, 8, 60)]
        numbers = [f"{draw.gauss(0, 1):.4f}", f"{draw.lognormvariate(0, 2):.4f}", str(draw.randrange(18, 80))]
        text = " ".join(f"w{int(2000 ** draw.random())}" for _ in range(20))
        tags = ";".join(f"t{draw.randrange(30)}" for _ in range(3))
        table.append(",".join([name, *categories, *numbers, text, tags]))
    path.write_text("\n".join(table) + "\n")


def noise() -> None:
    header("AUC", "Blend", "with noise", "change")
    for name in "usair", "ns", "celegans", "yeast":
        network, nodes = f"{DATA}/accuracy/{name}.mtx", Path(WORK, "noise.csv")
        write_noise(network, nodes)
        command = [CLX, "evaluate", network, "--nodes", str(nodes), "-m", "Blend", "--runs", "2", "--format", "json"]
        plain, noisy = (100 * json.loads(run_once(command + flags).output)["methods"][0]["auc"]
                        for flags in ([], ["--attributes", "all"]))
        row(name, f"{plain:.2f}", f"{noisy:.2f}", f"{noisy - plain:+.2f}")
        require(plain - noisy < 0.5, f"noise that costs under half a point on {name}")


for section in citeseer, noise:
    if re.search(PATTERN, section.__name__):
        section()
if missed:
    raise SystemExit("missed: " + "; ".join(missed))
