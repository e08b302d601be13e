"""What a suite works with: the settings, the instances, and solvers whose answers are checked."""

import math
import os
import shlex
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from . import catalogue
from .catalogue import Entry
from .instance import FalseAnswerError, Instance, read_orlib
from .layouts import LAYOUTS
from .peers import Peer
from .process import BenchError, ExitError
from .records import keep_record
from .result import EarlierPeers, Journal, Result
from .satchel import BAD_INPUT_STATUS, Answer, Satchel
from .shuffled import write_shuffled
from .watch import Watch

# A run that is this far past twice its limit, reading and storing included, is taken to hang.
HANGING_SECONDS = 120
# Apart from the small seeds on which the solver is tuned.
FIRST_SEED = 9001


class Terms(NamedTuple):
    """When the runs of one class end."""

    time_limit: float
    stop_when: str | None = None


@dataclass
class Bench:
    satchel: Satchel
    time_limit: float
    peer_time_limit: float
    peers: list[Peer]
    sample: int | None
    only: list[str]
    records: Path
    journal: Journal
    scratch: Path
    shuffle: int | None = None  # a seed: satchel gets each instance as a shuffled LP file
    rescale: bool = False  # and each row of that file has a factor of its own
    stop_when: str | None = None  # the listed value is "reached" or "passed"
    terms: dict[str, Terms] = field(default_factory=dict)  # of classes that have their own
    first_seed: int = FIRST_SEED  # of generated instances
    earlier_peers: EarlierPeers | None = None  # if set, no peer is run
    may_refuse: bool = False  # it is no fault if satchel does not take a model
    faults: list[str] = field(default_factory=list)  # satchel's: any fails the benchmark
    remarks: list[str] = field(default_factory=list)
    _loaded: dict[Entry, Instance] = field(default_factory=dict)

    def choose(self, entries: Sequence[Entry], usual: Sequence[str] = ()) -> list[Entry]:
        """Applies --only, or else the suite's usual choice, and then --sample."""
        wanted = set(self.only or usual)
        names = [{entry.collection, entry.group, entry.name} for entry in entries]
        if unknown := set(self.only).difference(*names):
            groups = ", ".join(dict.fromkeys(entry.group for entry in entries))
            raise BenchError(f"--only: this suite has no {min(unknown)!r}; its classes: {groups}")
        kept = [e for e, known in zip(entries, names, strict=True) if not wanted or wanted & known]
        return catalogue.sample(kept, self.sample)

    def on_terms_of(self, entry: Entry) -> "Bench":
        terms = self.terms.get(entry.group)
        if terms is None:
            return self
        follows = self.peer_time_limit == self.time_limit
        peer_time_limit = terms.time_limit if follows else self.peer_time_limit
        return replace(self, **terms._asdict(), peer_time_limit=peer_time_limit)

    def solve(
        self,
        entry: Entry,
        *options: object,
        ranks: int | None = None,
        inspect: Callable[[Path], dict[str, float]] | None = None,
    ) -> Result:
        """Runs satchel. `inspect` reads further figures from the result file."""
        satchel = replace(self.satchel, ranks=ranks or self.satchel.ranks)
        settings = ["--time-limit", f"{self.time_limit:g}", *map(str, options)]
        run = {"ranks": satchel.ranks, "options": shlex.join([*settings, *satchel.options])}
        run |= {"shuffle": self.shuffle} if self.shuffle else {}
        run |= {"stop_when": self.stop_when} if self.stop_when else {}
        result = self._measured(
            entry, "satchel", run, lambda: self._checked_run(satchel, entry, settings, inspect)
        )
        if result.fault:
            self.faults.append(f"{entry.name}: {result.fault}")
        elif entry.is_record(result.value):
            self.remarks.append(
                f"{entry.name}: {result.value} is above the compiled best-known value, "
                f"{entry.best_known}; kept in {self.records}"
            )
        return result

    def _checked_run(
        self,
        satchel: Satchel,
        entry: Entry,
        settings: list[str],
        inspect: Callable[[Path], dict[str, float]] | None,
    ) -> Result:
        instance = self.instance(entry)
        arguments, columns = [*entry.arguments, *settings], None
        if self.shuffle:
            path = self.scratch / f"shuffled-{self.shuffle}.lp"
            columns = write_shuffled(instance, path, self.shuffle, entry.minimised, self.rescale)
            arguments = [str(path), *settings]
        output = self.scratch / "result.h5" if inspect else None
        watch = Watch(entry, self.stop_when)
        is_watched = self.stop_when or entry.collection in LAYOUTS
        try:
            solved = satchel.solve(
                *arguments,
                output=output,
                timeout=2 * self.time_limit + HANGING_SECONDS,
                should_stop=watch.should_stop if is_watched else None,
            )
        except ExitError as error:
            # A message that names no file is about the command line.
            _, is_named, reason = error.last_words.partition(f"satchel: {arguments[0]}:")
            if self.may_refuse and error.status == BAD_INPUT_STATUS and is_named:
                return Result(refusal=reason.strip().splitlines()[0])
            raise
        figures = {"wall_seconds": solved.process.seconds, "peak_mib": solved.process.peak_mib}
        for fields in solved.unsolved:
            check_unsolved(fields, entry)
        if not solved.answers:
            fields = solved.unsolved[0]
            proved = fields["status"] == "infeasible"
            bound = None if proved else Decimal(fields["bound"])
            return Result(None, bound, proved, float(fields["seconds"]), figures=figures)
        answer = max(solved.answers, key=lambda answer: answer.value)
        if columns is None:
            answer = replace(answer, x=instance.counts(answer.fields))
        elif len(answer.x) == len(columns):
            answer = replace(answer, x=[answer.x[column] for column in columns])
        check_answer(answer, instance, entry)
        if entry.is_record(answer.value):
            keep_record(self.records, satchel, entry, instance, answer, satchel.command(*arguments))
        if entry.best_known is not None and entry.lead(answer.value) >= 0:
            # Progress lines are spaced out, so either time may be the earlier.
            shown = watch.seconds_to_listed
            figures["seconds_to_listed"] = min(
                answer.seconds_to_best, math.inf if shown is None else shown
            )
        figures |= inspect(output) if inspect and output else {}
        history = [(answer.seconds_to_best, answer.value)]
        return Result(answer.value, answer.bound, answer.optimal, answer.seconds, history, figures)

    def solve_beside_peers(self, entry: Entry) -> dict[str, Result]:
        """Runs satchel and then each peer, and holds their claims against each other."""
        ours = self.solve(entry)
        results = {"satchel": ours}
        for peer in self.peers:
            theirs = results[peer.name] = self._solve_by(peer, entry)
            if theirs.fault:
                self.remarks.append(f"{entry.name}: {peer.name}: {theirs.fault}")
            if theirs.value is None or ours.value is None:
                continue
            if theirs.optimal and theirs.value < ours.value:
                self.remarks.append(
                    f"{entry.name}: {peer.name} calls {theirs.value} optimal; {ours.value} fits"
                )
                results[peer.name] = replace(theirs, optimal=False)
        self.check_bound(entry, ours, results)
        return results

    def check_bound(self, entry: Entry, ours: Result, others: dict[str, Result]) -> None:
        """A verified value above a bound of satchel's refutes it, whoever found it."""
        for name, other in others.items():
            if ours.bound is not None and other.value is not None and other.value > ours.bound:
                self.faults.append(f"{entry.name}: {name} has {other.value}, over the bound")

    def _solve_by(self, peer: Peer, entry: Entry) -> Result:
        limit = self.peer_time_limit
        if self.earlier_peers:
            return self.earlier_peers.result(entry.name, entry.digest, peer.name, limit)
        return self._measured(
            entry,
            peer.name,
            {"version": peer.version(), "time_limit": limit},
            lambda: peer.solve(self.instance(entry), limit, core_count(), self.scratch),
        )

    def _measured(
        self, entry: Entry, solver: str, settings: dict[str, object], measure: Callable[[], Result]
    ) -> Result:
        def survive() -> Result:
            try:
                return measure()
            except BenchError as error:
                return Result(fault=str(error))

        run = {"instance": entry.name, "solver": solver, "cores": core_count(), **settings}
        run |= {"digest": entry.digest} if entry.digest else {}
        result = self.journal.result(run, survive)
        status = "optimal" if result.optimal else "feasible"
        found = "no solution" if result.value is None else f"{entry.signed(result.value)} {status}"
        told = result.fault or result.refusal or f"{found} in {result.seconds:.3f} s"
        print(f"{entry.name:<24} {solver:<8} {told}", file=sys.stderr, flush=True)
        return result

    def instance(self, entry: Entry) -> Instance:
        """Only the latest is kept, and copies of this object share it."""
        if entry not in self._loaded:
            self._loaded.clear()
            self._loaded[entry] = self._read(entry)
        return self._loaded[entry]

    def _read(self, entry: Entry) -> Instance:
        if entry.collection in LAYOUTS:
            return LAYOUTS[entry.collection](entry.path)
        copy = self.scratch / "instance.txt"
        copy.unlink(missing_ok=True)
        self.satchel.call("convert", entry.path, copy, "--index", entry.index)
        return read_orlib(copy)


