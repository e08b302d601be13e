"""A user's CSV table of best-known values, and which of its rows speaks of an instance."""

import csv
import operator
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from itertools import takewhile
from pathlib import Path, PurePath

from .results import Instance, ReportError

Row = dict[str, str]


def best_known_values(path: Path, instances: Iterable[Instance]) -> dict[Instance, Decimal]:
    """Each instance's best-known objective.

    The table needs `best_known`, and `name` or `file`; it may have `index`, `n`, `m` and `sense`.
    """
    rows = _read(path)
    by_name: dict[str, list[Row]] = {}
    by_file: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        by_name.setdefault(row.get("name", ""), []).append(row)
        place = (PurePath(row.get("file", "")).name, row.get("index") or "0")
        by_file.setdefault(place, []).append(row)
    found = {}
    for instance in instances:
        in_file = by_file.get((PurePath(instance.source).name, str(instance.index)), [])
        matches = _closest(_fitting(in_file, instance), instance.source)
        matches = matches or _fitting(by_name.get(instance.name, []), instance)
        values = {Decimal(row["best_known"]) for row in matches}
        if len(values) > 1:
            raise ReportError(f"{path} gives several values for '{instance.name}': keep one")
        if values:
            found[instance] = values.pop()
    return found


def _read(path: Path) -> list[Row]:
    try:
        with path.open(newline="", encoding="utf-8-sig") as file:
            reader = csv.DictReader(file, restval="", skipinitialspace=True)
            headings = set(reader.fieldnames or [])
            if "best_known" not in headings or not headings & {"name", "file"}:
                raise ReportError(f"{path}:1: expected the headings best_known, and name or file")
            return [row for row in reader if _has_value(row, f"{path}:{reader.line_num}")]
    except OSError as error:
        raise ReportError(f"{path}: cannot be read: {error.strerror}") from None
    except (UnicodeError, csv.Error):
        raise ReportError(f"{path}: not a CSV table in UTF-8") from None


def _has_value(row: Row, place: str) -> bool:
    text = row["best_known"].strip()
    if None in row:
        raise ReportError(f"{place}: more fields than headings; write 1234.5, with no comma")
    if _sense(row) not in ("", "max", "min"):
        raise ReportError(f"{place}: sense is '{row['sense']}'; give max or min, or leave it empty")
    try:
        if not text or Decimal(text).is_finite():
            return bool(text)
    except InvalidOperation:
        pass
    raise ReportError(f"{place}: best_known is '{text}'; give a number, or leave it empty")


def _sense(row: Row) -> str:
    return row.get("sense", "").strip().lower()[:3]


def _fitting(rows: list[Row], instance: Instance) -> list[Row]:
    sizes = _sizes(instance) if rows else []
    return [
        row
        for row in rows
        if _sense(row) in ("", instance.sense)
        and any(
            row.get("n", "") in ("", str(n)) and row.get("m", "") in ("", str(m)) for n, m in sizes
        )
    ]


def _sizes(instance: Instance) -> list[tuple[int, int]]:
    """The literature leaves choose-one rows out of m, and in an assignment problem they are n."""
    sizes = [(instance.n, instance.m)]
    if not instance.is_plain_knapsack:
        rows = zip(instance.weights.row_values(), instance.capacities, strict=True)
        groups = sum(bool(capacity == 1 and (values == 1).all()) for values, capacity in rows)
        sizes += [(instance.n, instance.m - groups), (groups, instance.m - groups)]
    return sizes


def _closest(rows: list[Row], source: str) -> list[Row]:
    """Of files with one name in several folders, those whose path ends most like the source's."""

    def likeness(row: Row) -> int:
        ours, theirs = (reversed(PurePath(path).parts) for path in (row["file"], source))
        return sum(takewhile(bool, map(operator.eq, ours, theirs)))

    best = max(map(likeness, rows), default=0)
    return [row for row in rows if likeness(row) == best]
