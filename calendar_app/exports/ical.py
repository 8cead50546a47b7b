"""The iCalendar subscription: events, each civil day's Hijri date and voluntary fast, and Ramadan's times."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

import icalendar
from django.conf import settings
from django.utils.translation import get_language, get_language_bidi, gettext

from calendar_app.announcements.revisions import EPOCH
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import Doubt, doubt_about, odds_sentence, status_label, with_status
from calendar_app.answers.fasting import Ramadan, convention_name, fasts_of, time_caveats
from calendar_app.answers.starts import eid_in_brief
from calendar_app.language.dates import habitual_time, hijri_date, ordinal, weekday_name
from calendar_app.language.digits import guarding_for, in_digits
from calendar_app.language.names import event_label, method_name, place_name
from calendar_app.language.phrases import sentence
from calendar_app.reader.anniversaries import Anniversary
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.events import WHITE_DAYS, Event, Occurrence, occurrences
from hijrical.engine.fasts import Fast, fasts_in
from hijrical.engine.methods.method import Method

YEARS_BACK, YEARS_AHEAD = 1, 3
_REFRESH = timedelta(hours=6)
_REMINDER = timedelta(hours=-6)  # before midnight, so at six in the evening
_EARLY_REMINDER_HOUR = 9
_TIMED_ENTRY = timedelta(minutes=5)
_MONTH_STARTS = [Event(f"month-{month}", "", month, 1) for month in range(1, 13)]
_BEGIN_EVENT = b"BEGIN:VEVENT\r\n"
_END_CALENDAR = b"END:VCALENDAR\r\n"
_DAYS_BACK, _DAYS_AHEAD = 31, 397  # the longest month, and the longest 13 months


@dataclass(frozen=True)
class FeedOptions:
    anniversaries: Sequence[Anniversary] = ()
    uid_suffix: str = ""  # tells this feed's events from another's in the same app
    with_reminders: bool = False
    remind_days: int = 0  # before each anniversary
    with_events: bool = True
    with_dates: bool = False  # an entry on every day, with its Hijri date
    with_fasts: bool = False
    with_times: bool = False  # of each dawn and Maghrib in Ramadan
    notes: Sequence[str] = ()  # for the description of the feed itself


class DayEntry(NamedTuple):
    day: int
    hijri_year: int
    summary: str
    description: str


def subscription(choices: Choices, options: FeedOptions) -> bytes:
    """Return the feed for a reader's choices."""
    name = f"{settings.SITE_NAME} · {place_name(choices.location)} · {method_name(choices.method)}"
    if options.with_dates and not options.with_events:  # it stands beside the feed of events in an app
        name = f"{gettext('Hijri dates')} · {name}"

    parts = list(_written_events(choices, options))
    if options.with_dates:
        parts += _written_days(
            choices, "day", _date_entries(choices), options.uid_suffix, with_reminder=False
        )
    if options.with_fasts:
        fasts = _fast_entries(choices)
        parts += _written_days(choices, "fast", fasts, options.uid_suffix, options.with_reminders)
    if options.with_times:
        parts += _written_times(choices, options.uid_suffix)
    return feed_of(name, options.notes, parts)


def feed_of(name: str, notes: Sequence[str], entries: Iterable[bytes]) -> bytes:
    """Return a whole feed, around entries that are written already."""
    feed = icalendar.Calendar()
    feed.add("prodid", "-//Hijrical//Hijri calendar//EN")
    feed.add("version", "2.0")
    for key in ("name", "x-wr-calname"):
        feed.add(key, icalendar.vText(name))
    feed.add("refresh-interval", icalendar.vDuration(_REFRESH), parameters={"VALUE": "DURATION"})
    feed.add("x-published-ttl", icalendar.vDuration(_REFRESH))
    if notes:
        for key in ("description", "x-wr-caldesc"):
            feed.add(key, icalendar.vText(" ".join(notes)))
    # The entries are joined as bytes, since the library is too slow to write them all for each request.
    return b"".join([feed.to_ical().removesuffix(_END_CALENDAR), *entries, _END_CALENDAR])


def all_day_entry(
    uid: str, day: int, sequence: int, summary: str, description: str, with_reminder: bool
) -> bytes:
    return _opening_lines(uid, "") + _lines_after_uid(day, sequence, summary, description, with_reminder)


def _listed_events(choices: Choices, options: FeedOptions) -> list[Event]:
    """Return a feed's events, without those that its dates or its fasts would double."""
    if not options.with_events:
        return list(options.anniversaries)
    month_starts = [] if options.with_dates else _MONTH_STARTS
    events = [each for each in choices.events if not (options.with_fasts and each in WHITE_DAYS)]
    return [*month_starts, *events, *options.anniversaries]