def check_answer(answer: Answer, instance: Instance, entry: Entry) -> None:
    """Raises FalseAnswerError for any claim of satchel's that the numbers or the table refute."""
    if (value := instance.value(answer.x)) != answer.value:
        raise FalseAnswerError(f"it claims {answer.value} for items worth {value}")
    if answer.bound < value or (entry.best_known is not None and entry.lead(answer.bound) < 0):
        raise FalseAnswerError(f"the bound {answer.bound} is below a known solution")
    if answer.optimal and answer.bound != value:
        raise FalseAnswerError(f"{value} is called optimal under a bound of {answer.bound}")
    if entry.proven and entry.best_known is not None and entry.lead(value) > 0:
        raise FalseAnswerError(f"{value} is above the listed optimum: was the file misread?")
    if entry.infeasible:
        raise FalseAnswerError("it is listed as infeasible: was the file misread?")


def check_unsolved(fields: dict[str, Any], entry: Entry) -> None:
    """The same for a run without a solution. Every instance has one, unless the table denies it."""
    if fields["status"] != "unknown" and not (
        entry.infeasible and fields["status"] == "infeasible"
    ):
        raise FalseAnswerError(f"it calls the instance {fields['status']}")
    if entry.best_known is not None and entry.lead(fields["bound"]) < 0:
        raise FalseAnswerError(f"the bound {fields['bound']} is below a known solution")


def core_count() -> int:
    return len(os.sched_getaffinity(0))


@contextmanager
def on_cores(count: int) -> Iterator[None]:
    """Confines this process, and so every solver that it starts, to its first few cores."""
    allowed = os.sched_getaffinity(0)
    if count > len(allowed):
        raise BenchError(f"{count} cores were asked for, and {len(allowed)} are available")
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)
