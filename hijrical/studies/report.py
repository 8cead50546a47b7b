"""The tables and charts that a study returns, for a terminal, a spreadsheet or a page to show."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hijrical.engine.text import Phrase

Progress = Callable[[Sequence[Any], str], Iterable[Any]]  # wraps long work, given its name
Measurements = dict[str, Any]

_RESULTS = Path(__file__).with_name("results")


@dataclass(frozen=True)
class Weekday:
    number: int

    def __str__(self) -> str:
        return ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")[self.number]


@dataclass(frozen=True)
class Chart:
    across: str
    up: str
    lines: dict[str, list[tuple[float, float]]]


@dataclass(frozen=True)
class Table:
    """One table of a study's results.

    Its strings are marked for translation. A cell is a `Weekday`, or any value that a `Phrase` can hold.
    """

    id: str
    title: Phrase
    heads: Sequence[str]
    rows: Sequence[Sequence[object]]
    notes: Sequence[Phrase] = ()
    chart: Chart | None = None


def recorded(study: str) -> Measurements:
    """Return a study's saved measurements. Their "command" key names the command that made them."""
    return json.loads((_RESULTS / f"{study}.json").read_text())


def record(study: str, command: str, measurements: Measurements) -> None:
    lines = (
        f" {json.dumps(key)}: {json.dumps(value)}"
        for key, value in ({"command": command} | measurements).items()
    )
    (_RESULTS / f"{study}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
