"""How often the verdict names a winner. usage: verdict.py WORK DATA [METHODS]. It fails above 2% in noise."""

import json
import sys
from pathlib import Path

from measure import header, row, run_once

WORK, DATA = sys.argv[1:3]
METHODS = sys.argv[3] if len(sys.argv) > 3 else "all"
DRAWS, MOST_FALSE = 150, 0.02


def has_winner(network: str, *flags: str) -> bool:
    command = [f"{WORK}/clx", "evaluate", network, "-m", METHODS, "--format", "json", *flags]
    result = json.loads(run_once(command).output)
    return bool(result["best"] or result["best_at_top"])


header("Networks", "Tried", "With a winner")
real = [has_winner(str(path)) for path in sorted(Path(DATA, "corpus").glob("*.seen.txt"))]
row("real", str(len(real)), str(sum(real)))
false = sum(has_winner(f"er:n=40,p=0.15,seed={seed}", "--runs", "40") for seed in range(1, DRAWS + 1))
row("random", str(DRAWS), str(false))
if false > MOST_FALSE * DRAWS:
    raise SystemExit("too many winners in noise")
