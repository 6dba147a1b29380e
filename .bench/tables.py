"""Judges the choice of columns on real public tables. usage: tables.py WORK DATA [seen|unseen] [PATTERN]

tables.tsv lists the tables, each with the columns that hold its network. These are model-labelled. The sizes beside
them come from reference() below, which shares no code with clx; "tables.py WORK DATA label" writes them again.
DATA/tables/OWNER+NAME/PATH holds each file, as https://github.com/OWNER/NAME/raw/COMMIT/PATH gives it.

In "ends", a,b is one set of nodes, a:b is two sets, and | separates readings that are equally right. A weight, time or
kind after ? may be taken or left. A third of the tables, picked by a hash of their paths, are kept out of tuning.
"""

import csv
import gzip
import hashlib
import io
import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from pathlib import Path

WORK, DATA = sys.argv[1:3]
LIST = Path(__file__).with_name("tables.tsv")
MISSING = {"", "-", "NULL", "N/A"}
Table = dict[str, str]


def path_of(table: Table) -> Path:
    return Path(DATA, "tables", table["repository"].replace("/", "+"), table["path"])


def is_unseen(table: Table) -> bool:
    return hashlib.sha1(f"{table['repository']}/{table['path']}".encode()).digest()[0] % 3 == 0


def rows_of(table: Table) -> list[list[str]]:
    raw = path_of(table).read_bytes()
    text = (gzip.decompress(raw) if raw[:2] == b"\x1f\x8b" else raw).decode("utf-8-sig", "replace")
    lines = [line for line in text.splitlines() if line.strip() and line[:2] not in ("# ", "% ")]
    delimiter = max("\t;,", key=lambda mark: min(line.count(mark) for line in lines[1:20]))
    if delimiter not in lines[1]:
        return [shlex.split(line) if '"' in line else line.split() for line in lines]
    rows = [[cell.strip() for cell in row] for row in csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter)]
    return [rows[0][0].split()] + rows[1:] if len(rows[0]) == 1 else rows


def is_zero(cell: str) -> bool:
    return re.fullmatch(r"[0.]*|NA", cell) is not None


def matrix_size(rows: list[list[str]]) -> tuple[int, int]:
    width = len(rows[1]) - (len(rows[0]) != len(rows) - 1 or len(rows[1]) > len(rows[0]))
    entries = [row[-width:] for row in rows[1:]]
    cells = [(i, j) for i, row in enumerate(entries) for j, cell in enumerate(row) if not is_zero(cell)]
    if width != len(entries):
        return width + len(entries), len(cells)
    return width, len({frozenset(cell) for cell in cells if cell[0] != cell[1]})


def list_size(table: Table, rows: list[list[str]], ends: str) -> tuple[int, int]:
    def column(name: str) -> int:
        return int(name) - 1 if name.isdigit() else rows[0].index(name)

    columns, sides = [column(name) for name in re.split("[,:]", ends)], (0, int(":" in ends))
    weight = column(table["weight"]) if table["weight"][:1] not in ("", "?") else None
    body = rows[{"bare": 0, "head": 1, "head+1": 2}[table["layout"]] :]
    numeric = [all(re.fullmatch(r"\d*|NA", row[c]) for row in body) for c in columns]
    nodes, links = set(), set()
    for row in body:
        pair = [(side, row[c]) for side, c, numbers in zip(sides, columns, numeric)
                if row[c] not in MISSING and not (numbers and row[c] == "NA")]
        nodes.update(pair)
        if len(set(pair)) == 2 and (weight is None or not is_zero(row[weight] or "1")):
            links.add(frozenset(pair))
    return len(nodes), len(links)


def reference(table: Table) -> str:
    """The nodes and links of each right reading."""
    if table["layout"] == "none":
        return ""
    rows = rows_of(table)
    if table["layout"] == "matrix":
        return "%d/%d" % matrix_size(rows)
    return "|".join("%d/%d" % list_size(table, rows, ends) for ends in table["ends"].split("|"))


def run(arguments: list[str]) -> subprocess.CompletedProcess:
    return subprocess.run([f"{WORK}/clx", *arguments], capture_output=True, text=True, errors="replace", timeout=120)


def taken(info: dict, role: str) -> str:
    """The column that a reading took for weights or times, as its notes say."""
    found = re.search(role + r's from (?:"([^"]*)"|column (\d+))', " ".join(info["notes"]))
    return (found[1] or found[2]) if found else ""


def judge(table: Table) -> tuple[str, str]:
    result = run(["info", str(path_of(table)), "--format", "json"])
    asked = result.returncode != 0
    commands = [shlex.split(line)[1:] for line in result.stderr.splitlines() if line.startswith("  clx ")]
    said = (result.stderr.splitlines() or [""])[0].partition(": ")[2].partition(": ")[2][:70]
    if table["layout"] == "none":
        return "no network: not read" if asked else "no network: MISREAD", said
    if asked and commands:
        said, result = shlex.join(commands[0][4:]), run(commands[0])
    if result.returncode != 0:
        return "refused", said
    info = json.loads(result.stdout)
    size = f"{info['nodes']}/{info['links']}"
    if size not in table["sizes"].split("|"):
        detail = f"{size} for {table['sizes']}: {said or info['notes'][1:2]}"
        return "wrong first suggestion" if asked else "MISREAD", detail
    remarks = []
    for role in ("weight", "time"):
        if taken(info, role) not in ("", table[role].lstrip("?")):
            return "wrong weight or time", f"{role} {taken(info, role)}"
        if not taken(info, role) and table[role][:1] not in ("", "?"):
            remarks.append(f"no {role}")
    if table["kind"][:1] not in ("", "?") and not info.get("relation_column"):
        remarks.append("no kinds")
    return "right first suggestion" if asked else "read right", ", ".join(remarks)


def main() -> None:
    tables = list(csv.DictReader(LIST.open(), delimiter="\t"))
    if sys.argv[3:] == ["label"]:
        lines = [list(tables[0])] + [list({**table, "sizes": reference(table)}.values()) for table in tables]
        LIST.write_text("".join("\t".join(line) + "\n" for line in lines))
        return
    parts = sys.argv[3:4] or ["seen", "unseen"]
    misread = 0
    for part in parts:
        counts = Counter()
        for table in tables:
            if is_unseen(table) == (part == "unseen") and re.search("".join(sys.argv[4:5]), table["path"]):
                outcome, detail = judge(table)
                counts[outcome] += 1
                if outcome not in ("read right", "no network: not read") or (outcome == "read right" and detail):
                    print(f"{outcome:24} {table['path'][-48:]:48} {detail[:150]}")
        print(f"\n{part}: {sum(counts.values())} tables")
        print("".join(f"{count:5} {outcome}\n" for outcome, count in counts.most_common()))
        misread += sum(count for outcome, count in counts.items() if "MISREAD" in outcome)
    sys.exit(f"{misread} tables were misread" if misread else 0)


if __name__ == "__main__":
    main()
