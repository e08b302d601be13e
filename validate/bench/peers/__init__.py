"""The other solvers. Each runs in a process of its own, and none is taken at its word."""

import json
import pickle
import shlex
import sys
from dataclasses import dataclass
from decimal import Decimal
from importlib import metadata
from pathlib import Path
from typing import Any, Protocol

from ..instance import FalseAnswerError, Instance
from ..process import BenchError, TimedOutError, run
from ..result import Result

PACKAGES = {"highs": "highspy", "cp-sat": "ortools", "cp-sat-8": "ortools", "scip": "pyscipopt"}
WORKER = Path(__file__).with_name("worker.py")
# The worker minds its own clock. This is for loading, and for building the largest models.
BUILDING_SECONDS = 180


class Peer(Protocol):
    @property
    def name(self) -> str: ...

    def version(self) -> str: ...

    def solve(self, instance: Instance, limit: float, cores: int, scratch: Path) -> Result:
        """Raises BenchError if the solver fails, or if its answer is false."""


@dataclass(frozen=True)
class Library:
    """HiGHS, CP-SAT or SCIP. Their shared libraries clash, so no process loads two."""

    name: str

    def version(self) -> str:
        package = PACKAGES[self.name]
        try:
            return f"{package} {metadata.version(package)}"
        except metadata.PackageNotFoundError:
            raise BenchError(
                f"{package} is not installed: use `make bench`, "
                "or `pip install -r validate/bench/requirements.txt`"
            ) from None

    def solve(self, instance: Instance, limit: float, cores: int, scratch: Path) -> Result:
        task, reply = scratch / "task.pickle", scratch / "reply.json"
        rows = [tuple(row) for row in instance.all_rows()]  # the worker knows no class of ours
        task.write_bytes(pickle.dumps((instance.profits, rows, instance.quantities, limit, cores)))
        run([sys.executable, WORKER, self.name, task, reply], limit + BUILDING_SECONDS)
        return verified(instance, json.loads(reply.read_bytes()))


def verified(instance: Instance, reply: dict[str, Any]) -> Result:
    """Keeps the incumbents that are feasible in exact arithmetic; tolerances let others through."""
    history: list[tuple[float, Decimal]] = []
    fault = "no solution within the limit"
    last = None
    for seconds, counts in reply["incumbents"]:
        try:
            last = instance.value([int(count) for count in counts])
        except FalseAnswerError as error:
            last, fault = None, f"infeasible: {error}"
        if last is not None and (not history or last > history[-1][1]):
            history.append((seconds, last))
    if not history:
        return Result(seconds=reply["seconds"], fault=fault)
    value = history[-1][1]
    optimal = reply["optimal"] and last == value
    return Result(value, optimal=optimal, seconds=reply["seconds"], history=history)


@dataclass(frozen=True)
class External:
    """An exact solver for one row. `{}` in its command is a file of `n capacity`, then n lines of
    `profit weight`, all integers. It prints {"value": ..., "seconds": ..., "x": [...]}."""

    name: str
    command: tuple[str, ...]

    def version(self) -> str:
        return f"`{shlex.join(self.command)}`"

    def solve(self, instance: Instance, limit: float, cores: int, scratch: Path) -> Result:
        if len(instance.weights) != 1 or instance.other_rows:
            raise BenchError("an external peer takes instances of one row")
        path = scratch / "one-row.txt"
        with path.open("w", encoding="ascii") as file:
            print(len(instance.profits), instance.capacities[0], file=file)
            file.writelines(map("{} {}\n".format, instance.profits, instance.weights[0]))
        try:
            output = run([word.replace("{}", str(path)) for word in self.command], limit).output
        except TimedOutError:
            return Result(seconds=limit, fault="timed out")
        try:
            reply = json.loads(output)
            value, seconds = instance.value(reply["x"]), float(reply["seconds"])
            claimed = Decimal(f"{reply['value']}e-{instance.places}")
        except (ValueError, KeyError, TypeError, ArithmeticError):
            raise BenchError(f"expected JSON with value, seconds and x: {output[:80]!r}") from None
        if claimed != value:
            raise FalseAnswerError(f"it claims {claimed} for items worth {value}")
        return Result(value, optimal=True, seconds=seconds, history=[(seconds, value)])


def parse_peer(text: str) -> Peer:
    """A name in PACKAGES, or `NAME=COMMAND {}`."""
    name, _, command = text.partition("=")
    if text in PACKAGES:
        return Library(text)
    if not name or "{}" not in command:
        raise BenchError(f"--peer takes {', '.join(PACKAGES)} or 'NAME=COMMAND {{}}', not {text!r}")
    return External(name, tuple(shlex.split(command)))
