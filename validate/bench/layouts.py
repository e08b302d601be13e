"""The benchmarks' own readers of conflicts, auctions and several bags, and the table of all."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from .bags import Bags
from .instance import Instance, Row, expect_end, integers, scaled, take
from .mps import read_mps
from .process import BenchError
from .relatives import READERS, read_relative

AMPL_CONFLICTS = re.compile(
    r"param n := (\d+)\s*;\s*param c := (\d+)\s*;?\s*"
    r"param : V : p w :=([\d\s]*);\s*set E :=([\d\s]*);"
)
PAIR_WEIGHTS = (1, 1)


def read_conflicts(path: Path) -> Instance:
    """Hifi's layout, with items from 1, or Bettinelli's AMPL data, with items from 0."""
    text = path.read_text(encoding="ascii").strip()
    if parts := AMPL_CONFLICTS.fullmatch(text):
        n, capacity = int(parts[1]), int(parts[2])
        items, ends = ([int(word) for word in parts[part].split()] for part in (3, 4))
        if len(items) != 3 * n or items[::3] != list(range(n)):
            raise BenchError(f"{path} does not list the items 0 to {n - 1}")
        profits, weights = items[1::3], items[2::3]
    else:
        words = iter(text.split())
        n, pairs, capacity = integers(words, 3)
        profits, weights = integers(words, n), integers(words, n)
        ends = [item - 1 for item in integers(words, 2 * pairs)]
        expect_end(words, path)
    if len(ends) % 2 or not all(0 <= item < n for item in ends):
        raise BenchError(f"{path} has a conflict that is no pair of its items")
    rows = [Row(pair, PAIR_WEIGHTS, None, 1) for pair in zip(ends[::2], ends[1::2], strict=True)]
    return Instance(profits, 0, [weights], [capacity], rows)


def read_auction(path: Path) -> Instance:
    """The CATS layout. A dummy good is a good like any other."""
    lines = (line.partition("%")[0] for line in path.read_text(encoding="ascii").splitlines())
    words = (word for line in lines for word in line.split())
    header = take(words, 6)
    if header[::2] != ["goods", "bids", "dummy"]:
        raise BenchError(f"{path} does not begin with its goods, bids and dummy goods")
    goods, bids, dummies = map(int, header[1::2])
    bidders: dict[int, list[int]] = {good: [] for good in range(goods + dummies)}
    prices = []
    for bid in range(bids):
        prices.append(take(words, 2)[1])
        wanted = {int(good) for good in iter(lambda: take(words, 1)[0], "#")}
        if not wanted <= bidders.keys():
            raise BenchError(f"{path}: bid {bid} is for a good that is not on sale")
        for good in wanted:
            bidders[good].append(bid)
    expect_end(words, path)
    rows = [Row(rivals, [1] * len(rivals), None, 1) for rivals in bidders.values() if rivals]
    return Instance(*scaled(prices), [], [], rows)


def read_bags(path: Path) -> Instance:
    words = iter(path.read_text(encoding="ascii").split())
    m, n = integers(words, 2)
    capacities, pairs = integers(words, m), integers(words, 2 * n)
    expect_end(words, path)
    return Bags.of(pairs[1::2], pairs[::2], capacities)


# By an entry's collection. Any other instance is a plain knapsack.
LAYOUTS: dict[str, Callable[[Path], Instance]] = {
    **{layout: partial(read_relative, layout) for layout in READERS},
    "conflicts": read_conflicts,
    "auctions": read_auction,
    "multiple": read_bags,
    "miplib": read_mps,
    "mps": read_mps,
}
