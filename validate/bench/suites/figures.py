"""The arithmetic that the suites' tables share."""

import math
import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ..bench import Bench
from ..catalogue import Entry, gap_percent, grouped
from ..markdown import table
from ..result import Result

NO_ANSWER_GAP = 100.0  # percent: as far off as the empty knapsack


@dataclass(frozen=True)
class Trial:
    """One instance, and what each solver made of it."""

    entry: Entry
    results: dict[str, Result]

    @property
    def ours(self) -> Result:
        return self.results["satchel"]

    @property
    def reference(self) -> Decimal:
        """The best-known value; where none is listed, the best that any solver found."""
        if self.entry.best_known is not None:
            return self.entry.best_known
        values = (result.value for result in self.results.values())
        return max((value for value in values if value is not None), default=Decimal(0))

    @property
    def reached(self) -> bool:
        """Where no value is listed, only a proof shows that the best was reached."""
        if self.entry.best_known is None:
            return self.ours.optimal
        return self.ours.value is not None and self.entry.lead(self.ours.value) >= 0

    def gap(self, value: Decimal | None) -> float:
        if value is None:
            return NO_ANSWER_GAP
        is_level = abs(value - self.reference) <= self.entry.tolerance
        return 0.0 if is_level else gap_percent(value, self.reference)

    def capped_gap(self, value: Decimal | None) -> float:
        """For a mean over solvers, in which no answer may count as worse than none."""
        return min(self.gap(value), NO_ANSWER_GAP)


Column = tuple[str, Callable[[list[Trial]], object]]


def trials(bench: Bench, entries: Iterable[Entry]) -> list[Trial]:
    return [Trial(entry, bench.on_terms_of(entry).solve_beside_peers(entry)) for entry in entries]


def by_class(done: list[Trial], columns: Sequence[Column]) -> str:
    """A row for each class, and one for all together."""
    groups = grouped(done, lambda trial: trial.entry.group)
    if len(groups) > 1:
        groups["all"] = done
    rows = [
        [name, len(members), *(figure(members) for _, figure in columns)]
        for name, members in groups.items()
    ]
    return table(["class", "instances", *(heading for heading, _ in columns)], rows)


def objective(entry: Entry, value: Decimal | None) -> Decimal | None:
    return None if value is None else entry.signed(value)


def mean(numbers: Iterable[float]) -> float | None:
    listed = list(numbers)
    return statistics.fmean(listed) if listed else None


def median_seconds(times: Iterable[float | None]) -> float | str:
    """A target that was never reached counts as slower than any other."""
    median = statistics.median(math.inf if seconds is None else seconds for seconds in times)
    return median if math.isfinite(median) else "not reached"


def ratio(top: float | None, bottom: float | None) -> float | None:
    return top / bottom if top is not None and bottom and bottom > 0 else None


def proved(solver: str) -> Callable[[list[Trial]], int]:
    return lambda done: sum(trial.results[solver].optimal for trial in done)


def proof_seconds(done: list[Trial], solver: str, limit: float) -> list[float]:
    return [trial.results[solver].proof_seconds(limit) for trial in done]


def proof_columns(bench: Bench) -> list[Column]:
    """Proofs and their times, for satchel and each peer. A time-out counts as the limit."""

    def ours(done: list[Trial]) -> list[float]:
        return proof_seconds(done, "satchel", bench.time_limit)

    def beside(peer: str) -> list[Column]:
        def theirs(done: list[Trial]) -> float | None:
            return mean(proof_seconds(done, peer, bench.peer_time_limit))

        return [
            (f"{peer} proved", proved(peer)),
            (f"{peer} mean s", theirs),
            (f"{peer} / satchel", lambda done: ratio(theirs(done), mean(ours(done)))),
        ]

    return [
        ("proved", proved("satchel")),
        ("mean s", lambda done: mean(ours(done))),
        ("worst s", lambda done: max(ours(done))),
        *(column for peer in bench.peers for column in beside(peer.name)),
    ]
