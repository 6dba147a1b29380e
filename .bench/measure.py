"""Times whole processes and prints Markdown tables."""

import os
import random
import statistics
import subprocess
import tempfile
import time
from typing import Callable, NamedTuple


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str
    cpu_seconds: float = 0


def run_once(command: list[str]) -> Run:
    """Peak memory comes from GNU time, since a child of this script starts with the script's own peak."""
    with tempfile.NamedTemporaryFile("r") as peak:
        timed = ["/usr/bin/time", "--format=%M", f"--output={peak.name}", *command]
        start = time.perf_counter()
        with subprocess.Popen(timed, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            raise SystemExit(f"failed: {' '.join(command)}")
        return Run(seconds, int(peak.read()) * 1024 / 1e6, output, usage.ru_utime + usage.ru_stime)


def run(command: list[str]) -> Run:
    """The median time and highest memory of five runs, or of as many as start within four seconds."""
    runs = [run_once(command)]
    while len(runs) < 5 and sum(r.seconds for r in runs) < 4:
        runs.append(run_once(command))
    return summarise(runs)


def run_in_turn(first: list[str], second: list[str]) -> tuple[Run, Run]:
    """As run, for two commands that alternate, so that a change in the machine's load falls on both.

    The faster may use as much time as the slower, or one unlucky run of it would decide the ratio.
    """
    runs: tuple[list[Run], list[Run]] = [], []
    for _ in range(5):
        allowed = max(10, *(sum(r.seconds for r in own[:1]) for own in runs))
        for command, own in zip((first, second), runs):
            if sum(r.seconds for r in own) < allowed:
                own.append(run_once(command))
    return summarise(runs[0]), summarise(runs[1])


def summarise(runs: list[Run]) -> Run:
    seconds, cpu_seconds = statistics.median(r.seconds for r in runs), statistics.median(r.cpu_seconds for r in runs)
    return Run(seconds, max(r.megabytes for r in runs), runs[0].output, cpu_seconds)


def write_links(path: str, count: int, link: Callable[[int], str]) -> str:
    with open(path, "w") as file:
        file.writelines(link(i) + "\n" for i in range(count))
    return path


def write_ten_million_links(path: str, prefix: str) -> str:
    draw = random.Random(1).randrange
    return write_links(path, 10_000_000, lambda _: f"{prefix}{draw(10**6)} {prefix}{draw(10**6)}")


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))
