"""Loads the same links from CSV and from Parquet, and fails if Parquet is slower or gives another network."""

import json
import subprocess
import sys

from measure import run_in_turn

NOISE = 1.03


def main(work: str, rows: str) -> int:
    subprocess.run(["go", "run", "./.bench/parquet", work, rows], check=True)
    failed = False
    print("| Rows | CSV | Parquet | CPU, CSV | CPU, Parquet |\n|---|--:|--:|--:|--:|")
    for name in ("numbers", "payments"):
        commands = ([f"{work}/clx", "info", f"{work}/{name}.{kind}", "--format", "json"] for kind in ("csv", "parquet"))
        csv, parquet = run_in_turn(*commands)
        facts = [[json.loads(r.output).get(key) for key in ("nodes", "links", "last_time")] for r in (csv, parquet)]
        failed |= facts[0] != facts[1] or parquet.seconds > NOISE * csv.seconds
        times = (csv.seconds, parquet.seconds, csv.cpu_seconds, parquet.cpu_seconds)
        print(f"| {int(rows):,} {name} | " + " | ".join(f"{t:.2f} s" for t in times) + " |")
    return failed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[3] if len(sys.argv) > 3 else "10000000"))
