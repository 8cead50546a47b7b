"""Read the reader's own yearly Hijri dates, given as `anniversary=09-27:Name` or `1436-09-27:Name`."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass

from hijrical.engine.events import Event
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import read_month_and_day

MOST_ANNIVERSARIES = 50
LONGEST_NAME = 80
_WITH_YEAR = re.compile(r"(?!0000)([0-9]{4,5})-([0-9]{1,2}-[0-9]{1,2})")


@dataclass(frozen=True)
class Anniversary(Event):
    year: int | None = None  # the Hijri year from which it is counted

    @classmethod
    def named(cls, name: str, month: int, day: int, year: int | None = None) -> "Anniversary":
        # Control characters and lone surrogates count as spaces.
        printable = "".join(" " if unicodedata.category(each) in ("Cc", "Cs") else each for each in name)
        name = " ".join(printable.split())
        if not 0 < len(name) <= LONGEST_NAME:
            raise Refusal(N_("An anniversary needs a name of up to %(most)s characters."), most=LONGEST_NAME)
        digest = hashlib.sha256(name.encode()).hexdigest()[:12]
        since = f"-since-{year}" if year else ""
        return cls(f"anniversary-{month}-{day}-{digest}{since}", name, month, day, is_own=True, year=year)

    @property
    def pair(self) -> tuple[str, str]:
        """Return the name and value of the query parameter that gives this anniversary."""
        year = f"{self.year:04d}-" if self.year else ""
        return "anniversary", f"{year}{self.month:02d}-{self.day:02d}:{self.name}"


def read_anniversary(text: str) -> Anniversary:
    date, colon, name = text.partition(":")
    if not colon:
        raise Refusal(
            N_("“%(value)s” is not a month, a day and a name, such as %(example)s."),
            value=text,
            example="09-27:Wedding",
        )
    if dated := _WITH_YEAR.fullmatch(date.strip()):
        return Anniversary.named(name, *read_month_and_day(dated[2]), int(dated[1]))
    return Anniversary.named(name, *read_month_and_day(date))
