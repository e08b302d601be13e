"""Several bags as the usual model, with a variable for each item and bag, item by item."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .instance import FalseAnswerError, Instance, Row


@dataclass(frozen=True)
class Bags(Instance):
    bags: int = 1

    @classmethod
    def of(cls, profits: list[int], weights: list[int], capacities: list[int]) -> "Bags":
        n, m = len(profits), len(capacities)
        rows = [Row(range(bag, n * m, m), weights, None, capacities[bag]) for bag in range(m)]
        rows += (Row(range(item * m, (item + 1) * m), [1] * m, None, 1) for item in range(n))
        return cls([profit for profit in profits for _ in range(m)], 0, [], [], rows, bags=m)

    def counts(self, solution: dict[str, Any]) -> list[int]:
        """satchel's `x` has a count for each item, and its `bag` has such a list for each bag."""
        contents = solution.get("bag") or []
        if [len(bag) for bag in contents] != [len(self.profits) // self.bags] * self.bags:
            raise FalseAnswerError(f"it does not say what each of the {self.bags} bags holds")
        by_item = list(zip(*contents, strict=True))
        if list(map(sum, by_item)) != solution["x"]:
            raise FalseAnswerError("the bags do not hold the items that are taken")
        return [count for counts in by_item for count in counts]

    def solution(self, x: Sequence[int]) -> dict[str, Any]:
        contents = [list(x[bag :: self.bags]) for bag in range(self.bags)]
        return {"x": list(map(sum, zip(*contents, strict=True))), "bag": contents}
