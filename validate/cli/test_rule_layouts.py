"""The families with rules, and the published layouts of conflicts, bags and auctions."""

import json
import re
import zlib
from decimal import Decimal

import pytest

LAYOUTS = {
    "variants": "lp",
    "conflicts": "hifi",
    "conflicts --type hifi --items 100": "hifi",
    "conflicts --type bettinelli --items 60 --lightest 250 --range 500": "bettinelli",
    "bags": "fk",
    "auction": "cats",
    "auction --type many --bids 200": "cats",
    "auction --type nearby": "cats",
    "bookings": "lp",
    "discounted": "lp",
    "quantities": "lp",
    "projects": "lp",
    "dependencies": "lp",
    "mixed": "lp",
}


def model_in(text):
    """The profits, and each row's capacity and non-zero weights, from satchel's LP."""
    objective, rest = text.split("obj:")[1].split("Subject To")
    term = re.compile(r"([-+][\d.]+) (\w+)")
    profits = {name: Decimal(number) for number, name in term.findall(objective)}
    places = {name: place for place, name in enumerate(profits)}
    rows = [
        (Decimal(limit), {places[name]: Decimal(w) for w, name in term.findall(load) if w != "+0"})
        for load, limit in re.findall(r":([^:]*?)<?= (\S+)", rest)
    ]
    return list(profits.values()), rows


@pytest.mark.parametrize("recipe", LAYOUTS)
def test_a_family_comes_in_its_own_layout_and_is_recognised(satchel, recipe):
    satchel.run("generate", *recipe.split(), "--output", "a.txt")
    copy = satchel.run("convert", "a.txt", "-", "--to", "lp")
    assert f"read as {LAYOUTS[recipe]} (" in copy.stderr
    direct = satchel.run("generate", *recipe.split(), "--format", "lp")
    assert model_in(copy.stdout) == model_in(direct.stdout)


def test_the_numbers_are_the_same_on_every_machine(satchel):
    models = [
        model_in(satchel.run("generate", *recipe.split(), "--format", "lp").stdout)
        for recipe in LAYOUTS
    ]
    assert zlib.crc32(json.dumps(models, default=str).encode()) == 2177542310


@pytest.mark.parametrize(
    ("recipe", "message"),
    [
        ("auction --items 5", "its options are --bids, --goods, --type, --bundle-size"),
        ("auction --type hifi", "one of few, many, nearby"),
        ("auction --goods 8 --bundle-size 9", "from 1 to 8"),
        ("conflicts --items 4 --conflicts 7", "from 0 to 6"),
        ("conflicts --conflicts 7 --density 0.1", "give only one of them"),
        ("conflicts --items 1e6 --density 0.5", "more than 10000000 rows"),
        ("conflicts --lightest 101", "from 1 to 100"),
        ("bags --items 1e4 --bags 1e3", "the limit is 5000000"),
        ("bookings --format cats", "cannot hold row 'period1'"),
        ("chu-beasley --bags 2", "--bags has no effect"),
        ("assignment --type many", "one of a, b, c, d, e"),
    ],
)
def test_an_unfit_option_is_refused(satchel, recipe, message):
    assert message in satchel.refusal("generate", *recipe.split())


def with_conflicts(profits, weights, capacity, pairs):
    distinct = sorted({tuple(sorted(pair)) for pair in pairs})
    rules = [(1, {a: 1, b: 1}) for a, b in distinct]
    return profits, [(capacity, dict(enumerate(weights))), *rules]


def hifi_model(text):
    n, _, capacity, *rest = map(int, text.split())
    ends = [item - 1 for item in rest[2 * n :]]
    pairs = zip(ends[::2], ends[1::2], strict=True)
    return with_conflicts(rest[:n], rest[n : 2 * n], capacity, pairs)


def bettinelli_model(text):
    n, capacity, *rest = map(int, re.findall(r"\d+", text))
    table, ends = rest[: 3 * n], rest[3 * n :]
    pairs = zip(ends[::2], ends[1::2], strict=True)
    return with_conflicts(table[1::3], table[2::3], capacity, pairs)


def fk_model(text):
    m, n, *rest = map(int, text.split())
    weights, profits = rest[m::2], rest[m + 1 :: 2]
    bags = [(rest[b], {n + i * m + b: weights[i] for i in range(n)}) for b in range(m)]
    links = [(0, {i: 1} | {n + i * m + b: -1 for b in range(m)}) for i in range(n)]
    return profits + [0] * (n * m), bags + links


def cats_model(text):
    bids = [line.split() for line in text.splitlines() if line.rstrip().endswith("#")]
    goods = {}
    for place, bid in enumerate(bids):
        for good in bid[2:-1]:
            goods.setdefault(int(good), {})[place] = 1
    return [Decimal(bid[1]) for bid in bids], [(1, goods[good]) for good in sorted(goods)]


PUBLIC = {
    "conflicts/hifi": ("hifi", hifi_model),
    "conflicts/bettinelli": ("bettinelli", bettinelli_model),
    "multiple": ("fk", fk_model),
    "auctions": ("cats", cats_model),
}


@pytest.mark.parametrize("folder", PUBLIC)
def test_public_files_give_their_numbers(satchel, data, folder):
    layout, model_of = PUBLIC[folder]
    paths = [path for path in (data / "relatives" / folder).rglob("*") if path.is_file()]
    if not paths:
        pytest.skip(f"relatives/{folder} is not in SATCHEL_DATA")
    for path in sorted(paths, key=lambda path: (path.stat().st_size, path))[:3]:
        result = satchel.run("convert", path, "-", "--to", "lp")
        assert f"read as {layout} (" in result.stderr
        assert model_in(result.stdout) == model_of(path.read_text())
