"""Loading ten million lines, whose rows are all kept, beside the released build, which kept none of a large table."""

import random
import re
import sys

from measure import header, row, run_once, write_links

WORK = sys.argv[1]
PATTERN = sys.argv[3] if len(sys.argv) > 3 else ""
LINES, MOST, RUNS = 10_000_000, 1.15, 3
draw = random.Random(1).randrange
NODES = LINES // 10
KINDS = "call", "sms", "wire", "mail"


def record(i: int) -> str:
    if i == 0:
        return "source,target,date,amount,kind,reference"
    day = f"2024-{1 + i % 12:02}-{1 + i % 28:02}"
    return f"user_{draw(NODES)},user_{draw(NODES)},{day},{draw(10**5) / 100},{KINDS[draw(4)]},ref{i}"


SHAPES = {
    "numbers": lambda _: f"{draw(NODES)} {draw(NODES)}",
    "weights": lambda _: f"{draw(NODES)} {draw(NODES)} {1 + draw(99)}",
    "names": lambda _: f"user_{draw(NODES)} user_{draw(NODES)}",
    "records": record,
}

header("ten million lines of", "seconds", "MB", "time", "CPU time", "memory")
met = True
for shape, line in SHAPES.items():
    if not re.search(PATTERN, shape):
        continue
    path = write_links(f"{WORK}/lines.txt", LINES, line)
    runs = [[run_once([f"{WORK}/{build}", "info", path]) for build in ("clx", "released")] for _ in range(RUNS)]
    now, released = (min(own, key=lambda r: r.seconds) for own in zip(*runs))
    ratios = now.seconds / released.seconds, now.cpu_seconds / released.cpu_seconds, now.megabytes / released.megabytes
    row(shape, f"{now.seconds:.1f}", f"{now.megabytes:.0f}", *(f"{ratio:.2f}×" for ratio in ratios))
    met = met and max(ratios[0], ratios[2]) <= MOST
if not met:
    sys.exit("a target was missed")
