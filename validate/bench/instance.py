"""An instance in exact integers, and the benchmarks' own check of anyone's answer."""

import contextlib
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from operator import mul
from pathlib import Path
from typing import Any, NamedTuple

from .process import BenchError


class FalseAnswerError(BenchError):
    """An answer that is not feasible, or a claim that is not true."""


class Row(NamedTuple):
    """minimum <= the total of its items' weights, each times its count <= capacity."""

    items: Sequence[int]
    weights: Sequence[int]
    minimum: int | None
    capacity: int | None


@dataclass(frozen=True)
class Instance:
    profits: Sequence[int]  # maximised, so costs are negated
    places: int  # the profits as written are these over 10 ** places
    weights: list[Sequence[int]]  # a row and its capacity share a scale
    capacities: list[int]
    other_rows: list[Row] = field(default_factory=list)  # sparse, or with a minimum
    # The least and the greatest count of each item for which they are not 0 and 1.
    quantities: dict[int, tuple[int | None, int | None]] = field(default_factory=dict)

    def all_rows(self) -> list[Row]:
        items = range(len(self.profits))
        dense = zip(self.weights, self.capacities, strict=True)
        return [Row(items, weights, None, limit) for weights, limit in dense] + self.other_rows

    def non_zeros(self) -> int:
        return sum(weight != 0 for row in self.all_rows() for weight in row.weights)

    def counts(self, solution: dict[str, Any]) -> list[int]:
        """This model's x, from a solution of the file as satchel states it in JSON."""
        return list(solution["x"])

    def solution(self, x: Sequence[int]) -> dict[str, Any]:
        """The inverse of `counts`."""
        return {"x": list(x)}

    def value(self, x: Sequence[int]) -> Decimal:
        """What x is worth, in the file's units. Raises FalseAnswerError unless it is feasible."""
        if len(x) != len(self.profits):
            raise FalseAnswerError(f"{len(x)} counts for {len(self.profits)} items")
        if not {count for item, count in enumerate(x) if item not in self.quantities} <= {0, 1}:
            raise FalseAnswerError("a count is neither 0 nor 1")
        for item, (least, most) in self.quantities.items():
            count = x[item]
            is_outside = (least is not None and count < least) or (
                most is not None and count > most
            )
            if is_outside or count != int(count):
                raise FalseAnswerError(f"item {item + 1} cannot be taken {count} times")
        for row, (weights, capacity) in enumerate(zip(self.weights, self.capacities, strict=True)):
            if (excess := sum(map(mul, weights, x)) - capacity) > 0:
                raise FalseAnswerError(f"row {row + 1} is overloaded by {excess}")
        for row, other in enumerate(self.other_rows, len(self.weights)):
            load = sum(map(mul, other.weights, (x[item] for item in other.items)))
            if other.capacity is not None and load > other.capacity:
                raise FalseAnswerError(f"row {row + 1} is overloaded by {load - other.capacity}")
            if other.minimum is not None and load < other.minimum:
                raise FalseAnswerError(f"row {row + 1} is short by {other.minimum - load}")
        return Decimal(f"{sum(map(mul, self.profits, x))}e-{self.places}")


def read_orlib(path: Path) -> Instance:
    """Reads the one instance of an OR-Library file that `satchel convert` wrote."""
    with path.open(encoding="ascii") as file:
        words = (word for line in file for word in line.split())
        count, n, m, _ = take(words, 4)
        if count != "1":
            raise BenchError(f"{path} holds {count} instances, where one was expected")
        profits, places = scaled(take(words, int(n)))
        rows = [scaled(take(words, int(n))) for _ in range(int(m))]
        # Loads are integers in their row's scale, so a capacity's further digits change nothing.
        capacities = [
            Fraction(word) * 10**row_places // 1
            for word, (_, row_places) in zip(take(words, int(m)), rows, strict=True)
        ]
    return Instance(profits, places, [weights for weights, _ in rows], capacities)


def take(words: Iterator[str], count: int) -> list[str]:
    taken = list(islice(words, count))
    if len(taken) < count:
        raise BenchError("an instance file ends early")
    return taken


def expect_end(words: Iterator[str], path: Path) -> None:
    if next(words, None) is not None:
        raise BenchError(f"{path} goes on after its instance")


def integers(words: Iterator[str], count: int) -> list[int]:
    return [int(word) for word in take(words, count)]


def scaled(words: list[str]) -> tuple[Sequence[int], int]:
    with contextlib.suppress(ValueError, OverflowError):
        return array("q", map(int, words)), 0
    places = max(0, *(-int(Decimal(word).as_tuple().exponent) for word in words))
    return [int(Fraction(word) * 10**places) for word in words], places
