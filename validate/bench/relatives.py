"""The benchmarks' own readers of multi-demand, multiple-choice and assignment files.

They share nothing with satchel's, and order the items as its manual says: group by group, and job
by job. Each file holds one instance, whose header is a line of its own.
"""

from collections.abc import Callable, Iterator
from itertools import takewhile
from pathlib import Path

from .instance import Instance, Row, expect_end, integers, scaled, take

Words = Iterator[str]


def read_relative(layout: str, path: Path) -> Instance:
    text = path.read_text(encoding="ascii").strip()
    header, *lines = takewhile(lambda line: "Solutions" not in line, text.splitlines())
    words = (word for line in lines for word in line.split())
    instance = READERS[layout]([int(word) for word in header.split()], words)
    expect_end(words, path)
    return instance


def _one_of(first: int, count: int) -> Row:
    return Row(range(first, first + count), [1] * count, 1, 1)


def _multi_demand(header: list[int], words: Words) -> Instance:
    n, m, q = header[:3]
    profits = integers(words, n)
    weights = [integers(words, n) for _ in range(m)]
    capacities = integers(words, m)
    supplies = [integers(words, n) for _ in range(q)]
    demands = zip(supplies, integers(words, q), strict=True)
    rows = [Row(range(n), supply, demand, None) for supply, demand in demands]
    return Instance(profits, 0, list(weights), capacities, rows)


def _multiple_choice(header: list[int], words: Words) -> Instance:
    groups, m = header[0], header[-1]
    capacities = integers(words, m)
    items: list[list[str]] = []
    rows = []
    for _ in range(groups):
        [mark] = integers(words, 1)  # in Khan's layout the group's number, and else its size
        size = header[1] if len(header) == 3 else mark
        rows.append(_one_of(len(items), size))
        items += (take(words, m + 1) for _ in range(size))
    profits, *weights = zip(*items, strict=True)
    # Khan writes 7.00 for 7, and a peer should not have to find the common divisor.
    values, places = scaled([p.rstrip("0").rstrip(".") if "." in p else p for p in profits])
    return Instance(values, places, [list(map(int, row)) for row in weights], capacities, rows)


def _assignment(header: list[int], words: Words) -> Instance:
    agents, jobs = header
    costs = [integers(words, jobs) for _ in range(agents)]
    weights = [integers(words, jobs) for _ in range(agents)]
    rows = [
        Row(range(agent, agents * jobs, agents), weights[agent], None, capacity)
        for agent, capacity in enumerate(integers(words, agents))
    ]
    rows += (_one_of(job * agents, agents) for job in range(jobs))
    profits = [-costs[agent][job] for job in range(jobs) for agent in range(agents)]
    return Instance(profits, 0, [], [], rows)


READERS: dict[str, Callable[[list[int], Words], Instance]] = {
    "mdmkp": _multi_demand,
    "mmkp": _multiple_choice,
    "gap": _assignment,
}
