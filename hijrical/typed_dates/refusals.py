"""These sentences tell someone why their text was not read."""

import unicodedata

from hijrical.engine.text import N_, Refusal

LONGEST_TEXT = 160
_LONGEST_QUOTE = 100

NOT_A_DATE = N_(
    "“%(value)s” could not be read as a date. Give a day, a month and a year, "
    "such as 2026-02-18 or 1 Ramadan 1447."
)
NOT_A_MONTH_AND_DAY = N_(
    "“%(value)s” could not be read as a day of the Hijri year. Give a month and a day from 1 to 30, "
    "such as 09-27 or 27 Ramadan."
)
TOO_LONG = N_("“%(value)s” is too long: a date may have up to %(most)s characters.")
SHORT_YEAR = N_("“%(value)s” needs its year in full, such as 2026 or 1447.")
UNFINISHED_MONTH = N_(
    "“%(value)s” could mean more than one month. Give the whole name, such as Rabi I or Jumada II."
)
ZONED_TIME = N_("“%(value)s” has a time zone, so its date depends on the place. Give the date alone.")
MIXED_CALENDARS = N_("“%(value)s” mixes two calendars. Give the month and the year in the same one.")
BENGALI_CALENDAR = N_("“%(value)s” is in the Bengali calendar, which this site does not convert.")
BEFORE_THE_HIJRA = N_("“%(value)s” is before the Hijra, which is where the Hijri calendar begins.")
OTHER_CALENDAR = N_("“%(value)s” is a %(found)s date, but a %(wanted)s date is needed here.")


def refusal(template: str, text: str, **values: object) -> Refusal:
    return Refusal(template, value=_quotable(text), **values)


class AmbiguousDate(Refusal):
    def __init__(self, text: str, dates: list[str]) -> None:
        *earlier, last = dates
        super().__init__(
            N_("“%(value)s” could mean %(first)s or %(second)s. Give it as year-month-day."),
            value=_quotable(text),
            first=", ".join(earlier),
            second=last,
        )


def _quotable(text: str) -> str:
    """Shorten the text and make it safe to encode: a lone surrogate would break the reply."""
    start = " ".join(text[:_LONGEST_QUOTE].split())
    shown = "".join(
        "\N{REPLACEMENT CHARACTER}" if unicodedata.category(char) in ("Cc", "Cs") else char
        for char in start
        # A stray direction override would turn the rest of the sentence around.
        if unicodedata.category(char) != "Cf"
    )
    return shown + "…" if len(text) > _LONGEST_QUOTE else shown
