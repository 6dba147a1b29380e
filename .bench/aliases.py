"""How many second spellings clx aliases finds among real names, and how long it takes on many.

The names are public lists, in the folder that is given after DATA:

  wta_players.csv          github.com/JeffSackmann/tennis_wta (CC BY-NC-SA 4.0)
  congress-terms.csv       github.com/fivethirtyeight/data, congress-age (CC BY 4.0)
  data_aging_congress.csv  the same, congress-demographics
  constituents.csv         github.com/datasets/s-and-p-500-companies, data (PDDL)
  constituents-2018.csv    the same file as it was in November 2018

A last argument of "found" or "time" runs only that half.
"""

import csv
import io
import random
import statistics
import subprocess
import sys

from measure import header, row, run

WORK, DATA, NAMES = sys.argv[1:4]
CLX = f"{WORK}/clx"
NODES, PLANTED, TOP, FEWEST_FOUND, TRIALS = 300, 30, 40, 27, 20


def table(name: str) -> list[dict[str, str]]:
    with open(f"{NAMES}/{name}", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def slip(draw: random.Random, name: str) -> str:
    """Drops, doubles, changes or swaps a letter."""
    i = draw.choice([i for i in range(1, len(name) - 1) if name[i : i + 2].isalpha()] or [1])
    middle = draw.choice(["", name[i] * 2, draw.choice("abcdefghijklmnopqrstuvwxyz"), None])
    return name[:i] + (name[i + 1] + name[i] + name[i + 2 :] if middle is None else middle + name[i + 1 :])


def transliterated(draw: random.Random, name: str) -> str:
    rules = "v>w sh>sch ch>tsch ks>x y>i i>y u>ou kh>h k>c f>ph ya>ja z>s ov>off ü>ue".split()
    for old, new in draw.sample([rule.split(">") for rule in rules if rule.split(">")[0] in name] or [["", ""]], 1):
        name = name.replace(old, new)
    return name


def respelt_person(draw: random.Random, name: str) -> str:
    first, _, last = name.partition(" ")
    return draw.choice(
        [f"{last}, {first}", f"{last.upper()} {first}", f"{first[0]}. {last}", f"{last}, {first[0]}."]
        + [slip(draw, name), slip(draw, name), transliterated(draw, name), f"{last}, {transliterated(draw, first)}"]
    )


def respelt_firm(draw: random.Random, name: str) -> str:
    form = draw.choice(["Ltd", "Limited", "Inc.", "LLC", "S.A.", "GmbH", "plc", "& Co."])
    return draw.choice([f"{name} {form}", f"{name.upper()} {form.upper()}", slip(draw, name), f"{slip(draw, name)} {form}"])


def collections() -> dict[str, dict]:
    """For each collection, its names with a function that gives a second spelling."""
    players = {f"{p['name_first']} {p['name_last']}" for p in table("wta_players.csv") if len(p["name_first"]) > 2}
    firms = {f["Symbol"]: f["Security"] for f in table("constituents.csv") if len(f["Security"]) > 3}
    earlier = {f["Symbol"]: f["Name"] for f in table("constituents-2018.csv")}
    members = {m["bioguide"]: f"{m['firstname']} {m['lastname']}" for m in table("congress-terms.csv")}
    formal = {m["bioguide_id"]: m["bioname"] for m in table("data_aging_congress.csv")}

    def recorded(names: dict[str, str], others: dict[str, str]) -> dict:
        return {name: lambda _, name, key=key: others.get(key, name) for key, name in names.items()}

    return {
        "tennis players, respelt": dict.fromkeys(sorted(players), respelt_person),
        "firms, respelt": dict.fromkeys(firms.values(), respelt_firm),
        "members of Congress, as a second list has them": recorded(members, formal),
        "firms, as they were listed in 2018 (some were renamed outright)": recorded(firms, earlier),
    }


def write_links(path: str, links: list[tuple[str, str]]) -> str:
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("source", "target"), *links])
    return path


def found_in_trial(draw: random.Random, spellings: dict) -> int:
    """Each second spelling takes over some of its name's records, so the two need share no neighbour."""
    names = draw.sample(list(spellings), NODES)
    seconds = {name: spellings[name](draw, name) for name in names}
    seconds = dict([pair for pair in seconds.items() if pair[1] not in names][:PLANTED])
    links = []
    for name in names:
        for i, other in enumerate(draw.sample(names, 4)):
            if other != name:
                links.append((seconds.get(name, name) if i % 2 else name, other))
    command = [CLX, "aliases", write_links(f"{WORK}/planted.csv", links), "--split", "none", "-k", str(TOP)]
    listed = subprocess.run([*command, "--format", "csv"], check=True, capture_output=True, text=True).stdout
    pairs = {frozenset((r["source"], r["target"])) for r in csv.DictReader(io.StringIO(listed))}
    missed = [pair for pair in seconds.items() if frozenset(pair) not in pairs]
    if "missed" in sys.argv:
        print(missed)
    return PLANTED - len(missed)


def measure_found() -> bool:
    header(f"{PLANTED} second spellings among {NODES} names", f"mean in the top {TOP}", f"least of {TRIALS} trials")
    met = True
    for title, spellings in collections().items():
        counts = [found_in_trial(random.Random(seed), spellings) for seed in range(TRIALS)]
        row(title, f"{statistics.mean(counts):.1f}", str(min(counts)))
        met = met and ("outright" in title or statistics.mean(counts) >= FEWEST_FOUND)
    return met


def measure_time() -> bool:
    """The names join real given names to real surnames, each as often as the list has it."""
    players, draw = table("wta_players.csv"), random.Random(1)
    caida = run([CLX, "rank", f"{DATA}/networks/caida.txt.gz", "-m", "G", "-k", "100"])
    header("names", "seconds", "CPU seconds", "MB", "of G on caida")
    seconds = {}
    for count in 25_000, 100_000, 400_000:
        drawn = (f"{draw.choice(players)['name_first']} {draw.choice(players)['name_last']}" for _ in range(2 * count))
        names = list(dict.fromkeys(drawn))[:count]
        links = [(name, names[int(count * draw.random() ** 2)]) for name in names for _ in range(3)]
        taken = run([CLX, "aliases", write_links(f"{WORK}/names.csv", links), "--split", "none"])
        seconds[count] = taken.seconds
        row(f"{count:,}", f"{taken.seconds:.2f}", f"{taken.cpu_seconds:.2f}", f"{taken.megabytes:.0f}",
            f"{taken.seconds / caida.seconds:.2f}×")
    return seconds[100_000] < 3 * caida.seconds and seconds[400_000] < 6 * seconds[100_000]


halves = {"found": measure_found, "time": measure_time}
if not all([measure() for name, measure in halves.items() if name in sys.argv or not set(halves) & set(sys.argv)]):
    sys.exit("a target was missed")
