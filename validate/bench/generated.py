"""Instances made by `satchel generate`: for families unlike the public sets, and in their place."""

from pathlib import Path

from . import catalogue
from .bench import Bench
from .catalogue import Entry

TIGHTNESSES = (0.25, 0.5, 0.75)
RELATIVES = {  # like the public instances that `make bench` uses
    "mdmkp": (
        "multi-demand --items 250 --rows 10 --tightness 0.25 --profits mixed",
        "multi-demand --items 1000 --rows 60",
    ),
    "mmkp": ("multiple-choice", "multiple-choice --groups 500 --rows 15 --tightness 0.45"),
    "gap": ("assignment --type d --jobs 200", "assignment --type e --jobs 400 --agents 20"),
}


def planned(bench: Bench, group: str, family: str, m: int, n: int, **recipe: object) -> list[Entry]:
    """A class of --sample instances. None is written until `written` is asked for it."""
    return [
        _entry(bench, group, number, {"family": family, "rows": m, "items": n, **recipe})
        for number in range(bench.sample or 1)
    ]


def written(bench: Bench, entry: Entry) -> Entry:
    if entry.collection == "generated" and not entry.path.exists():
        recipe = dict(entry.columns)
        family = recipe.pop("family")
        options = [word for key, setting in recipe.items() for word in (f"--{key}", setting)]
        bench.satchel.call("generate", family, *options, "--output", entry.path)
    return entry


def chu_beasley(bench: Bench, usual: tuple[str, ...] = ()) -> list[Entry]:
    """The chosen Chu-Beasley instances; without the data folder, generated ones of their sizes."""
    if catalogue.data_folder():
        return bench.choose(catalogue.entries("chu-beasley"), usual)
    bench.remarks.append("SATCHEL_DATA was not found, so these are generated instances.")
    entries = [
        _entry(
            bench,
            f"{m}.{n}",
            number,
            {
                "family": "chu-beasley",
                "rows": m,
                "items": n,
                "tightness": TIGHTNESSES[number // 10],
            },
        )
        for m in (5, 10, 30)
        for n in (100, 250, 500)
        for number in range(30)
    ]
    return [written(bench, entry) for entry in bench.choose(entries, usual)]


def relatives(bench: Bench) -> list[Entry]:
    """Multi-demand, multiple-choice and assignment problems, in place of the public ones."""
    bench.remarks.append("SATCHEL_DATA has no relatives, so these are generated instances.")
    entries = []
    for layout, recipes in RELATIVES.items():
        for seed, recipe in enumerate(recipes, bench.first_seed):
            path = Path(bench.scratch, f"{layout}-s{seed}.txt")
            bench.satchel.call("generate", *recipe.split(), "--seed", seed, "--output", path)
            entries.append(Entry(layout, layout, path.stem, path, minimised=layout == "gap"))
    return bench.choose(entries)


def _entry(bench: Bench, group: str, number: int, recipe: dict[str, object]) -> Entry:
    columns = {key: str(setting) for key, setting in recipe.items()}
    columns["seed"] = str(bench.first_seed + number)
    name = f"{group}-s{columns['seed']}"
    path = Path(bench.scratch, f"{name}.txt")
    n, m = int(columns["items"]), int(columns["rows"])
    return Entry("generated", group, name, path, n=n, m=m, columns=columns)
