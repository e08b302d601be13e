"""How closely the time limit is kept on very large problems of unusual shapes."""

import json
import random
from pathlib import Path

from ..bench import Bench
from ..markdown import table
from ..process import run

CONFLICTS = "conflicts"
SHAPES = (  # family, rows, items; the last three are at the limits of the input
    (CONFLICTS, 25_000, 1_000),
    ("chu-beasley", 2_000, 2_000),
    (CONFLICTS, 100_000, 1_000),
    ("chu-beasley", 100, 1_000_000),
    ("strongly-correlated", 1, 20_000_000),
)


def limits(bench: Bench) -> str:
    rows = []
    for family, m, n in SHAPES:
        if bench.only and family not in bench.only:
            continue
        path = _written(bench, family, m, n)
        solved = bench.satchel.solve(path, "--time-limit", bench.time_limit)
        [answer] = solved.answers
        solution = bench.scratch / "solution.json"
        solution.write_text(json.dumps({"x": answer.x, "value": int(answer.value)}))
        checked = run([bench.satchel.binary.absolute(), "check", path, solution])
        path.unlink()
        times = [answer.seconds, solved.process.seconds, checked.seconds]
        rows.append([family, f"{m:,} by {n:,}", *times, solved.process.peak_mib])
    return table(["family", "rows by items", "run s", "process s", "check s", "peak MiB"], rows)


def _written(bench: Bench, family: str, m: int, n: int) -> Path:
    if family != CONFLICTS:
        path = bench.scratch / "large.txt"
        sizes = ("--rows", m, "--items", n, "--seed", bench.first_seed)
        bench.satchel.call("generate", family, *sizes, "--output", path)
        return path
    draw = random.Random(bench.first_seed)
    lines = ["Maximize", *(f" + {draw.randint(1, 1000)} x{j}" for j in range(n)), "Subject To"]
    lines += [" x{} + x{} <= 1".format(*draw.sample(range(n), 2)) for _ in range(m)]
    lines += ["Binary", *(f" x{j}" for j in range(n)), "End\n"]
    path = bench.scratch / "conflicts.lp"
    path.write_text("\n".join(lines))
    return path
