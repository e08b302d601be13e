"""Conflicts, auctions, several bags and MIPLIB alone, and twelve families beside the peers."""

from dataclasses import replace

from .. import catalogue
from ..bench import Bench
from ..families import sparse_families
from ..markdown import table
from ..result import Result
from .comparison import LEGEND, Comparison, standing
from .figures import Column, Trial, objective, trials
from .relatives import sets_table

SOON_SECONDS = 2
LATEST_PROOF: Column = (
    "latest proof s",
    lambda part: max((t.ours.seconds for t in part if t.ours.optimal), default=None),
)


def conflicts(bench: Bench) -> str:
    def soon(part: list[Trial]) -> int:
        times = (t.ours.figures.get("seconds_to_listed") for t in part)
        return sum(seconds is not None and seconds <= SOON_SECONDS for seconds in times)

    done = trials(bench, bench.choose(catalogue.relatives("conflicts")))
    return sets_table(done, [(f"reached in {SOON_SECONDS} s", soon), LATEST_PROOF])


def auctions(bench: Bench) -> str:
    """An auction without a listed value has no gap to show, and is run only if --only names it."""
    entries = catalogue.relatives("auctions")
    listed = [e for e in entries if e.best_known is not None or e.name in bench.only]
    legend = "The listed values are rounded, some to single precision: within that, a gap is 0."
    return f"{sets_table(trials(bench, bench.choose(listed)))}\n\n{legend}"


def bags(bench: Bench) -> str:
    return sets_table(trials(bench, bench.choose(catalogue.relatives("multiple"))), [LATEST_PROOF])


def miplib(bench: Bench) -> str:
    done = trials(replace(bench, may_refuse=True), bench.choose(catalogue.relatives("miplib")))
    rows = [
        [
            t.entry.name,
            "infeasible" if t.entry.infeasible else objective(t.entry, t.entry.best_known),
            *(objective(t.entry, value) for value in (t.ours.value, t.ours.bound)),
            _outcome(t),
            t.ours.figures.get("seconds_to_listed"),
            t.ours.seconds if t.ours.optimal else None,
        ]
        for t in done
    ]
    bench.remarks += (
        f"{t.entry.name} is refused: {t.ours.refusal}" for t in done if t.ours.refusal
    )
    header = ["instance", "optimum", "objective", "bound", "outcome", "s to reach", "s to prove"]
    totals = (
        f"Of {len(done)}: {sum(t.reached for t in done)} reached, "
        f"{sum(t.ours.optimal for t in done)} of them proved; "
        f"{sum(bool(t.ours.refusal) for t in done)} refused; "
        f"{sum(bool(t.ours.fault) for t in done)} failed. "
        "A proof that an infeasible model is so counts as reached and proved."
    )
    return f"{table(header, rows)}\n\n{totals}"


def _outcome(trial: Trial) -> str:
    if trial.ours.fault or trial.ours.refusal:
        return "FAILED" if trial.ours.fault else "refused"
    if trial.reached:
        return "proved" if trial.ours.optimal else "reached"
    return "no solution" if trial.ours.value is None else "feasible"


def families(bench: Bench) -> str:
    comparison = Comparison.of(bench, sparse_families(bench))
    instances = [
        [entry.name, when, *(objective(entry, v) for v in values[entry]), standing(values[entry])]
        for entry in (trial.entry for trial in comparison.done)
        for when, values in comparison.moments.items()
    ]
    proofs = [
        [trial.entry.name, *map(_proof, trial.results.values())]
        for trial in comparison.done
        if any(result.optimal for result in trial.results.values())
    ]
    proof_header = ["proved by any", *(f"{name} s" for name in comparison.solvers)]
    return "\n\n".join(
        [
            table(["instance", "at", *comparison.solvers, "satchel is"], instances),
            comparison.standings({"all": comparison.done}),
            f"{LEGEND} Gaps are to the best value that any solver found.",
            table(proof_header, proofs) if proofs else "No solver proved an optimum.",
        ]
    )


def _proof(result: Result) -> float | str:
    return result.seconds if result.optimal else "open"
