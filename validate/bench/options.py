"""The benchmarks' command line."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path

from .bench import FIRST_SEED, core_count
from .satchel import DEFAULT_BINARY, ROOT
from .suites import PLANS, SUITES, duration

# The published figures are for two cores.
USUAL_CORES = 2
# The options that bear on a table's figures, and so are printed above it.
SETTINGS = (
    "time_limit",
    "peer_time_limit",
    "sample",
    "only",
    "ranks",
    "method",
    "solve_options",
    "shuffle",
    "stop_when",
    "seed",
    "peers_from",
)


def parse_options(arguments: list[str]) -> list[tuple[str, argparse.Namespace]]:
    """The suites to run, each with its options. The user's options override those of a plan."""
    parser = _parser()
    given = parser.parse_intermixed_args(arguments)
    if given.resume and not given.raw:
        parser.error("--resume needs --raw, the file of the earlier run")
    usual = parser.parse_args(given.suites)
    changed = {key: value for key, value in vars(given).items() if value != getattr(usual, key)}
    steps = []
    for line in (line for name in given.suites for line in PLANS.get(name, [name])):
        planned = parser.parse_args(line.split())
        steps.append((planned.suites[0], argparse.Namespace(**vars(planned) | changed)))
    return steps


def settings_of(options: argparse.Namespace) -> list[str]:
    """The words that ask for the same table again."""
    words = []
    for name in SETTINGS:
        if value := getattr(options, name):
            flag = "--" + name.replace("_", "-")
            text = f"{value:g}" if isinstance(value, float) else str(value)
            words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    words += ["--cores", str(options.cores)] if options.cores != USUAL_CORES else []
    return words + [word for peer in options.peer or [] for word in ("--peer", peer)]


def _positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def positive_number(text: str) -> float:
        if not 0 < (number := kind(text)) < math.inf:
            raise ValueError
        return number

    return positive_number


def _parser() -> argparse.ArgumentParser:
    listing = [
        f"  {name:<15} {s.summary} ({duration(s.time_limit, s.terms)})"
        for name, s in SUITES.items()
    ]
    listing += [f"  {'sparse':<15} the suites of sparse problems together: an hour or so"]
    listing += [f"  {'quick':<15} a little of most: minutes", f"  {'full':<15} everything: hours"]
    parser = argparse.ArgumentParser(
        prog="python -m validate.bench",
        description="Measures satchel, alone and beside other solvers, and verifies every answer.",
        epilog="\n".join(["suites:", *listing, "", "Exit status 1: satchel failed or was wrong."]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    seconds, count = _positive(float), _positive(int)
    add("suites", nargs="+", choices=[*SUITES, *PLANS], metavar="SUITE")
    add("--time-limit", type=seconds, metavar="S", help="for each run")
    add("--sample", type=count, metavar="N", help="instances of each class, evenly spaced")
    add("--only", metavar="A,B", help="these sets, classes or instances: jooken, ct250, 5.100-07")
    add("--method", metavar="M", help="satchel's --method")
    add("--solve-options", default="", metavar="TEXT", help="as in --solve-options='--seed 2'")
    add("--shuffle", type=count, metavar="SEED", help="give satchel LP files in a random order")
    add(
        "--stop-when",
        choices=["reached", "passed", "never"],
        help="end a run by a signal once its progress lines show this of the listed value",
    )
    add("--seed", type=count, metavar="N", help=f"the first of generated instances ({FIRST_SEED})")
    add("--ranks", type=count, metavar="N", help="default: one a core; 1 for one-row instances")
    cores = min(USUAL_CORES, core_count())
    add("--cores", type=count, default=cores, metavar="N", help=f"for every solver ({cores})")
    add(
        "--peer",
        action="append",
        metavar="PEER",
        help="highs, cp-sat, cp-sat-8 (eight workers), scip, none, or 'NAME=COMMAND {}' for a "
        "one-row solver, which reads `n capacity` and n lines `profit weight` from {} and prints "
        "JSON with value, seconds and x; may be repeated",
    )
    add("--peer-time-limit", type=seconds, metavar="S", help="default: the time limit")
    add(
        "--peers-from",
        type=Path,
        metavar="FILE",
        help="for tuning: run satchel alone, against the peers' runs in this earlier --raw file",
    )
    add(
        "--records",
        type=Path,
        default=ROOT / "outputs" / "records",
        metavar="FOLDER",
        help="for solutions above the best-known value (outputs/records)",
    )
    add("--raw", type=Path, metavar="FILE", help="JSON lines, one a run (outputs/bench-DATE.jsonl)")
    add("--resume", action="store_true", help="take over the runs that --raw already holds")
    add("--satchel", type=Path, default=DEFAULT_BINARY, metavar="FILE", help="(build/satchel)")
    add("--launcher", default="", metavar="COMMAND", help="default: the build's mpiexec")
    return parser
