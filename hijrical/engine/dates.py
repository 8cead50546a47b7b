"""Hijri dates, and lunation numbers: the running count of months that every method uses."""

import re
from dataclasses import dataclass

from hijrical.engine.text import N_, Refusal
from hijrical.month_names import check_language, hijri_month_name, hijri_month_name_after_a_day

LAST_YEAR = 11000
RAMADAN, SHAWWAL, DHU_AL_HIJJAH = 9, 10, 12


def lunation_of(year: int, month: int) -> int:
    """Return a month's Islamic lunation number. Muharram of year 1 is lunation 1."""
    return 12 * (year - 1) + month


def year_and_month(lunation: int) -> tuple[int, int]:
    years, months = divmod(lunation - 1, 12)
    return years + 1, months + 1


def iso_month(lunation: int) -> str:
    year, month = year_and_month(lunation)
    return f"{year:04d}-{month:02d}"


def check_month(year: int, month: int = 1) -> None:
    if not 1 <= year <= LAST_YEAR:
        raise Refusal(
            N_("Hijri year %(year)s is out of range: years run from 1 to %(last)s."),
            year=year,
            last=LAST_YEAR,
        )
    check_month_number(month)


def check_month_number(month: int) -> None:
    if not 1 <= month <= 12:
        raise Refusal(N_("There is no month %(month)s: months run from 1 to 12."), month=month)


@dataclass(frozen=True, order=True, init=False)
class HijriDate:
    """A Hijri year, month and day. Only a calendar can say whether the month is long enough for the day."""

    year: int
    month: int
    day: int

    def __init__(self, year: int, month: int, day: int) -> None:
        # Written out because a frozen dataclass's own `__init__` takes longer than a whole conversion.
        if not (1 <= year <= LAST_YEAR and 1 <= month <= 12):
            check_month(year, month)
        # 31 passes because a few months of the printed Umm al-Qura table have it.
        if not 1 <= day <= 31:
            raise Refusal(N_("There is no day %(day)s: days of a Hijri month run from 1 to 30."), day=day)
        fields = self.__dict__
        fields["year"], fields["month"], fields["day"] = year, month, day

    @property
    def lunation(self) -> int:
        """Return the count of months up to this one. Muharram of year 1 is 1."""
        return lunation_of(self.year, self.month)

    def isoformat(self) -> str:
        """Return the date in numbers, such as "1446-09-27"."""
        return f"{self.year:04d}-{self.month:02d}-{self.day:02d}"

    def month_name(self, lang: str = "en") -> str:
        """Return the name of the month in one of the site's languages."""
        check_language(lang)
        return hijri_month_name(self.month, lang)

    def format(self, lang: str = "en") -> str:
        """Return the date in words, such as "27 Ramadan 1446", in one of the site's languages."""
        check_language(lang)
        return f"{self.day} {hijri_month_name_after_a_day(self.month, lang)} {self.year}"

    def __format__(self, spec: str) -> str:
        """Fill in `strftime`'s codes for the day, the month and the year. Names are in English."""
        codes = {
            "%d": f"{self.day:02d}",
            "%-d": str(self.day),
            "%m": f"{self.month:02d}",
            "%-m": str(self.month),
            "%B": self.month_name(),
            "%b": hijri_month_name(self.month, short=True),
            "%Y": f"{self.year:04d}",
            "%y": f"{self.year % 100:02d}",
            "%%": "%",
        }

        def filled_in(code: re.Match[str]) -> str:
            if code[0] not in codes:
                raise ValueError(f"A Hijri date has no format code {code[0]!r}. Use {' '.join(codes)}.")
            return codes[code[0]]

        return re.sub("%-?.?", filled_in, spec) if spec else str(self)
