"""The solutions in validate/records/ fit their public instances, and are worth what they say."""

import csv
import json
from decimal import Decimal
from itertools import islice
from pathlib import Path

import pytest

RECORDS = sorted((Path(__file__).resolve().parents[1] / "records").glob("*.json"))


def plain_instance(path, index, counted):
    """Profits, rows and capacities, read without satchel. A counted file holds several."""
    numbers = map(int, path.read_text().split()[1 if counted else 0 :])
    for _ in range(index + 1):
        n, m, _optimum = islice(numbers, 3)
        profits, *rows = (list(islice(numbers, n)) for _ in range(m + 1))
        capacities = list(islice(numbers, m))
    return profits, rows, capacities


def multi_demand_instance(path):
    """The same, with each demand negated into a capacity."""
    header, body = path.read_text().split("\n", 1)
    n, m, q = map(int, header.split()[:3])
    numbers = map(int, body.split())
    profits, rows, capacities = list(islice(numbers, n)), [], []
    for count, sign in ((m, 1), (q, -1)):
        rows += [[sign * weight for weight in islice(numbers, n)] for _ in range(count)]
        capacities += [sign * limit for limit in islice(numbers, count)]
    return profits, rows, capacities


def assignment_instance(path):
    """The same, with costs negated, an item for each job and agent, and two rows for each job."""
    agents, jobs, *rest = map(int, path.read_text().split())
    numbers = iter(rest)
    costs, weights = ([list(islice(numbers, jobs)) for _ in range(agents)] for _ in range(2))
    items = [(job, agent) for job in range(jobs) for agent in range(agents)]
    rows = [[weights[own][j] * (a == own) for j, a in items] for own in range(agents)]
    rows += [[sign * (j == job) for j, _ in items] for job in range(jobs) for sign in (1, -1)]
    return [-costs[a][j] for j, a in items], rows, [*numbers, *[1, -1] * jobs]


def auction_instance(path):
    """The same, with a row for each good."""
    bids = [line.split() for line in path.read_text().splitlines() if line.rstrip().endswith("#")]
    bundles = [set(bid[2:-1]) for bid in bids if not bid[0].startswith("%")]
    prices = [Decimal(bid[1]) for bid in bids if not bid[0].startswith("%")]
    rows = [[good in bundle for bundle in bundles] for good in set().union(*bundles)]
    return prices, rows, [1] * len(rows)


def bags_instance(path, contents):
    """The same, once it is known which items go into each bag."""
    bags, _items, *rest = map(int, path.read_text().split())
    weights, profits = rest[bags::2], rest[bags + 1 :: 2]
    rows = [[w * count for w, count in zip(weights, held, strict=True)] for held in contents]
    return profits, rows, rest[:bags]


def listing(data, name):
    """The instance's file, and its line in a table of best-known values."""
    for folder in (data, data / "relatives"):
        if not (folder / "best-known.csv").is_file():
            pytest.skip(f"{folder} has no best-known.csv")
        with (folder / "best-known.csv").open(newline="") as table:
            for row in csv.DictReader(table):
                if row["name"] == name:
                    return folder / row["file"], row
    pytest.fail(f"no table lists {name}")


def total(numbers, x):
    return sum(number * count for number, count in zip(numbers, x, strict=True))


@pytest.mark.parametrize("path", RECORDS, ids=lambda path: path.stem)
def test_a_record_fits_and_is_above_the_compiled_value(satchel, data, path):
    record = json.loads(path.read_text(), parse_float=Decimal)
    file, listed = listing(data, record["name"])
    index = int(listed["index"])
    satchel.run("check", file, path, "--index", index)

    best_known = Decimal(listed["best_known"])
    if listed["set"] == "gap":
        profits, rows, capacities = assignment_instance(file)
        best_known = -best_known
    elif listed["set"] == "auctions":
        profits, rows, capacities = auction_instance(file)
    elif listed["set"] == "multiple":
        assert [sum(counts) for counts in zip(*record["bag"], strict=True)] == record["x"]
        profits, rows, capacities = bags_instance(file, record["bag"])
    elif listed["set"] == "mdmkp":
        profits, rows, capacities = multi_demand_instance(file)
    else:
        profits, rows, capacities = plain_instance(file, index, listed["set"] == "chu-beasley")
    assert set(record["x"]) == {0, 1}
    assert total(profits, record["x"]) == record["value"] > best_known
    for row, capacity in zip(rows, capacities, strict=True):
        assert total(row, record["x"]) <= capacity
