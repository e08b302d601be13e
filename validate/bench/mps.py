"""The benchmarks' own reader of MPS files of whole numbers, whose names have no blanks."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from .instance import Instance, Row, scaled
from .process import BenchError


@dataclass
class _Row:
    """A row with its numbers still as text, since they come to share one scale."""

    kind: str
    items: list[int] = field(default_factory=list)
    weights: list[str] = field(default_factory=list)
    side: str = "0"
    span: str | None = None

    def exact(self) -> Row:
        (side, span, *weights), _ = scaled([self.side, self.span or "0", *self.weights])
        if self.kind == "E":
            return Row(self.items, weights, min(side, side + span), max(side, side + span))
        if self.kind == "L":
            return Row(self.items, weights, side - abs(span) if self.span else None, side)
        return Row(self.items, weights, side, side + abs(span) if self.span else None)


@dataclass
class _Model:
    sign: int = -1
    rows: dict[str, _Row] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    ranges: dict[int, tuple[int | None, int | None]] = field(default_factory=dict)
    is_whole: bool = False  # between the markers

    def add(self, section: str, words: list[str]) -> None:
        """Raises KeyError or ValueError for a line that it does not understand."""
        match section, words:
            case "OBJSENSE", [sense]:
                self.sign = {"MAX": 1, "MIN": -1}[sense]
            case "ROWS", [("N" | "L" | "G" | "E") as kind, name]:
                self.rows[name] = _Row(kind)
            case "COLUMNS", [_, "'MARKER'", marker]:
                self.is_whole = marker == "'INTORG'"
            case "COLUMNS", [name, *pairs] if self.is_whole:
                item = self.columns.setdefault(name, len(self.columns))
                self.ranges.setdefault(item, (0, None))
                for row, number in self._entries(pairs):
                    row.items.append(item)
                    row.weights.append(number)
            case "RHS", _:
                for row, number in self._entries(words[len(words) % 2 :]):
                    row.side = number
            case "RANGES", _:
                for row, number in self._entries(words[len(words) % 2 :]):
                    row.span = number
            case "BOUNDS", [kind, _, name, *number]:
                self._limit(self.columns[name], kind, Fraction(*number))
            case _:
                raise ValueError

    def _entries(self, words: list[str]) -> list[tuple[_Row, str]]:
        pairs = zip(words[::2], words[1::2], strict=True)
        return [(self.rows[name], number) for name, number in pairs]

    def _limit(self, item: int, kind: str, number: Fraction) -> None:
        least, most = self.ranges[item]
        self.ranges[item] = {
            "LO": (math.ceil(number), most),
            "LI": (math.ceil(number), most),
            "UP": (least, math.floor(number)),
            "UI": (least, math.floor(number)),
            "FX": (math.ceil(number), math.floor(number)),
            "BV": (0, 1),
            "MI": (None, most),
            "PL": (least, None),
            "FR": (None, None),
        }[kind]


def read_mps(path: Path) -> Instance:
    model, section = _Model(), ""
    with path.open(encoding="latin-1") as file:
        for number, line in enumerate(file, 1):
            words = line.split()
            if not words or line.startswith("*"):
                continue
            if not line[0].isspace():
                section, *words = words
            try:
                if words and section != "NAME":
                    model.add(section, words)
            except (KeyError, ValueError):
                raise BenchError(f"{path}:{number}: the benchmarks cannot read this line") from None
    objectives = [row for row in model.rows.values() if row.kind == "N"]
    if section != "ENDATA" or len(objectives) != 1 or Fraction(objectives[0].side):
        raise BenchError(f"{path}: expected one objective, without a constant, and ENDATA")
    costs, places = scaled(objectives[0].weights)
    profits = [0] * len(model.columns)
    for item, cost in zip(objectives[0].items, costs, strict=True):
        profits[item] += model.sign * cost
    rows = [row.exact() for row in model.rows.values() if row.kind != "N"]
    quantities = {item: ends for item, ends in model.ranges.items() if ends != (0, 1)}
    return Instance(profits, places, [], [], rows, quantities)
