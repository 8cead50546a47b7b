"""Write months, weekdays and dates in the reader's language. Unlike `datetime`, this works past 9999 CE."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import cache
from typing import Literal

from babel import Locale
from babel.dates import DateTimePattern, get_day_names, get_month_names, get_time_format, parse_pattern
from django.utils.translation import get_language, get_language_bidi, gettext, ngettext

from hijrical import month_names
from hijrical.engine import days, solar_hijri
from hijrical.engine.calendar import Month
from hijrical.engine.dates import HijriDate
from hijrical.typed_dates.whole_dates import GREGORIAN_YEARS

Width = Literal["wide", "abbreviated", "narrow"]

# Hausa's "Sat" and Swahili's "Ago" would be taken for the English words, so these months are never shortened.
_ALWAYS_IN_FULL = {"ha": 9, "sw": 8}


def hijri_month_name(month: int, short: bool = False) -> str:
    return month_names.hijri_month_name(month, get_language() or "en", short)


def hijri_month_after_a_day(month: int) -> str:
    """Return a month's name as it is written after the number of a day, where Russian declines it."""
    return month_names.hijri_month_name_after_a_day(month, get_language() or "en")


def gregorian_month_name(month: int, width: Width = "wide") -> str:
    """Return a month's name as it stands alone, in a title or a list."""
    return _month_names(get_language(), width, is_after_a_day=False)[month]


def gregorian_month_after_a_day(month: int, width: Width = "wide") -> str:
    return _month_names(get_language(), width, is_after_a_day=True)[month]


def weekday_name(weekday: int, width: Width = "wide") -> str:
    return _weekday_names(get_language(), width)[weekday]


def weekday_heading(weekday: int, width: Width) -> str:
    """Return a weekday's name for the top of a narrow column."""
    if get_language() == "sw":  # CLDR has only its long names, and English initials
        return ("Jtt", "Jnn", "Jtn", "Alh", "Iju", "Jms", "Jpl")[weekday]
    return weekday_name(weekday, width)


def hijri_month_title(month: Month) -> str:
    return f"{hijri_month_name(month.month)} {_hijri_year(month.year)}"


def gregorian_month_title(year: int, month: int) -> str:
    return f"{gregorian_month_name(month)} {year}"


def hijri_span(months: Sequence[Month], short: bool = False) -> str:
    return _span(*((hijri_month_name(month.month, short), month.year) for month in (months[0], months[-1])))


def gregorian_span(span: range) -> str:
    ends = days.to_gregorian(span[0]), days.to_gregorian(span[-1])
    return _span(*((gregorian_month_name(end.month), end.year) for end in ends))


def hijri_date(date: HijriDate) -> str:
    return f"{date.day} {hijri_month_after_a_day(date.month)} {_hijri_year(date.year)}"


def solar_date(date: days.SolarDate) -> str:
    return f"{date.day} {gregorian_month_after_a_day(date.month)} {date.year}"


def solar_hijri_month_name(month: int) -> str:
    return month_names.solar_hijri_month_name(month, in_persian_script=get_language_bidi())


def solar_hijri_span(span: range) -> str:
    ends = solar_hijri.from_day(span[0]), solar_hijri.from_day(span[-1])
    return _span(*((solar_hijri_month_name(end.month), end.year) for end in ends))


def solar_hijri_date(day: int, with_year: bool = True) -> str:
    date = solar_hijri.from_day(day)
    name = solar_hijri_month_name(date.month)
    return f"{date.day} {name} {date.year}" if with_year else f"{date.day} {name}"


def shows_solar_hijri(day: int) -> bool:
    return get_language() == "fa" and days.FRIDAY_EPOCH <= day <= days.LAST_CIVIL_DAY


def spoken_date(day: int) -> str:
    """Return a day without its year, as in "Tuesday 9 February"."""
    date = days.to_gregorian(day)
    return _with_weekday(
        weekday_name(days.weekday(day)), f"{date.day} {gregorian_month_after_a_day(date.month)}"
    )


def is_within_the_week(day: int, today: int) -> bool:
    """Return whether a weekday's name alone can stand for a day."""
    return -2 <= day - today < 6


def nearby_date(day: int, today: int) -> str:
    """Return a day's weekday, with its date unless it is within the week."""
    return weekday_name(days.weekday(day)) if is_within_the_week(day, today) else spoken_date(day)


def day_and_month(date: days.SolarDate) -> str:
    return f"{date.day} {gregorian_month_after_a_day(date.month, 'abbreviated')}"


