"""Say how sure a date is: its status, its odds, and the other date that a day may have."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from django.utils.translation import gettext, gettext_lazy

from calendar_app.answers.calendars import calendar_for
from calendar_app.language.dates import hijri_month_after_a_day, spoken_date
from calendar_app.language.digits import verbatim
from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import WORTH_NAMING, Status, other_day, possible_dates, status_of
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.committees.odds import Candidate
from hijrical.engine.methods.method import Source

_IS_VISITOR = ContextVar("is_visitor", default=False)


@contextmanager
def speaking_to_a_visitor(is_visiting: bool) -> Iterator[None]:
    """Within the block, call a changed date the link's and not the reader's, if they are visiting."""
    token = _IS_VISITOR.set(is_visiting)
    try:
        yield
    finally:
        _IS_VISITOR.reset(token)


def is_visitor() -> bool:
    return _IS_VISITOR.get()


_SOURCES = {
    Source.ARITHMETIC: gettext_lazy("By arithmetic"),
    Source.PUBLISHED: gettext_lazy("Published"),
    Source.COMPUTED: gettext_lazy("Computed"),
    Source.ANNOUNCED: gettext_lazy("Announced"),
    Source.ADJUSTED: gettext_lazy("Adjusted"),
}


def status_label(month: Month, today: int | None) -> str:
    """Return a few words that say how sure a month's dates are."""
    match status_of(month, today):
        case Status.OWN if is_visitor():
            return with_status(gettext("Set in this link"), month, None)
        case Status.OWN if month.is_forecast:
            return gettext("Your own date, shifted from a forecast")
        case Status.OWN:
            return gettext("Your own date")
        case Status.EXPECTED:
            return gettext("Expected")
        case Status.UNCONFIRMED:
            return gettext("Expected; not confirmed here")
        case _:
            return source_label(month)


def with_status(text: str, month: Month, today: int | None) -> str:
    """Return the name of an event or a day, marked if its date is a forecast."""
    if not month.is_forecast:
        return text
    if status_of(month, today) is Status.UNCONFIRMED:
        return gettext("%(name)s (expected; not confirmed here)") % {"name": text}
    return gettext("%(name)s (expected)") % {"name": text}


def source_label(month: Month) -> str:
    """Return where a month's start comes from."""
    if month.is_forecast:
        return gettext("Adjusted forecast") if month.source is Source.ADJUSTED else gettext("Forecast")
    if month.announcer:
        return gettext("Announced: %(source)s") % {"source": verbatim(month.announcer)}
    return str(_SOURCES[month.source])


def is_noteworthy(month: Month) -> bool:
    """Return whether a month's status is worth naming even where room is short."""
    return month.is_forecast or month.source in (Source.ANNOUNCED, Source.ADJUSTED)


def forecast_note(months: Sequence[Month], today: int | None) -> str:
    """Return one line that says of a whole list of months or events which are forecasts."""
    statuses = {status_of(month, today) for month in months if month.is_forecast}
    if not statuses:
        return ""
    if Status.UNCONFIRMED in statuses:
        return gettext("Unless marked otherwise, these dates are forecasts, and not confirmed here.")
    return gettext("Unless marked otherwise, these dates are forecasts.")


def row_status(month: Month, has_forecast_note: bool) -> str:
    """Return a month's status for its row in a list, or an empty string if it goes without saying."""
    is_usual = month.is_forecast and not month.is_own if has_forecast_note else not is_noteworthy(month)
    return "" if is_usual else status_label(month, None)


def in_ten(probability: float) -> str:
    if 1 - probability < WORTH_NAMING:
        return gettext("over 9 in 10")
    return gettext("about %(count)s in 10") % {"count": min(max(round(10 * probability), 1), 9)}


def odds_of(day: int, candidates: Sequence[Candidate]) -> str:
    """Return the odds of the day that is shown, or an empty string if it is the only candidate."""
    return in_ten(dict(candidates).get(day, 0)) if len(candidates) > 1 else ""


def odds_sentence(day: int, candidates: Sequence[Candidate], name: Callable[[int], str] = spoken_date) -> str:
    """Return a sentence that names both likely days, or an empty string if only one is likely.

    It has no tense, so that a feed's text is the same before and after the day.
    """
    if (other := other_day(day, candidates)) is None:
        return ""
    slots = {"day": name(day), "odds": odds_of(day, candidates), "other": name(other)}
    return gettext("Most likely %(day)s (%(odds)s); otherwise %(other)s.") % slots


_DAYS_NEAR_A_START = (29, 30, 1, 2, 3)
# Months and days: Ashura, Arafah and Eid al-Adha, with the day on either side.
_DAYS_NEAR_A_FEAST = {(1, 9), (1, 10), (1, 11), (12, 8), (12, 9), (12, 10), (12, 11)}


@dataclass(frozen=True)
class Doubt:
    words: str  # to follow the date, as in "or 1 Ramadan; not confirmed here"
    is_quiet: bool  # far from a month's start or a feast, a small mark is shown in place of the words
    says_unconfirmed: bool = False  # so that the next line need not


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
        is_quiet, is_about_one_night = not _is_near_a_start_or_feast(shown), {shown.day, other.day} == {1, 30}
        return Doubt(words, is_quiet, has_passed and not is_quiet and not is_about_one_night)
    if _is_near_a_start_or_feast(shown) and shown.day < 29:
        return Doubt(gettext("not confirmed here") if has_passed else gettext("expected"), False, has_passed)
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
