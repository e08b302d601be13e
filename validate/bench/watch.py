"""Follows satchel's progress lines from outside, so that the solver never learns a listed value."""

import re
from dataclasses import dataclass
from decimal import Decimal

from .catalogue import Entry

PROGRESS_LINE = re.compile(r" *(\d+\.\d{3}) +(-?\d+(?:\.\d+)?) ")  # seconds, objective


@dataclass
class Watch:
    entry: Entry
    stop_when: str | None  # "reached", "passed", or never
    seconds_to_listed: float | None = None

    def should_stop(self, line: str) -> bool:
        shown = PROGRESS_LINE.match(line)
        if not shown or self.entry.best_known is None:
            return False
        lead = self.entry.lead(self.entry.signed(Decimal(shown[2])))
        if lead >= 0 and self.seconds_to_listed is None:
            self.seconds_to_listed = float(shown[1])
        is_there = lead > 0 if self.stop_when == "passed" else lead >= 0
        return self.stop_when is not None and is_there