def long_date(day: int) -> str:
    """Return a day in full, as in "Wednesday 18 February 2026"."""
    text = _with_weekday(weekday_name(days.weekday(day)), solar_date(days.to_gregorian(day)))
    return _with_julian(text, solar_date(days.to_julian(day))) if day < days.GREGORIAN_REFORM else text


def short_date(day: int) -> str:
    """Return a day in brief, as in "Wed 18 Feb"."""
    text = _with_weekday(
        weekday_name(days.weekday(day), "abbreviated"), day_and_month(days.to_gregorian(day))
    )
    return _with_julian(text, day_and_month(days.to_julian(day))) if day < days.GREGORIAN_REFORM else text


def clock_time(moment: datetime, day: int | None = None) -> str:
    """Return a time to the nearest minute, with its date if it is not that of `day`."""
    if moment.second >= 30 and moment.date() < datetime.max.date():
        moment += timedelta(minutes=1)
    time, own_day = f"{moment.hour:02d}:{moment.minute:02d}", days.from_date(moment.date())
    if day in (None, own_day):
        return time
    return gettext("%(time)s on %(date)s") % {"time": time, "date": short_date(own_day)}


def habitual_time(moment: datetime, is_evening: bool | None = None) -> str:
    """Return a time on the language's own clock, of 12 hours or 24.

    Under a heading that says morning or evening, `is_evening` drops a "PM" that would only repeat it.
    """
    pattern = _time_patterns(get_language())[is_evening == (moment.hour >= 12)]
    return pattern.apply(moment, get_language())


@cache
def _time_patterns(language: str) -> tuple[DateTimePattern, DateTimePattern]:
    """Return a language's pattern for a time, and the same without the half of the day."""
    whole = get_time_format("short", language)
    return whole, parse_pattern(re.sub(r"\s?[aB]\s?", "", whole.pattern))


def countdown(days_left: int, is_night: bool) -> str:
    if days_left == 0:
        return gettext("tonight") if is_night else gettext("today")
    if days_left == 1:
        return gettext("tomorrow night") if is_night else gettext("tomorrow")
    return ngettext("in %(count)s day", "in %(count)s days", days_left) % {"count": days_left}


def ordinal_pattern() -> str:
    # Translators: which anniversary this is, after its name, as in "Wedding 12th". It must suit any number.
    return gettext("%(count)sth")


def ordinal(count: int) -> str:
    """Return which anniversary this is, as in "12th". Only English changes the ending with the number."""
    pattern = ordinal_pattern()
    if pattern == "%(count)sth":
        ending = {"one": "st", "two": "nd", "few": "rd"}.get(Locale("en").ordinal_form(count), "th")
        return f"{count}{ending}"
    return pattern % {"count": count}


def _hijri_year(year: int) -> str:
    return gettext("%(year)s AH") % {"year": year} if year in GREGORIAN_YEARS else str(year)


@cache
def _weekday_pattern(language: str) -> str:
    return gettext("%(weekday)s %(date)s")


def _with_weekday(weekday: str, date: str) -> str:
    return _weekday_pattern(get_language()) % {"weekday": weekday, "date": date}


def _with_julian(gregorian: str, julian: str) -> str:
    return gettext("%(date)s (Julian %(julian)s)") % {"date": gregorian, "julian": julian}


def _span(first: tuple[str, int], last: tuple[str, int]) -> str:
    if first == last:
        return f"{first[0]} {first[1]}"
    opening = first[0] if first[1] == last[1] else f"{first[0]} {first[1]}"
    return f"{opening} – {last[0]} {last[1]}"


@cache
def _month_names(language: str, width: Width, is_after_a_day: bool) -> dict[int, str]:
    if language == "ru" and not is_after_a_day:  # the only one of our languages that declines them
        return {
            month: name.capitalize() for month, name in get_month_names(width, "stand-alone", "ru").items()
        }
    names = dict(get_month_names(width, locale=language))
    if language in (
        "fr",
        "ru",
    ):  # their short names end in a dot, which would double at the end of a sentence
        return {month: name.rstrip(".") for month, name in names.items()}
    if width == "abbreviated" and (month := _ALWAYS_IN_FULL.get(language)):
        names[month] = get_month_names("wide", locale=language)[month]
    return names


@cache
def _weekday_names(language: str, width: Width) -> dict[int, str]:
    return dict(get_day_names(width, locale=language))
