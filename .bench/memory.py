"""Holds Blend and Next to --memory. usage: memory.py WORK DATA [PATTERN]

Each case is run under the least limit that it accepts, found from its refusals, and the first under
`ulimit -v`, where it must end well or be refused.
"""

import re
import subprocess
import sys

from measure import header, row

WORK, DATA = sys.argv[1:3]

CASES = {
    "Blend, 2,000 nodes": ["ba:n=2000,m=8", "-m", "Blend"],
    "Blend, power": [f"{DATA}/accuracy/power.mtx", "-m", "Blend"],
    "Blend, enron": [f"{DATA}/networks/enron.txt.gz", "-m", "Blend"],
    "Blend, deezer, --each": [f"{DATA}/networks/deezer.txt.gz", "-m", "Blend", "--each", "-k", "3"],
    "Blend, planar": [f"{DATA}/networks/planar.txt.gz", "-m", "Blend"],
    "Next, collegemsg": [f"{DATA}/timed/collegemsg.csv.gz", "-m", "Next"],
    "Next, email-eu": [f"{DATA}/timed/email-eu.csv.gz", "-m", "Next"],
    "Next, bitcoin-otc, directed": [f"{DATA}/timed/bitcoin-otc.csv.gz", "-m", "Next", "--directed"],
}


def under_least_limit(command: list[str]) -> tuple[int, float]:
    """The limit and the peak, in megabytes."""
    limit = 60
    while True:
        timed = ["/usr/bin/time", "--format=%M", *command, "--memory", f"{limit}MB"]
        result = subprocess.run(timed, capture_output=True, text=True, check=False)
        if result.returncode == 0:
            return limit, int(result.stderr.split()[-1]) * 1024 / 1e6
        needed = re.search(r"needs about ([\d.]+) MB", result.stderr)
        if not needed:
            raise SystemExit(result.stderr)
        limit = max(limit, int(float(needed[1]))) + 1


header("Case", "Least limit", "Peak")
missed = []
for name, arguments in CASES.items():
    if re.search(sys.argv[3] if len(sys.argv) > 3 else "", name):
        rank = [f"{WORK}/clx", "rank", *arguments]
        limit, peak = under_least_limit(rank)
        row(name, f"{limit} MB", f"{peak:.0f} MB")
        if peak > limit:
            missed.append(name)
        if name == next(iter(CASES)):
            limited = ["bash", "-c", 'ulimit -v 2100000 && exec "$@"', "bash", *rank]
            result = subprocess.run(limited, capture_output=True, text=True, check=False)
            if result.returncode != 0 and "needs about" not in result.stderr:
                missed.append(f"{name}, under ulimit")
if missed:
    raise SystemExit(f"passed the limit: {'; '.join(missed)}")