def _written_events(choices: Choices, options: FeedOptions) -> Iterator[bytes]:
    """Yield the events. Their UIDs hold no date, so that an app moves an event and adds no copy."""
    calendar = calendar_for(choices)
    year = calendar.month_of(choices.today).year
    months = calendar.years(year - YEARS_BACK, YEARS_BACK + 1 + YEARS_AHEAD)
    years = {month.year for month in months}
    sequences = {each: choices.record.sequence(choices.method, each) for each in years}
    style = choices.method, get_language(), choices.digits, options.with_reminders
    for occurrence in occurrences(months, _listed_events(choices, options)):
        event, its_year = occurrence.event, occurrence.month.year
        if not isinstance(event, Anniversary):
            lines = _event_lines(occurrence, sequences[its_year], *style)
        elif its_year >= (event.year or its_year):
            lines = _anniversary_lines(occurrence, event, sequences[its_year], choices, options)
        else:
            continue
        yield _opening_lines(f"{event.id}-{its_year}", options.uid_suffix)
        yield lines


def _written_days(
    choices: Choices, kind: str, entries: Iterable[DayEntry], uid_suffix: str, with_reminder: bool
) -> Iterator[bytes]:
    """Yield dates or fasts. Their UIDs hold the civil day, so that an app never shows two on one day."""
    sequences: dict[int, int] = {}
    for day, year, summary, description in entries:
        if year not in sequences:
            sequences[year] = choices.record.sequence(choices.method, year)
        yield _opening_lines(f"{kind}-{days.iso(day)}", uid_suffix)
        yield _lines_after_uid(day, sequences[year], summary, description, with_reminder)


def _written_times(choices: Choices, uid_suffix: str) -> Iterator[bytes]:
    """Yield each dawn and Maghrib of the current or coming Ramadan. Their UIDs hold the fast's civil day."""
    ramadan, style = Ramadan.current(choices), (choices.digits, get_language_bidi())
    sequence = choices.record.sequence(choices.method, ramadan.month.year)
    whose = sentence(f"{place_name(choices.location)} · {convention_name(choices.convention)}")
    for fast in fasts_of(choices, ramadan):
        times = fast.times
        name = fast.name if fast.doubt else with_status(fast.name, ramadan.month, None)
        marks = [name, fast.doubt, gettext("an estimate") if times.is_estimated else ""]
        notes = [whose, gettext("Your local mosque’s times come first."), *time_caveats(choices, [times])]
        imsak = f"{gettext('Imsak')} {habitual_time(times.imsak)}" if times.imsak else ""
        for kind, moment, titles in (
            ("dawn", times.dawn, [gettext("Dawn"), imsak]),
            ("maghrib", times.maghrib, [gettext("Maghrib")]),
        ):
            summary = in_digits(" · ".join(filter(None, [*titles, *marks])), *style)
            yield _opening_lines(f"{kind}-{days.iso(fast.day)}", uid_suffix)
            yield _timed_lines(moment.astimezone(UTC), sequence, summary, in_digits(" ".join(notes), *style))


def _timed_lines(moment: datetime, sequence: int, summary: str, description: str) -> bytes:
    entry = _entry_over(moment, moment + _TIMED_ENTRY, sequence, summary, description)
    return entry.to_ical().removeprefix(_BEGIN_EVENT)


def _opening_lines(name: str, uid_suffix: str) -> bytes:
    uid = f"{name}-{uid_suffix}" if uid_suffix else name
    return _BEGIN_EVENT + f"UID:{uid}@hijrical\r\n".encode()  # short and plain: no folding or escaping


@lru_cache(maxsize=6000)  # about 6 MB
def _event_lines(
    occurrence: Occurrence, sequence: int, method: Method, language: str, digits: str, with_reminder: bool
) -> bytes:
    """Return the rest of an event, which many feeds share. `language` is only part of the cache key."""
    summary, description = _event_words(occurrence, method, digits)
    has_reminder = with_reminder and bool(occurrence.event.name)
    return _lines_after_uid(occurrence.day, sequence, summary, description, has_reminder)


def _anniversary_lines(
    occurrence: Occurrence, anniversary: Anniversary, sequence: int, choices: Choices, options: FeedOptions
) -> bytes:
    """Return the rest of a reader's own event. It is private, so no cache keeps it."""
    count = occurrence.month.year - anniversary.year if anniversary.year else 0
    summary, description = _event_words(occurrence, choices.method, choices.digits, count)
    reminders = [_REMINDER] if options.with_reminders else []
    if options.remind_days:
        reminders.append(timedelta(days=-options.remind_days, hours=_EARLY_REMINDER_HOUR))
    return _all_day_lines(occurrence.day, sequence, summary, description, reminders)


