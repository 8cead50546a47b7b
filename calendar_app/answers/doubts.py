"""Word the note that stands beside a day's Hijri date while its month is not confirmed."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices
from calendar_app.wording.dates import hijri_month_after_a_day
from hijrical.engine.certainty import WORTH_NAMING, Status, possible_dates, status_of
from hijrical.engine.dates import HijriDate

_DAYS_NEAR_A_START = (29, 30, 1, 2, 3)
# Months and days: Ashura, Arafah and Eid al-Adha, with the day on either side.
_DAYS_NEAR_A_FEAST = {(1, 9), (1, 10), (1, 11), (12, 8), (12, 9), (12, 10), (12, 11)}


@dataclass(frozen=True)
class Doubt:
    words: str  # to follow the date, as in "or 1 Ramadan; not confirmed here"
    is_quiet: bool  # far from a month's start or a feast, a small mark is shown in place of the words


def doubt_about(choices: Choices, daytime: int) -> Doubt | None:
    """Return the doubt about the Hijri date of a civil day's daytime, if it is worth showing."""
    calendar = calendar_for(choices)
    month = calendar.month_of(daytime)
    if not month.is_forecast:
        return None
    shown, has_passed = month.date_of(daytime), status_of(month, choices.today) is Status.UNCONFIRMED
    likely = (date for date, share in possible_dates(calendar, daytime) if share >= WORTH_NAMING)
    if other := next((date for date in likely if date != shown), None):
        words = _other_date(shown, other, daytime - choices.today, has_passed)
        return Doubt(words, is_quiet=not _is_near_a_start_or_feast(shown))
    if _is_near_a_start_or_feast(shown) and shown.day < 29:
        return Doubt(gettext("not confirmed here") if has_passed else gettext("expected"), is_quiet=False)
    return None


def _is_near_a_start_or_feast(date: HijriDate) -> bool:
    return date.day in _DAYS_NEAR_A_START or (date.month, date.day) in _DAYS_NEAR_A_FEAST


def _other_date(shown: HijriDate, other: HijriDate, days_ahead: int, has_passed: bool) -> str:
    if other.day == 1 and shown.day == 30 and days_ahead == 0:
        text = gettext("or %(date)s if the Moon was announced last night")
    elif other.day == 1 and shown.day == 30 and days_ahead == 1:
        text = gettext("or %(date)s if the Moon is announced tonight")
    elif shown.day == 1 and other.day == 30 and days_ahead == 0:
        text = gettext("or %(date)s if the Moon was not announced last night")
    elif shown.day == 1 and other.day == 30 and days_ahead == 1:
        text = gettext("or %(date)s if the Moon is not announced tonight")
    elif has_passed:
        text = gettext("or %(date)s; not confirmed here")
    else:
        text = gettext("or %(date)s")
    return text % {"date": f"{other.day} {hijri_month_after_a_day(other.month)}"}
