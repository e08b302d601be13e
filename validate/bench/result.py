"""What one solver did on one instance, and the file in which each such result is kept at once."""

import json
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from .process import BenchError


@dataclass(frozen=True)
class Result:
    value: Decimal | None = None  # verified; None if there was no true answer
    bound: Decimal | None = None
    optimal: bool = False  # without a value: proved to have no solution
    seconds: float = 0  # by the solver's clock, without reading or model building
    history: list[tuple[float, Decimal]] = field(default_factory=list)  # verified incumbents
    figures: dict[str, float] = field(default_factory=dict)  # whatever else was measured
    fault: str = ""  # why there is no value
    refusal: str = ""  # satchel's reason for not taking the model, where that is no fault

    def value_at(self, seconds: float) -> Decimal | None:
        return max((value for when, value in self.history if when <= seconds), default=None)

    def seconds_to(self, target: Decimal) -> float | None:
        return min((when for when, value in self.history if value >= target), default=None)

    def proof_seconds(self, limit: float) -> float:
        """A run without a proof counts as the limit."""
        return self.seconds if self.optimal else limit

    def cut_at(self, seconds: float) -> "Result":
        """What the run had by then."""
        if self.seconds <= seconds:
            return self
        history = [(when, value) for when, value in self.history if when <= seconds]
        value = self.value_at(seconds)
        return replace(
            self, value=value, bound=None, optimal=False, seconds=seconds, history=history
        )

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> "Result":
        exact = {key: fields[key] and Decimal(fields[key]) for key in ("value", "bound")}
        history = [(when, Decimal(value)) for when, value in fields["history"]]
        return cls(**{**fields, **exact, "history": history})


class Journal:
    """A JSON-lines file of {"run": settings, "result": result}. It is only ever added to."""

    def __init__(self, path: Path, resume: bool) -> None:
        self.path = path
        self._earlier: dict[str, Result] = {}
        path.parent.mkdir(parents=True, exist_ok=True)
        text = path.read_text(encoding="utf-8") if path.exists() else ""
        self._lead = "\n" if text and not text.endswith("\n") else ""
        for run, result in _runs(text) if resume else []:
            self._earlier[json.dumps(run)] = result

    def result(self, run: dict[str, Any], measure: Callable[[], Result]) -> Result:
        """Measures and stores a run, unless an earlier one with these settings is taken over."""
        if earlier := self._earlier.get(json.dumps(run)):
            return earlier
        result = measure()
        line = json.dumps({"run": run, "result": asdict(result)}, default=str)
        with self.path.open("a", encoding="utf-8") as file:
            file.write(f"{self._lead}{line}\n")
        self._lead = ""
        return result


class EarlierPeers:
    """The peers' runs in an earlier journal, which stand in for new ones while tuning."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._runs = list(_runs(path.read_text(encoding="utf-8")))

    def result(self, instance: str, digest: str, solver: str, limit: float) -> Result:
        """The latest run that was given as long, cut short if it was given longer."""
        for run, result in self._runs[::-1]:
            known = (run["instance"], run.get("digest", ""), run["solver"])
            if known == (instance, digest, solver) and run["time_limit"] >= limit:
                return result if run["time_limit"] == limit else result.cut_at(limit)
        raise BenchError(
            f"{self.path} has no run of {solver} for {limit:g} s on {instance} as it is today: "
            "run the suite once without --peers-from"
        )


def _runs(journal: str) -> Iterator[tuple[dict[str, Any], Result]]:
    for line in journal.splitlines():
        try:
            kept = json.loads(line)
        except ValueError:  # the line that was being written when the run was cut off
            continue
        yield kept["run"], Result.from_json(kept["result"])
