"""Runs one command to its end or its time-out, measured, and leaves no process of it behind."""

import contextlib
import os
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from pathlib import Path

METER = Path(__file__).with_name("meter.py")
# An MPI launcher needs a moment to pass a TERM on to its ranks, which are in groups of their own.
GRACE_SECONDS = 3


class BenchError(Exception):
    """A fault that the user is told of in one message."""


class TimedOutError(BenchError):
    """A command outlived its time-out and was ended."""


class ExitError(BenchError):
    """A command ended with a status that was not expected."""

    def __init__(self, command: Sequence[str], status: int, last_words: str) -> None:
        super().__init__(f"`{shlex.join(command)}` exited with {status}: {last_words}")
        self.status, self.last_words = status, last_words


@dataclass(frozen=True)
class Finished:
    command: tuple[str, ...]
    output: str
    seconds: float  # from start to exit
    peak_mib: float  # of the largest process


def run(
    command: Sequence[object],
    timeout: float | None = None,
    statuses: Container[int] = (0,),
    should_stop: Callable[[str], bool] = lambda _: False,
) -> Finished:
    """Raises BenchError, with the command's last words, unless it exits with one of `statuses`.

    `should_stop` sees each line of standard error as it comes. Once it says so, the command gets
    a SIGTERM, and may then exit with any status: launchers differ in what they make of it.
    """
    words = tuple(str(word) for word in command)
    errors: list[str] = []
    stopped = threading.Event()
    reading_end, writing_end = os.pipe()

    def follow_errors() -> None:
        with open(reading_end, encoding="utf-8", errors="replace") as lines:
            for line in lines:
                errors.append(line)
                if should_stop(line) and not stopped.is_set():
                    stopped.set()
                    child.send_signal(signal.SIGINT)

    with (
        tempfile.NamedTemporaryFile("r", prefix="satchel-meter-") as report,
        subprocess.Popen(
            [sys.executable, "-I", "-S", METER, report.name, *words],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=writing_end,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        ) as child,
    ):
        os.close(writing_end)
        follower = threading.Thread(target=follow_errors, daemon=True)
        follower.start()
        try:
            output, _ = child.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            raise TimedOutError(f"`{shlex.join(words)}` ran for over {timeout:g} s") from None
        finally:
            if child.returncode is None:
                _end_group(child)
        follower.join(GRACE_SECONDS)
        figures = report.read().split()
        if not figures or (child.returncode not in statuses and not stopped.is_set()):
            last_words = ("".join(errors).strip() or output.strip())[-2000:]
            raise ExitError(words, child.returncode, last_words)
    seconds, peak_kib = figures
    return Finished(words, output, float(seconds), int(peak_kib) / 1024)


def _end_group(child: "subprocess.Popen[str]") -> None:
    for ending in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
            os.killpg(child.pid, ending)
            child.communicate(timeout=GRACE_SECONDS)
