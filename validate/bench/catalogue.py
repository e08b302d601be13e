"""The public instances and their best-known values, from best-known.csv in the data folder."""

import csv
import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import TypeVar

from .process import BenchError
from .satchel import ROOT

Item = TypeVar("Item")
RELATIVES = "relatives"  # a folder in the data folder, with a table of its own
SINGLE_PRECISION = Decimal(2) ** -23


@dataclass(frozen=True)
class Entry:
    collection: str  # "chu-beasley", "gk", "mknap1", "jooken", ...
    group: str  # its class, such as "5.100"; the collection where that has no classes
    name: str
    path: Path
    index: int = 0  # its place in the file
    n: int = 0
    m: int = 0
    best_known: Decimal | None = None  # a value, so negated for a minimisation
    proven: bool = False  # best_known is the optimum
    columns: dict[str, str] = field(default_factory=dict, compare=False)  # the table's whole row
    minimised: bool = False
    tolerance: Decimal = Decimal(0)  # how far rounding may have moved best_known
    infeasible: bool = False  # it is known to have no solution
    digest: str = ""  # of a generated file, so that no run on other numbers is taken for its own

    def signed(self, number: Decimal) -> Decimal:
        """The value of an objective, or the objective of a value."""
        return -number if self.minimised else number

    def lead(self, value: Decimal) -> Decimal:
        """How far a value is above the listed one; zero within the tolerance."""
        assert self.best_known is not None
        lead = value - self.best_known
        return lead if abs(lead) > self.tolerance else Decimal(0)

    def is_record(self, value: Decimal | None) -> bool:
        """Some listed values are only a floor under the published ones, and no record."""
        if value is None or self.best_known is None:
            return False
        return self.lead(value) > 0 and "a floor only" not in self.columns.get("source", "")

    @property
    def arguments(self) -> tuple[str, ...]:
        """What names this instance to satchel."""
        return (str(self.path), "--index", str(self.index))


def data_folder() -> Path | None:
    """SATCHEL_DATA, by default ../shared/data from the project's root; None if it is not there."""
    folder = ROOT / (os.environ.get("SATCHEL_DATA") or "../shared/data")
    return folder.resolve() if (folder / "best-known.csv").is_file() else None


def entries(*collections: str, subfolder: str = "") -> list[Entry]:
    """The instances of these collections, in the table's order."""
    data = data_folder()
    if data is None or not (data / subfolder / "best-known.csv").is_file():
        raise BenchError("the public instances are missing: set SATCHEL_DATA to their folder")
    folder = data / subfolder
    with (folder / "best-known.csv").open(newline="", encoding="utf-8") as file:
        return [_entry(folder, row) for row in csv.DictReader(file) if row["set"] in collections]


def has_relatives() -> bool:
    folder = data_folder()
    return folder is not None and (folder / RELATIVES / "best-known.csv").is_file()


def relatives(*layouts: str) -> list[Entry]:
    """The public instances of mdmkp, gap and so on. A class is a folder, such as gap/chu1997."""
    listed = entries(*layouts, subfolder=RELATIVES)
    return [replace(e, group=Path(e.columns["file"]).parent.parts[:2][-1]) for e in listed]


def grouped(items: Iterable[Item], key: Callable[[Item], str]) -> dict[str, list[Item]]:
    """Items by key, in order of first appearance."""
    groups: dict[str, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def sample(population: Iterable[Entry], each: int | None) -> list[Entry]:
    """At most `each` of every class, evenly spaced: 3 of a Chu-Beasley class is one a tightness."""
    chosen = []
    for members in grouped(population, lambda entry: entry.group).values():
        count = min(each or len(members), len(members))
        chosen += [members[place * len(members) // count] for place in range(count)]
    return chosen


def gap_percent(value: Decimal, reference: Decimal) -> float:
    """How far a value is below the reference; negative if it is above."""
    return float(100 * (reference - value) / abs(reference)) if reference else 0.0


def _entry(folder: Path, row: dict[str, str]) -> Entry:
    minimised = row.get("sense") == "min"
    sign = -1 if minimised else 1
    return Entry(
        collection=row["set"],
        group=_group(row),
        name=row["name"],
        path=folder / row["file"],
        index=int(row["index"]),
        n=int(row["n"]),
        m=int(row["m"]),
        best_known=sign * Decimal(row["best_known"]) if row["best_known"] else None,
        proven=row["proven_optimal"] == "1",
        columns=row,
        minimised=minimised,
        tolerance=_tolerance(row),
        infeasible=row.get("source", "").endswith(": infeasible"),
    )


def _tolerance(row: dict[str, str]) -> Decimal:
    """Auctions' values have four decimals, and some have been through single precision.
    MIPLIB's have six, unless they are whole."""
    if row["set"] == "auctions" and row["best_known"]:
        return Decimal("0.0001") + SINGLE_PRECISION * Decimal(row["best_known"])
    return Decimal("0.000001" if row["set"] == "miplib" and "." in row["best_known"] else 0)


def _group(row: dict[str, str]) -> str:
    if row["set"] == "chu-beasley":
        return f"{row['m']}.{row['n']}"
    if row["set"] == "gk":
        return row["name"]
    if pisinger_class := re.match(r"knapPI_(\d+)_", row["name"]):
        return f"{row['set']} {pisinger_class[1]}"
    return row["set"]
