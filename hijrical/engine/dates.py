"""Hijri dates, and lunation numbers: the running count of months that every method uses."""

from dataclasses import dataclass

from hijrical.engine.text import N_, Refusal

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


@dataclass(frozen=True, order=True)
class HijriDate:
    """A Hijri year, month and day. Only a calendar can say whether the month is long enough for the day."""

    year: int
    month: int
    day: int

    def __post_init__(self) -> None:
        check_month(self.year, self.month)
        # 31 passes because a few months of the printed Umm al-Qura table have it.
        if not 1 <= self.day <= 31:
            raise Refusal(
                N_("There is no day %(day)s: days of a Hijri month run from 1 to 30."), day=self.day
            )

    @property
    def lunation(self) -> int:
        return lunation_of(self.year, self.month)

    def isoformat(self) -> str:
        return f"{self.year:04d}-{self.month:02d}-{self.day:02d}"
