"""Whether the roles together, as `auto` deals them, do better than any one of them alone."""

from dataclasses import replace

from ..bench import Bench
from ..catalogue import Entry, grouped
from ..families import sparse_families
from ..markdown import table
from ..process import BenchError
from .figures import NO_ANSWER_GAP, Trial, mean

ROLES = ("tabu", "genetic", "mapreduce", "grasp", "anneal", "exact")


def roles(bench: Bench) -> str:
    if any(word.startswith(("--method", "--roles")) for word in bench.satchel.options):
        raise BenchError("the suite roles runs every method: leave out --method and --roles")
    return roles_tables([_trial(bench, entry) for entry in sparse_families(bench)])


def _trial(bench: Bench, entry: Entry) -> Trial:
    alone = replace(bench, may_refuse=True)
    results = {"auto": bench.solve(entry)}
    results |= {role: alone.solve(entry, "--method", role) for role in ROLES}
    for result in results.values():
        bench.check_bound(entry, result, results)
    return Trial(entry, results)


def roles_tables(done: list[Trial]) -> str:
    def taken(part: list[Trial], method: str) -> list[Trial]:
        return [trial for trial in part if not trial.results[method].refusal]

    def gap(part: list[Trial], method: str) -> float | None:
        return mean(trial.capped_gap(trial.results[method].value) for trial in part)

    def cell(part: list[Trial], method: str) -> object:
        return gap(own, method) if (own := taken(part, method)) else "refused"

    def against_auto(role: str) -> list[object]:
        own = taken(done, role)
        alone, together = gap(own, role), gap(own, "auto")
        if alone is None or together is None:
            return [role, 0, len(done), None, None, None]
        verdict = "ahead" if together < alone else "level" if together == alone else "behind"
        return [role, len(own), len(done) - len(own), alone, together, verdict]

    methods = list(done[0].results)
    families = [
        [family, *(cell(part, method) for method in methods)]
        for family, part in grouped(done, lambda trial: trial.entry.group).items()
    ]
    header = ["role", "instances", "refused", "its mean gap %", "auto's on the same %", "auto is"]
    legend = (
        "Gaps are in percent, to the best value that any method found. A run without a feasible "
        f"answer has a gap of {NO_ANSWER_GAP:g} %, and no other has more. Each role is compared "
        "with auto on the instances that it takes."
    )
    summary = table(header, map(against_auto, methods[1:]))
    return "\n\n".join([table(["family", *methods], families), summary, legend])
