"""The reader's own days of the Hijri year: `anniversary=09-27:Our wedding`."""

import hashlib
import unicodedata
from dataclasses import dataclass

from hijrical.engine.events import Event
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import read_month_and_day

MOST_ANNIVERSARIES = 50
LONGEST_NAME = 80


@dataclass(frozen=True)
class Anniversary(Event):
    @classmethod
    def named(cls, name: str, month: int, day: int) -> "Anniversary":
        name = " ".join("".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in name).split())
        if not 0 < len(name) <= LONGEST_NAME:
            raise Refusal(N_("An anniversary needs a name of up to %(most)s characters."), most=LONGEST_NAME)
        digest = hashlib.sha256(name.encode()).hexdigest()[:12]
        return cls(f"anniversary-{month}-{day}-{digest}", name, month, day, is_own=True)

    @property
    def pair(self) -> tuple[str, str]:
        return "anniversary", f"{self.month:02d}-{self.day:02d}:{self.name}"


def read_anniversary(text: str) -> Anniversary:
    date, colon, name = text.partition(":")
    if not colon:
        raise Refusal(
            N_("“%(value)s” is not a month, a day and a name, such as %(example)s."),
            value=text,
            example="09-27:Wedding",
        )
    return Anniversary.named(name, *read_month_and_day(date))
