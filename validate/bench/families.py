"""Generated models with rules: conflicts, dependencies, choices, bags and quantities."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from .bench import Bench
from .catalogue import Entry


class Recipe(NamedTuple):
    layout: str  # in LAYOUTS: the family's published one, or else "mps"
    words: str  # for `satchel generate`
    minimised: bool = False


FAMILIES = {
    "variants": Recipe("mps", "variants --rows 5"),
    "multiple-choice": Recipe("mmkp", "multiple-choice --rows 10"),
    "conflicts": Recipe("conflicts", "conflicts --items 500 --conflicts 1500"),
    "bags": Recipe("multiple", "bags --items 60 --bags 10"),
    "assignment": Recipe("gap", "assignment --type d", minimised=True),
    "auction": Recipe("auctions", "auction --bids 1000"),
    "bookings": Recipe("mps", "bookings --items 1000 --periods 300"),
    "discounted": Recipe("mps", "discounted"),
    "quantities": Recipe("mps", "quantities --items 100 --copies 1000 --rows 8"),
    "projects": Recipe("mps", "projects --items 300 --periods 20"),
    "dependencies": Recipe("mps", "dependencies"),
    "mixed": Recipe("mps", "mixed"),
}


def sparse_families(bench: Bench) -> Iterator[Entry]:
    return generated(bench, FAMILIES)


def generated(bench: Bench, recipes: dict[str, Recipe]) -> Iterator[Entry]:
    """--sample instances of each chosen class, each written when its turn comes."""
    seeds = {}
    for group, (layout, _, minimised) in recipes.items():
        for seed in range(bench.first_seed, bench.first_seed + (bench.sample or 1)):
            path = bench.scratch / f"{group}-s{seed}.{'mps' if layout == 'mps' else 'txt'}"
            seeds[Entry(layout, group, path.stem, path, minimised=minimised)] = seed
    for entry in bench.choose(list(seeds)):
        words = recipes[entry.group].words.split()
        bench.satchel.call("generate", *words, "--seed", seeds[entry], "--output", entry.path)
        yield replace(entry, digest=hashlib.sha256(entry.path.read_bytes()).hexdigest()[:16])
