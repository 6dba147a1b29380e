"""Times whole processes and prints Markdown tables."""

import os
import statistics
import subprocess
import time
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run_once(command: list[str]) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"failed: {' '.join(command)}")
    return Run(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6, output)


def run(command: list[str]) -> Run:
    """The median time and highest memory of five runs, or of as many as start within ten seconds."""
    runs = [run_once(command)]
    while len(runs) < 5 and sum(r.seconds for r in runs) < 10:
        runs.append(run_once(command))
    return Run(statistics.median(r.seconds for r in runs), max(r.megabytes for r in runs), runs[0].output)


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))
