"""How time and memory grow with the non-zeros of a sparse model, and whether the limit holds."""

from collections.abc import Sequence
from pathlib import Path

from ..bench import Bench
from ..families import Recipe, generated
from ..markdown import table
from ..result import Result
from .figures import ratio

GOOD_GAP = 1  # percent
# Each kind has about 50,000, half a million and a million non-zeros.
SIZES = {
    "conflicts-1000": Recipe("conflicts", "conflicts --items 1000 --conflicts 25000"),
    "conflicts-10000": Recipe("conflicts", "conflicts --items 10000 --conflicts 250000"),
    "conflicts-100000": Recipe("conflicts", "conflicts --items 100000 --conflicts 450000"),
    "auction-5000": Recipe("auctions", "auction --bids 5000 --bundle-size 18"),
    "auction-50000": Recipe("auctions", "auction --bids 50000 --bundle-size 18"),
    "auction-100000": Recipe("auctions", "auction --bids 100000 --bundle-size 18"),
    "bookings-5000": Recipe("mps", "bookings --items 5000"),
    "bookings-50000": Recipe("mps", "bookings --items 50000"),
    "bookings-100000": Recipe("mps", "bookings --items 100000"),
}


def scale(bench: Bench) -> str:
    rows = []
    for entry in generated(bench, SIZES):
        result = bench.solve(entry, inspect=_trace_figures)
        instance = bench.instance(entry)
        non_zeros = instance.non_zeros()
        sizes = [f"{len(instance.profits):,}", f"{non_zeros:,}"]
        if not result.fault:
            rows.append([entry.name, *sizes, *scale_figures(result, non_zeros, bench.time_limit)])
    header = ["instance", "items", "non-zeros", "peak MiB", "bytes a non-zero", "outside s"]
    header += ["s to good", "µs a non-zero", "run over limit s", "process over limit s"]
    legend = (
        "Memory is that of the largest rank. The time outside the run is for starting, reading "
        f"and storing the result file. A good answer is within {GOOD_GAP} % of the run's last, "
        "and its time includes all of the time outside. A proof may end a run before its limit."
    )
    return f"{table(header, rows)}\n\n{legend}"


def scale_figures(result: Result, non_zeros: int, limit: float) -> list[float | None]:
    peak, wall = result.figures["peak_mib"], result.figures["wall_seconds"]
    outside = wall - result.seconds
    searched = result.figures.get("seconds_to_good")
    good = None if searched is None else outside + searched
    sizes = [peak, 2**20 * peak / non_zeros, outside, good, ratio(good, non_zeros / 1e6)]
    return [*sizes, result.seconds - limit, wall - limit]


def seconds_to_good(trace: Sequence[tuple[float, float]]) -> float:
    """`trace` has seconds and values, in the order of time."""
    last = trace[-1][1]
    return next(when for when, value in trace if 100 * (last - value) <= GOOD_GAP * abs(last))


def _trace_figures(path: Path) -> dict[str, float]:
    import h5py

    with h5py.File(path) as file:
        trace = file["instances/0/runs/0/trace"][:]
    steps = [(float(step["seconds"]), float(step["value"])) for step in trace]
    return {"seconds_to_good": seconds_to_good(steps)}
