"""satchel beside the peers at two moments: early, and at the time limit."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from ..bench import Bench
from ..catalogue import Entry
from ..markdown import table
from .figures import NO_ANSWER_GAP, Trial, mean, trials

EARLY_SHARE = 0.1  # of the time limit
STANDINGS = {1: "ahead", 0: "level", -1: "behind"}
LEGEND = (
    f"A run without a feasible answer has a gap of {NO_ANSWER_GAP:g} %, and no other has more. "
    "Ahead, level and behind compare satchel with the best peer on each instance. A peer's "
    "earlier value is read from the history of its one run. SCIP searches on one thread."
)

Values = list[Decimal | None]  # one for each solver, with satchel's first


@dataclass(frozen=True)
class Comparison:
    solvers: list[str]
    done: list[Trial]
    moments: dict[str, dict[Entry, Values]]  # by a heading, such as "1 s"

    @classmethod
    def of(cls, bench: Bench, entries: Iterable[Entry]) -> "Comparison":
        """satchel runs once for each time. A peer runs once, and its history gives the rest."""
        early = replace(bench, time_limit=EARLY_SHARE * bench.time_limit)
        longer = bench.peer_time_limit > bench.time_limit
        solvers = ["satchel", *(peer.name for peer in bench.peers)]
        done: list[Trial] = []
        first: dict[Entry, Values] = {}
        last: dict[Entry, Values] = {}
        for entry in entries:
            [trial] = trials(bench, [entry])
            done.append(trial)
            brief = early.solve(entry)
            bench.check_bound(entry, brief, trial.results)
            theirs = [trial.results[name] for name in solvers[1:]]
            first[entry] = [brief.value, *(r.value_at(early.time_limit) for r in theirs)]
            last[entry] = [trial.ours.value]
            last[entry] += (r.value_at(bench.time_limit) if longer else r.value for r in theirs)
        moments = {f"{early.time_limit:g} s": first, f"{bench.time_limit:g} s": last}
        return cls(solvers, done, moments)

    def standings(self, families: dict[str, list[Trial]]) -> str:
        """A row for each family and moment."""
        rows = [
            [family, when, len(part), *_figures(part, [values[t.entry] for t in part])]
            for family, part in families.items()
            for when, values in self.moments.items()
        ]
        figures = [f"{name} {figure}" for name in self.solvers for figure in ("feasible", "gap %")]
        return table(["family", "at", "instances", *figures, *STANDINGS.values()], rows)


def standing(values: Values) -> str:
    worst = Decimal("-Infinity")
    ours, *theirs = (worst if value is None else value for value in values)
    return STANDINGS[int(ours.compare(max(theirs, default=worst)))]


def _figures(part: list[Trial], values: list[Values]) -> list[object]:
    cells: list[object] = []
    for own in zip(*values, strict=True):
        cells += [sum(value is not None for value in own), mean(map(Trial.capped_gap, part, own))]
    return [*cells, *map([standing(row) for row in values].count, STANDINGS.values())]
