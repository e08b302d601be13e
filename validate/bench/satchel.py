"""Runs the satchel program and reads its `--json` lines.

solver = Satchel(ranks=2)
for answer in solver.solve(path, "--index", 3, "--time-limit", 1).answers:
    print(answer.value, answer.optimal)
"""

import json
import re
import shlex
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from .process import BenchError, Finished, run

ROOT = Path(__file__).resolve().parents[2]
DEFAULT_BINARY = ROOT / "build" / "satchel"
SOLVE_STATUSES = (0, 4)  # 4: a run has no solution
BAD_INPUT_STATUS = 2


@dataclass(frozen=True)
class Answer:
    """One run with a solution, as `satchel solve --json` tells it."""

    value: Decimal
    bound: Decimal
    optimal: bool
    seconds: float
    seconds_to_best: float
    x: list[int]
    fields: dict[str, Any]  # the whole JSON object, with reals as Decimal

    @classmethod
    def parse(cls, fields: dict[str, Any]) -> "Answer":
        return cls(
            value=Decimal(fields["value"]),
            bound=Decimal(fields["bound"]),
            optimal=fields["status"] == "optimal",
            seconds=float(fields["seconds"]),
            seconds_to_best=float(fields["seconds_to_best"]),
            x=fields["x"],
            fields=fields,
        )


@dataclass(frozen=True)
class Solved:
    answers: list[Answer]  # one for each run with a solution
    unsolved: list[dict[str, Any]]  # the JSON object of each other run
    process: Finished


@dataclass(frozen=True)
class Satchel:
    binary: Path = DEFAULT_BINARY
    ranks: int = 1  # one rank runs with no launcher
    launcher: tuple[str, ...] = ()  # by default the one that the build found
    options: tuple[str, ...] = ()  # added to every solve

    def call(self, *arguments: object) -> str:
        """The standard output of a command that needs no ranks, such as `generate`."""
        return run([self._program(), *arguments]).output

    def solve(
        self,
        *arguments: object,
        output: Path | None = None,
        timeout: float | None = None,
        should_stop: Callable[[str], bool] | None = None,
    ) -> Solved:
        """Runs `satchel solve`. The result file is thrown away unless `output` names it.

        `should_stop` sees each progress line, and may have the run ended by a signal.
        """
        with tempfile.TemporaryDirectory(prefix="satchel-") as folder:
            storing = ("--output", output or Path(folder, "result.h5"), "--force")
            command = [*self.command(*arguments), "--json", *storing]
            if should_stop:
                process = run(command, timeout, SOLVE_STATUSES, should_stop)
            else:
                process = run([*command, "--quiet"], timeout, SOLVE_STATUSES)
        lines = (line for line in process.output.splitlines() if line.startswith("{"))
        runs = [json.loads(line, parse_float=Decimal) for line in lines]
        if not runs:
            raise BenchError(f"`{shlex.join(process.command)}` printed no result")
        answers = [Answer.parse(fields) for fields in runs if fields["x"] is not None]
        return Solved(answers, [fields for fields in runs if fields["x"] is None], process)

    def command(self, *arguments: object) -> list[str]:
        """The solve command as a user would type it."""
        launch = [*self._launcher(), "-n", str(self.ranks)] if self.ranks > 1 else []
        return [*launch, self._program(), "solve", *map(str, arguments), *self.options]

    def _program(self) -> str:
        if not self.binary.is_file():
            raise BenchError(f"there is no program at {self.binary}: run `make build`")
        return str(self.binary.absolute())

    def _launcher(self) -> tuple[str, ...]:
        if self.launcher:
            return self.launcher
        cache = self.binary.with_name("CMakeCache.txt")
        settings = cache.read_text(encoding="utf-8") if cache.is_file() else ""
        found = re.search(r"^MPIEXEC_EXECUTABLE:\w+=(/.+)$", settings, re.MULTILINE)
        return (found[1] if found else "mpiexec",)
