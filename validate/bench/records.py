"""Keeps each solution that is above its best-known value, with the command that found it."""

import json
import os
import shlex
from decimal import Decimal
from pathlib import Path

from .catalogue import Entry, data_folder
from .instance import Instance
from .satchel import Answer, Satchel


def keep_record(
    folder: Path,
    satchel: Satchel,
    entry: Entry,
    instance: Instance,
    answer: Answer,
    command: list[str],
) -> None:
    """Writes FOLDER/NAME.json, once `satchel check` accepts it, unless a file there is as good."""
    name = entry.name.replace("/", "-")
    path = folder / f"{name}.json"
    if path.exists() and Decimal(str(json.loads(path.read_bytes())["value"])) >= answer.value:
        return
    record = {
        "name": entry.name,
        "value": _number(answer.value),
        "best_known": _number(entry.best_known or Decimal(0)),
        "command": " ".join(map(_portable, command)),
        "seconds_to_best": answer.seconds_to_best,
        **instance.solution(answer.x),
    }
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f"{name}.draft.json"
    try:
        draft.write_text(json.dumps(record) + "\n", encoding="utf-8")
        satchel.call("check", entry.path, draft, "--index", entry.index)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _number(value: Decimal) -> int | float:
    return int(value) if value == int(value) else float(value)


def _portable(word: str) -> str:
    """A word of a command, without this machine's folders."""
    data = data_folder()
    if data and Path(word).is_relative_to(data):
        return f"$SATCHEL_DATA/{shlex.quote(str(Path(word).relative_to(data)))}"
    return shlex.quote(Path(word).name if os.path.isabs(word) else word)