def _event_words(occurrence: Occurrence, method: Method, digits: str, count: int = 0) -> tuple[str, str]:
    """Return an event's title and description. `count` says which anniversary it is."""
    event, month = occurrence.event, occurrence.month
    with guarding_for(digits):
        date = hijri_date(occurrence.hijri)
        notes = [sentence(date), sentence(f"{method_name(method)} · {status_label(month, None)}")]
        notes.append(odds_sentence(occurrence.day, occurrence.candidates))
        if event in _MONTH_STARTS:
            notes.insert(0, eid_in_brief(month))
    if event.is_night:
        notes.append(gettext("The night begins at sunset on this day."))
    if event.is_own and event.day > month.length:
        notes.append(gettext("This month has no day 30, so the anniversary falls on its last day."))
    summary = event_label(event) if event.name else in_digits(date, digits, get_language_bidi())
    if count:
        summary += in_digits(f" · {ordinal(count)}", digits, get_language_bidi())
    summary = with_status(summary, month, None)
    description = in_digits(" ".join(filter(None, notes)), digits, get_language_bidi())
    return summary, description


@lru_cache(maxsize=4000)  # about 4 MB
def _lines_after_uid(day: int, sequence: int, summary: str, description: str, with_reminder: bool) -> bytes:
    """Return the rest of an all-day entry. Most places share a day's date, and so share these bytes."""
    return _all_day_lines(day, sequence, summary, description, [_REMINDER] if with_reminder else [])


def _all_day_lines(
    day: int, sequence: int, summary: str, description: str, reminders: list[timedelta]
) -> bytes:
    entry = _entry_over(days.to_date(day), days.to_date(day + 1), sequence, summary, description)
    for reminder in reminders:
        alarm = icalendar.Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", summary)
        alarm.add("trigger", reminder)
        entry.add_component(alarm)
    return entry.to_ical().removeprefix(_BEGIN_EVENT)


def _entry_over(start: date, end: date, sequence: int, summary: str, description: str) -> icalendar.Event:
    entry = icalendar.Event()
    entry.add("sequence", sequence)
    for name in ("dtstamp", "last-modified"):
        entry.add(name, EPOCH + timedelta(seconds=sequence))
    entry.add("dtstart", start)
    entry.add("dtend", end)
    entry.add("summary", summary)
    if description:
        entry.add("description", description)
    entry.add("transp", "TRANSPARENT")
    return entry


def _date_entries(choices: Choices) -> Iterator[DayEntry]:
    """Yield each day's Hijri date. A forecast is marked in the title where a page would mark it in words."""
    calendar, timeless = calendar_for(choices), _without_the_clock(choices)
    for day in _span(choices):
        month = calendar.month_of(day)
        summary, description = hijri_date(month.date_of(day)), ""
        if month.is_forecast:
            doubt = doubt_about(timeless, day)
            description = _forecast_note(month, day, doubt)
            if doubt and not doubt.is_quiet:
                summary = f"{summary} ({doubt.words})"
        yield _entry(choices, day, month, summary, description)


def _fast_entries(choices: Choices) -> Iterator[DayEntry]:
    """Yield an entry for each day of voluntary fasting."""
    timeless = _without_the_clock(choices)
    for fast in fasts_in(calendar_for(choices), _span(choices)):
        day, month = fast.day, fast.month
        if month.is_forecast:
            notes = [_forecast_note(month, day, doubt_about(timeless, day))]
        else:
            notes = [sentence(hijri_date(month.date_of(day)))]
        if fast.may_be:
            notes.append(gettext("Check the announcement before you fast."))
        yield _entry(choices, day, month, _fast_title(fast), " ".join(notes))


def _span(choices: Choices) -> range:
    return range(choices.today - _DAYS_BACK, choices.today + _DAYS_AHEAD + 1)


def _without_the_clock(choices: Choices) -> Choices:
    """Return the choices as of a day long ago, so that no text says "tonight" or "not confirmed here"."""
    return replace(choices, today=0)


def _forecast_note(month: Month, day: int, doubt: Doubt | None) -> str:
    date = hijri_date(month.date_of(day))
    dated = f"{date} ({doubt.words})" if doubt else date
    return f"{sentence(dated)} {sentence(status_label(month, None))}"


def _fast_title(fast: Fast) -> str:
    names = [gettext(fast.name)] if fast.name else []
    if fast.is_weekly:
        names.append(weekday_name(days.weekday(fast.day)))
    title = gettext("Fast: %(names)s") % {"names": gettext(", ").join(names)}
    if not fast.may_be:
        # A Monday is a Monday whatever is announced.
        return with_status(title, fast.month, None) if fast.name else title
    return gettext("%(name)s (expected; may be %(other)s)") % {"name": title, "other": gettext(fast.may_be)}


def _entry(choices: Choices, day: int, month: Month, summary: str, description: str) -> DayEntry:
    style = choices.digits, get_language_bidi()
    return DayEntry(day, month.year, in_digits(summary, *style), in_digits(description, *style))
