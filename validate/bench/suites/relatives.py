"""Multi-demand, multiple-choice and assignment problems: alone, and beside the peers."""

from collections.abc import Callable, Sequence

from .. import catalogue
from ..bench import Bench
from ..catalogue import Entry, grouped
from ..generated import relatives as generated_relatives
from ..markdown import table
from ..relatives import READERS
from .comparison import LEGEND, Comparison
from .figures import Column, Trial, by_class, mean, median_seconds, objective, proved, trials

# For `make bench`: two of each family, of a middling and a large size.
USUAL_SAMPLE = (
    *("250-10-10-1-0", "1-1000-60-60-1.0-0.5-P"),
    *("I07", "mmkp_d_100"),
    *("d10200", "e20400"),
)


def alone(layout: str) -> Callable[[Bench], str]:
    return lambda bench: sets_table(trials(bench, bench.choose(catalogue.relatives(layout))))


def sets_table(done: list[Trial], more: Sequence[Column] = ()) -> str:
    def gaps(part: list[Trial]) -> list[float]:
        return [t.gap(t.ours.value) for t in part if t.ours.value is not None]

    def times(part: list[Trial]) -> list[float | None]:
        return [t.ours.figures.get("seconds_to_listed") for t in part]

    columns: list[Column] = [
        ("feasible", lambda part: len(gaps(part))),
        ("reached", lambda part: sum(t.reached for t in part)),
        ("passed", lambda part: sum(t.gap(t.ours.value) < 0 for t in part)),
        ("proved", proved("satchel")),
        ("mean gap %", lambda part: mean(gaps(part))),
        ("worst gap %", lambda part: max(gaps(part), default=None)),
        ("median s to reach", lambda part: median_seconds(times(part))),
        ("latest s", lambda part: max((s for s in times(part) if s is not None), default=None)),
    ]
    legend = (
        "Gaps are those of the feasible runs, and negative past the listed value. "
        "The latest time is that of the runs that reach it."
    )
    short = [
        f"{t.entry.name} ({'no solution' if t.ours.value is None else t.reference - t.ours.value})"
        for t in done
        if not t.reached and t.entry.best_known is not None
    ]
    missed = f"\n\nShort of the listed value, and by how much: {', '.join(short)}." * bool(short)
    return f"{by_class(done, [*columns, *more])}\n\n{legend}{missed}"


def beside_peers(bench: Bench) -> str:
    comparison = Comparison.of(bench, _compared(bench))
    families = grouped(comparison.done, lambda trial: trial.entry.collection)
    instances = [
        [entry.name, when, *(objective(entry, v) for v in [entry.best_known, *values[entry]])]
        for entry in (trial.entry for trial in comparison.done)
        for when, values in comparison.moments.items()
    ]
    return "\n\n".join(
        [
            comparison.standings(families),
            table(["instance", "at", "listed", *comparison.solvers], instances),
            LEGEND,
        ]
    )


def _compared(bench: Bench) -> list[Entry]:
    if not catalogue.has_relatives():
        return generated_relatives(bench)
    usual = () if bench.sample else USUAL_SAMPLE
    return bench.choose(catalogue.relatives(*READERS), usual)
