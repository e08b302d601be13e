"""An instance as a plain LP file whose order and names give none of its structure away."""

import random
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from .instance import Instance

TERMS_A_LINE = 10
# A negative factor turns a capacity into a minimum.
FACTORS = [sign * Decimal(size) for sign in (1, -1) for size in ("0.1", "0.25", 1, 2, 3, 7, 100)]


def write_shuffled(
    instance: Instance, path: Path, seed: int, minimise: bool, rescale: bool = False
) -> list[int]:
    """Returns each item's column in the file, from 0. `rescale` gives each row a factor."""
    draw = random.Random(seed)
    n = len(instance.profits)
    columns = draw.sample(range(n), n)
    rows = instance.all_rows()
    draw.shuffle(rows)

    def total(items: Iterable[int], numbers: Iterable[Decimal]) -> str:
        terms = sorted((columns[item], number) for item, number in zip(items, numbers, strict=True))
        words = [f"{'-' if a < 0 else '+'} {abs(a):f} x{column}" for column, a in terms]
        return _wrapped(words or ["0 x0"])

    sign = -1 if minimise else 1
    objective = (Decimal(f"{sign * profit}e-{instance.places}") for profit in instance.profits)
    lines = ["Minimize" if minimise else "Maximize", f" obj: {total(range(n), objective)}"]
    lines.append("Subject To")
    for row in rows:
        factor = draw.choice(FACTORS) if rescale else Decimal(1)
        load = total(row.items, (factor * weight for weight in row.weights))
        above, below = (">=", "<=") if factor > 0 else ("<=", ">=")
        limits = [(above, row.minimum), (below, row.capacity)]
        for relation, limit in [("=", row.capacity)] if row.minimum == row.capacity else limits:
            if limit is not None:
                lines.append(f" r{len(lines)}: {load} {relation} {factor * limit:f}")
    lines += _declarations(n, {columns[item]: ends for item, ends in instance.quantities.items()})
    path.write_text("\n".join([*lines, "End\n"]), encoding="ascii")
    return columns


def _declarations(n: int, quantities: dict[int, tuple[int | None, int | None]]) -> list[str]:
    lines = ["Bounds"] if quantities else []
    for column, (least, most) in sorted(quantities.items()):
        lower, upper = "-inf" if least is None else least, "+inf" if most is None else most
        lines.append(f" {lower} <= x{column} <= {upper}")
    binaries = [column for column in range(n) if column not in quantities]
    for section, members in (("General", sorted(quantities)), ("Binary", binaries)):
        lines += [section, " " + _wrapped([f"x{column}" for column in members])] if members else []
    return lines


def _wrapped(words: list[str]) -> str:
    starts = range(0, len(words), TERMS_A_LINE)
    return "\n ".join(" ".join(words[start : start + TERMS_A_LINE]) for start in starts)
